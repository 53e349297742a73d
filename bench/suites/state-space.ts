import { fitNow } from '../../src/engine/fit-now';
import { type FitRequest, resolveRequest } from '../../src/engine/request';
import { Nuts } from '../../src/inference/nuts';
import type { FitInput } from '../../src/models/contract';
import { fastestWhitened } from '../../src/models/state-space/compiled';
import { Density } from '../../src/models/state-space/density';
import type { settings } from '../../src/models/state-space/info';
import { prepareProblem } from '../../src/models/state-space/problem';
import { climbToMode, feasibleStart } from '../../src/models/state-space/start';
import { Rng } from '../../src/stats/rng';
import { median } from '../../src/stats/summary';
import { datasetOf, fitted, seriesOf } from '../../src/testing/datasets';
import { illinoisRequest } from '../illinois';
import { figure, printHeading, printTable, timed } from '../report';

const SEEDS = [2, 3, 4, 5, 6, 7, 8];

/** Seconds, then the lowest ESS per second of Re(t) and of a scalar. The time is that of the whole fit. */
async function measure(request: FitRequest): Promise<number[]> {
  const { value, seconds } = await timed(async () => fitted(await fitNow(request)));
  const scalars = Object.values(value.parameters).map(({ ess }) => ess);
  return [seconds, Math.min(...(value.series.re.ess ?? [])) / seconds, Math.min(...scalars) / seconds];
}

/** Microseconds per leapfrog step, with the metric's solves and NUTS's own work, on waves of a given length. */
async function stepCost(days: number): Promise<number> {
  const rng = new Rng(1);
  const cases = Array.from(
    { length: days + 1 },
    (_, t) => 500 * Math.exp(Math.sin(t / 25) + 0.2 * rng.normal()),
  );
  const series = seriesOf(cases, { population: 1e9 });
  const request = {
    dataset: datasetOf([series]),
    region: series.region,
    model: 'state-space',
    horizon: 0,
    seed: 1,
  };
  const { input } = resolveRequest({ ...request, from: series.start }).fit();
  const density = new Density(prepareProblem(input as FitInput<typeof settings>));
  const whitened = fastestWhitened(density);
  Array.from(climbToMode(whitened, feasibleStart(density)));
  const nuts = new Nuts(whitened, rng, 4);
  // Steps so short that every tree has the same size.
  nuts.stepSize = 0.02;
  nuts.refresh();
  const costs: number[] = [];
  for (let repeat = 0; repeat < 7; repeat++) {
    let steps = 0;
    const { seconds } = await timed(() => {
      for (; steps * days < 2e6; steps += nuts.steps) nuts.transition();
    });
    costs.push((1e6 * seconds) / steps);
  }
  return median(costs);
}

export async function run(): Promise<void> {
  const request = await illinoisRequest();
  const first = await measure(request);
  const later: number[][] = [];
  for (const seed of SEEDS) later.push(await measure({ ...request, seed }));
  const tempered = await measure({ ...request, settings: { sampler: 'tempering' } });

  printHeading('State-space: Illinois, 80 days, one thread, with warm-up, diagnostics and summaries');
  printTable(
    ['Sampler', 'Seconds', 'Lowest ESS of Re(t) per second', 'Slowest scalar, ESS per second'],
    [
      ['NUTS, first fit of the process', ...first],
      [
        `NUTS, median of ${SEEDS.length} further seeds`,
        ...first.map((_, k) => median(later.map((row) => row[k]))),
      ],
      ["The paper's tempered Gibbs sampler, our code", ...tempered],
    ],
  );
  const [short, long] = [await stepCost(80), await stepCost(800)];
  console.log(
    `\nA gradient step takes ${figure(short)} µs on 80 days and ${figure(long)} µs on 800: ${figure(long / short)} times.`,
  );
}
