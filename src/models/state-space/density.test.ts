import { describe, expect, it, vi } from 'vitest';
import { simulatePaperScenario } from '../../data/sources/paper-scenarios';
import { resolveRequest } from '../../engine/request';
import { gradientError } from '../../inference/target';
import { Rng } from '../../stats/rng';
import { datasetOf, seriesOf, withOthers } from '../../testing/datasets';
import { fastestWhitened } from './compiled';
import { Density } from './density';
import { noiseLogTerms } from './noise';
import { prepareProblem } from './problem';
import { climbToMode, feasibleStart } from './start';
import { Whitened } from './whitened';

function setUp(
  { cases = simulatePaperScenario(1, 3), ...options } = {},
  whiten = (density) => new Whitened(density),
) {
  const series = withOthers(cases, [
    { name: 'tests', kind: 'count' },
    cases.values.map((_, t) => 100 + 30 * Math.sin(t / 5)),
  ]);
  const dataset = datasetOf([series], { dated: false });
  const request = {
    dataset,
    region: series.region,
    model: 'state-space',
    horizon: 0,
    seed: 1,
    asOf: 45,
    ...options,
  };
  const density = new Density(prepareProblem(resolveRequest(request).fit().input));
  const whitened = whiten(density);
  const position = feasibleStart(density);
  Array.from(climbToMode(whitened, position));
  return { density, whitened, position, problem: density.problem };
}

const CASES = {
  logit: {},
  probit: { settings: { link: 'probit' } },
  cloglog: { settings: { link: 'cloglog' } },
  'a small population': { population: 150_000 },
  'a mid-epidemic start': { from: 20 },
  covariates: {
    settings: { policy: 'both', policyDate: 15, diagnosisColumn: 'tests', transmissionColumn: 'Tests' },
  },
};

describe.each(Object.entries(CASES))('with %s', (_, options) => {
  it('has the gradient of finite differences, plain and whitened', () => {
    const { density, whitened, position } = setUp(options);
    const rng = new Rng(1);
    whitened.fitBend();
    const z = position.map(() => 0.5 * rng.normal());
    expect(gradientError(whitened, z)).toBeLessThan(1e-5);
    expect(gradientError(density, whitened.toPosition(z).slice(), 1e-6)).toBeLessThan(1e-4);
  });

  it('whitens reversibly', () => {
    const { whitened, position } = setUp(options);
    const rng = new Rng(2);
    whitened.fitBend();
    const z = position.map(() => rng.normal());
    const back = z.map(() => 0);
    whitened.fromPosition(whitened.toPosition(z), back);
    for (const [i, value] of z.entries()) expect(back[i]).toBeCloseTo(value, 6);
  });

  it('has about unit curvature at the anchor', () => {
    const { whitened, position } = setUp(options);
    const rng = new Rng(2);
    const anchor = position.map(() => 0);
    whitened.fromPosition(position, anchor);
    const step = position.map(() => 0.1 * rng.normal());
    const at = (scale) =>
      whitened.logDensity(
        anchor.map((value, i) => value + scale * step[i]),
        step.slice(),
      );
    const curvature = (2 * at(0) - at(1) - at(-1)) / step.reduce((total, value) => total + value * value, 0);
    expect(curvature).toBeGreaterThan(0.8);
    expect(curvature).toBeLessThan(1.25);
  });
});

describe('the WebAssembly kernel', () => {
  // Without depletion, which over so many days leaves the factor at the mercy of rounding.
  const waves = seriesOf(
    Array.from({ length: 1501 }, (_, t) =>
      Math.round(3000 * Math.exp(3 * Math.sin(t / 60) + 0.1 * Math.sin(t * t))),
    ),
    { population: 1e12 },
  );
  const { probit, cloglog, ...withLogit } = CASES;
  const served = [
    ...Object.values(withLogit),
    { asOf: 44 },
    { cases: waves, from: waves.start, asOf: waves.start + 1499 },
  ];
  const isCompiled = ({ whitened }) => whitened.constructor !== Whitened;
  const gap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i]) / (1 + Math.abs(value))));

  it('agrees with the TypeScript, while problems take turns in it and noise is tried and undone', () => {
    const rng = new Rng(4);
    const pairs = served.map((options) => [setUp(options), setUp(options, fastestWhitened)]);
    for (const [plain, compiled] of pairs) {
      expect(isCompiled(compiled)).toBe(true);
      for (const { whitened } of [plain, compiled]) whitened.fitBend();
    }
    for (let turn = 0; turn < 12; turn++) {
      for (const pair of pairs) {
        const z = pair[0].position.map(() => 0.2 * rng.normal());
        const free = pair[0].whitened.free.map((value) => value + 0.03 * rng.normal());
        const [plain, compiled] = pair.map(({ whitened }) => {
          const [gradient, back] = [z.slice(), z.slice()];
          if (turn % 3 > 0) expect(whitened.setNoise(free)).toBe(true);
          if (turn % 3 > 1) whitened.undoNoise();
          const logDensity = whitened.logDensity(z, gradient);
          whitened.fromPosition(whitened.position, back);
          return [logDensity, ...gradient, ...back, ...whitened.toPosition(gradient.map(Math.tanh))];
        });
        expect(gap(plain, compiled)).toBeLessThan(1e-7);
      }
    }
  });

  it('refuses the same points and the same noise', () => {
    const pair = [setUp({ population: 150_000 }), setUp({ population: 150_000 }, fastestWhitened)];
    const rng = new Rng(5);
    const allowed = [1, 3, 10, 30, 1e3, 1e200, Number.NaN].flatMap((scale) =>
      Array.from({ length: 20 }, () => {
        const z = pair[0].position.map(() => scale * rng.normal());
        const [plain, compiled] = pair.map(({ whitened }) => whitened.logDensity(z, z.slice()) > -1e100);
        expect(compiled).toBe(plain);
        return plain;
      }),
    );
    expect(new Set(allowed).size).toBe(2);
    for (const { whitened } of pair) expect(whitened.setNoise(Float64Array.of(-800, 0, 0))).toBe(false);
  });

  it('leaves other links, and threads that may not compile it, to the TypeScript', async () => {
    for (const options of [probit, cloglog]) expect(isCompiled(setUp(options, fastestWhitened))).toBe(false);
    const blocked = vi.spyOn(WebAssembly, 'Module').mockImplementation(() => {
      throw new WebAssembly.CompileError('Refused by the policy');
    });
    vi.resetModules();
    const fresh = await import('./compiled').finally(() => blocked.mockRestore());
    expect(setUp({}, fresh.fastestWhitened).whitened.constructor.name).toBe('Whitened');
  });
});

it("is the posterior of the paper's section 4.1, written out in β", () => {
  const population = 200_000;
  const { density, whitened, position, problem } = setUp({ population });
  const T = problem.days;

  function paper(x, { sigmaBeta, rho, sigmaGamma }) {
    const period = 1 + Math.exp(x[T]);
    const [mu0, mu1, eta] = x.slice(T + 1);
    const logNormal = (value, mean, sd) => -0.5 * ((value - mean) / sd) ** 2 - Math.log(sd);
    let D = 100;
    let U = D * Math.exp(x[0]);
    let S = population - U - D;
    let total = 0;
    let before = 0;
    for (let t = 0; t < T; t++) {
      const gamma = problem.reports[t] / ((1 - 1 / period) * U);
      total += logNormal(Math.log(gamma / (1 - gamma)), eta, sigmaGamma);
      if (t === T - 1) break;
      const beta = Math.exp(x[t + 1]) / (U + D);
      const swing = Math.log(beta) - mu0 - mu1 * t;
      total += logNormal(swing, rho * before, t === 0 ? sigmaBeta : sigmaBeta * Math.sqrt(1 - rho ** 2));
      before = swing;
      const infected = (beta * S * (U + D)) / population;
      S -= infected;
      U = (1 - 1 / period) * U + infected - problem.reports[t];
      D = (1 - 1 / period) * D + problem.reports[t];
    }
    const inverseGamma = (v, shape, scale) => -(shape + 1) * Math.log(v) - scale / v;
    const priors =
      4 * x[0] -
      Math.exp(x[0]) +
      324.5 * Math.log(period) -
      35 * period +
      3 * Math.log(rho) +
      logNormal(mu0, -1.31, 0.3) +
      logNormal(mu1, 0, 1) +
      logNormal(eta, 0, 1) +
      inverseGamma(sigmaBeta ** 2, 11, 1) +
      inverseGamma(sigmaGamma ** 2, 1, 1);
    const jacobians = x[0] + x[T] + 2 * Math.log(sigmaBeta * sigmaGamma) + Math.log(rho * (0.98 - rho));
    return total + priors + jacobians;
  }

  const rng = new Rng(3);
  const gaps = Array.from({ length: 5 }, () => {
    const x = whitened.toPosition(position.map(() => 0.5 * rng.normal()));
    density.noise.fromFree(Float64Array.of(rng.normal() - 1, rng.normal(), rng.normal() - 1));
    return density.logDensity(x, x.slice()) + noiseLogTerms(problem, density.noise) - paper(x, density.noise);
  });
  for (const gap of gaps) expect(gap).toBeCloseTo(gaps[0], 6);
});
