/**
 * A prior in everyday terms: its typical value, and how unsure it is. The spread is a standard deviation
 * for `normal`, 1/√(a + b) for `beta`, and about the relative standard deviation for the others.
 */
export interface Prior {
  centre: number;
  spread: number;
}

export interface PriorFamily {
  label: string;
  /** The distribution's own two parameters. */
  exactNames: readonly [string, string];
  toExact(prior: Prior): [number, number];
  fromExact(first: number, second: number): Prior;
  /** Up to a constant, on the scale of the centre. */
  logDensity(value: number, prior: Prior): number;
}

function family(
  definition: Omit<PriorFamily, 'logDensity'>,
  support: readonly [number, number],
  logKernel: (value: number, first: number, second: number) => number,
): PriorFamily {
  return {
    ...definition,
    logDensity: (value, prior) =>
      value > support[0] && value < support[1]
        ? logKernel(value, ...definition.toExact(prior))
        : Number.NEGATIVE_INFINITY,
  };
}

const POSITIVE = [0, Number.POSITIVE_INFINITY] as const;

export const PRIOR_FAMILIES = {
  normal: family(
    {
      label: 'Normal',
      exactNames: ['mean', 'sd'],
      toExact: ({ centre, spread }) => [centre, spread],
      fromExact: (centre, spread) => ({ centre, spread }),
    },
    [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY],
    (value, mean, sd) => -0.5 * ((value - mean) / sd) ** 2,
  ),
  lognormal: family(
    {
      label: 'Log-normal',
      exactNames: ['meanlog', 'sdlog'],
      toExact: ({ centre, spread }) => [Math.log(centre), spread],
      fromExact: (meanlog, spread) => ({ centre: Math.exp(meanlog), spread }),
    },
    POSITIVE,
    (value, meanlog, sdlog) => -0.5 * ((Math.log(value) - meanlog) / sdlog) ** 2 - Math.log(value),
  ),
  gamma: family(
    {
      label: 'Gamma',
      exactNames: ['shape', 'rate'],
      toExact: ({ centre, spread }) => [spread ** -2, spread ** -2 / centre],
      fromExact: (shape, rate) => ({ centre: shape / rate, spread: shape ** -0.5 }),
    },
    POSITIVE,
    (value, shape, rate) => (shape - 1) * Math.log(value) - rate * value,
  ),
  beta: family(
    {
      label: 'Beta',
      exactNames: ['a', 'b'],
      toExact: ({ centre, spread }) => [centre * spread ** -2, (1 - centre) * spread ** -2],
      fromExact: (a, b) => ({ centre: a / (a + b), spread: (a + b) ** -0.5 }),
    },
    [0, 1],
    (value, a, b) => (a - 1) * Math.log(value) + (b - 1) * Math.log(1 - value),
  ),
  /** For a standard deviation whose square is inverse gamma. */
  inverseGammaVariance: family(
    {
      label: 'Inverse gamma on its square',
      exactNames: ['shape', 'scale'],
      toExact: ({ centre, spread }) => [(2 * spread) ** -2, (centre / (2 * spread)) ** 2],
      fromExact: (shape, scale) => ({ centre: Math.sqrt(scale / shape), spread: 0.5 / Math.sqrt(shape) }),
    },
    POSITIVE,
    (value, shape, scale) => -(2 * shape + 1) * Math.log(value) - scale / (value * value),
  ),
} satisfies Record<string, PriorFamily>;

export type PriorFamilyId = keyof typeof PRIOR_FAMILIES;
