// Minimises the quantile loss of the corrected forecasts, by Adam.
import { bisectLeft, cumsum } from 'd3-array';
import { seasonOf } from '../../src/data/days';
import { ErrorShape } from '../../src/models/ensemble/error-shape';
import { HORIZONS } from '../../src/models/ensemble/forecaster';
import { inputsOf, REACH } from '../../src/models/ensemble/prior/inputs';
import type { Learnt } from '../../src/models/ensemble/prior/load';
import { evaluate, type Network, OUTPUTS } from '../../src/models/ensemble/prior/network';
import { TypicalYear } from '../../src/models/ensemble/prior/typical-year';
import { Rng } from '../../src/stats/rng';
import type { Example, ExampleSet } from './examples';

const TRAINING = {
  units: 32,
  steps: 5000,
  batch: 256,
  rate: { toHidden: 0.01, hiddenBias: 0.01, fromHidden: 0.003, bias: 0.003 },
  decay: { toHidden: 1e-4, hiddenBias: 0, fromHidden: 0.01, bias: 0 },
  /** Each example's typical year is moved by this many days, as a standard deviation, since no season is on time. */
  timing: 18,
  /** The first week also decides the trend. */
  byHorizon: [1.5, 1, 1, 1, 0.3, 0.2],
};

/** Nine quantiles stand for the hubs' 23. */
const LEVELS = [0.025, 0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.9, 0.975];
const WEIGHTS = [1.7, 1.8, 3, 2.5, 2, 2.5, 3, 1.8, 1.7].map((weight) => weight / 20);
const ERRORS = new ErrorShape().quantiles(LEVELS);

type Weights = Network<Float64Array>;
const PARTS = Object.keys(TRAINING.rate) as (keyof Weights)[];

function weightsOf(inputs: number, hiddenValue: () => number = () => 0): Weights {
  const { units } = TRAINING;
  return {
    toHidden: Float64Array.from({ length: inputs * units }, hiddenValue),
    hiddenBias: Float64Array.from({ length: units }, hiddenValue),
    fromHidden: new Float64Array(units * OUTPUTS),
    bias: new Float64Array(OUTPUTS),
  };
}

/** Draws examples and horizons by their weight. Both ends of a forecast lie in the seasons. */
function sampler(sets: ExampleSet[], seasons: number[], rng: Rng): () => [Example, number] {
  const all = sets.flatMap(({ examples, weight }) => {
    const cases = examples.flatMap((example) =>
      HORIZONS.flatMap((weeks, horizon) => {
        const isKnown =
          Number.isFinite(example.errors[horizon]) &&
          [0, weeks].every((ahead) => seasons.includes(seasonOf(example.day + 7 * ahead)));
        return isKnown
          ? [{ example, horizon, size: example.sizes[horizon] * TRAINING.byHorizon[horizon] }]
          : [];
      }),
    );
    const total = cases.reduce((sum, { size }) => sum + size, 0);
    for (const one of cases) one.size *= weight / total;
    return cases;
  });
  const running = cumsum(all, ({ size }) => size);
  return () => {
    const { example, horizon } = all[bisectLeft(running, rng.uniform() * running[running.length - 1])];
    return [example, horizon];
  };
}

/** The loss's derivative by each output. */
function slopesOf({ errors, spreads }: Example, horizon: number, out: Float64Array): number[] {
  const reach = REACH[horizon];
  const slopes = [0, 0, 0];
  LEVELS.forEach((level, q) => {
    const side = ERRORS[q] < 0 ? 1 : 2;
    const offset = (spreads[horizon] / reach) * Math.exp(3 * out[side]) * ERRORS[q];
    const slope = (Number(errors[horizon] / reach < out[0] + offset) - level) * WEIGHTS[q] * reach ** 0.6;
    slopes[0] += slope;
    slopes[side] += 3 * slope * offset;
  });
  return slopes;
}

function addGradient(
  gradient: Weights,
  { fromHidden }: Weights,
  inputs: number[],
  hidden: Float64Array,
  slopes: number[],
): void {
  const units = hidden.length;
  for (let o = 0; o < OUTPUTS; o++) gradient.bias[o] += slopes[o];
  for (let u = 0; u < units; u++) {
    let slope = 0;
    for (let o = 0; o < OUTPUTS; o++) {
      gradient.fromHidden[u * OUTPUTS + o] += hidden[u] * slopes[o];
      slope += slopes[o] * fromHidden[u * OUTPUTS + o] * (1 - hidden[u] ** 2);
    }
    gradient.hiddenBias[u] += slope;
    for (let i = 0; i < inputs.length; i++) gradient.toHidden[i * units + u] += inputs[i] * slope;
  }
}

export function fitNetwork(sets: ExampleSet[], shapes: Learnt['years'], seasons: number[]): Weights {
  const rng = new Rng(1, 'priors');
  const years = new Map(Object.entries(shapes).map(([disease, shape]) => [disease, new TypicalYear(shape)]));
  const draw = sampler(sets, seasons, rng);
  const inputsFor = ({ standing, disease, day }: Example, horizon: number): number[] =>
    inputsOf(standing, years.get(disease) as TypicalYear, day, horizon, TRAINING.timing * rng.normal());
  const width = inputsFor(...draw()).length;
  const weights = weightsOf(width, () => 0.3 * rng.normal());
  const [means, squares] = [weightsOf(width), weightsOf(width)];
  const [hidden, out] = [new Float64Array(TRAINING.units), new Float64Array(OUTPUTS)];
  for (let step = 0; step < TRAINING.steps; step++) {
    const gradient = weightsOf(width);
    for (let k = 0; k < TRAINING.batch; k++) {
      const [example, horizon] = draw();
      const inputs = inputsFor(example, horizon);
      evaluate(weights, inputs, hidden, out);
      addGradient(gradient, weights, inputs, hidden, slopesOf(example, horizon, out));
    }
    for (const part of PARTS) {
      const rate = TRAINING.rate[part] * (1 - step / TRAINING.steps);
      weights[part].forEach((value, i) => {
        const slope = gradient[part][i] / TRAINING.batch + TRAINING.decay[part] * value;
        means[part][i] += 0.1 * (slope - means[part][i]);
        squares[part][i] += 0.01 * (slope ** 2 - squares[part][i]);
        weights[part][i] -=
          (rate * means[part][i]) / (Math.sqrt(squares[part][i] / (1 - 0.99 ** (step + 1))) + 1e-8);
      });
    }
  }
  return weights;
}
