// Whether Automatic's ranges hold the truth: for the cases that a cut prevents, and for Re.
import { inBatches } from '../../src/cli/in-batches';
import { lastDay } from '../../src/data/series';
import { DEFAULT_MODEL } from '../../src/models/registry';
import { createNodePool } from '../../src/node/pool';
import { type Interval, intervalOf } from '../../src/stats/interval';
import { mean } from '../../src/stats/summary';
import { datasetOf, fitted } from '../../src/testing/datasets';
import { simulateCut } from '../../src/testing/outbreaks';
import { type Cell, percent, printHeading, printTable } from '../report';

const [RUNS, HORIZON, FACTOR] = [300, 28, 0.8];

export async function run(): Promise<void> {
  const pool = createNodePool();
  const rows: Cell[][] = [];
  for (const weeks of [7, 14, 40]) {
    const runs = Array.from({ length: RUNS }, (_, k) =>
      simulateCut(7 * weeks, HORIZON, FACTOR, RUNS * weeks + k),
    );
    const ranges = await inBatches(runs, pool, async ({ series }, fitter) => {
      const request = {
        dataset: datasetOf([series]),
        region: series.region,
        model: DEFAULT_MODEL,
        horizon: HORIZON,
        seed: 1,
        brief: true,
      };
      const changes = [{ day: lastDay(series) + 1, factor: FACTOR, phaseIn: 0 }];
      const [free, cut] = (await Promise.all([fitter(request), fitter({ ...request, changes })])).map(fitted);
      const [without, within] = [free, cut].map(({ ahead }) => ahead?.totalByDraw as Float64Array);
      return {
        prevented: intervalOf(without.map((total, draw) => total - within[draw])),
        re: free.re as Interval,
      };
    });
    const share = (of: 'prevented' | 're', low: 'q10' | 'q025', high: 'q90' | 'q975'): string =>
      percent(
        mean(
          runs.map((truth, k) => Number(ranges[k][of][low] <= truth[of] && truth[of] <= ranges[k][of][high])),
        ),
      );
    rows.push([
      weeks,
      ...(['prevented', 're'] as const).flatMap((of) => [share(of, 'q10', 'q90'), share(of, 'q025', 'q975')]),
    ]);
  }
  pool.close();
  printHeading(`Cases prevented in ${HORIZON} days by a factor of ${FACTOR}, over ${RUNS} simulations each`);
  printTable(
    ['Weeks of history', 'In 80% range', 'In 95% range', 'Re in 80% range', 'Re in 95% range'],
    rows,
  );
}
