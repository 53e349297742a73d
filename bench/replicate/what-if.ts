// Whether the range of the cases that a cut prevents holds the truth.
import { inBatches } from '../../src/cli/in-batches';
import { lastDay } from '../../src/data/series';
import { DEFAULT_MODEL } from '../../src/models/registry';
import { createNodePool } from '../../src/node/pool';
import { intervalOf } from '../../src/stats/interval';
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
      const [free, cut] = (await Promise.all([fitter(request), fitter({ ...request, changes })])).map(
        (result) => fitted(result).ahead?.totalByDraw as Float64Array,
      );
      return intervalOf(free.map((total, draw) => total - cut[draw]));
    });
    const share = (low: 'q10' | 'q025', high: 'q90' | 'q975'): string =>
      percent(
        mean(
          runs.map(({ prevented }, k) => Number(ranges[k][low] <= prevented && prevented <= ranges[k][high])),
        ),
      );
    rows.push([weeks, share('q10', 'q90'), share('q025', 'q975')]);
  }
  pool.close();
  printHeading(`Cases prevented in ${HORIZON} days by a factor of ${FACTOR}, over ${RUNS} simulations each`);
  printTable(['Weeks of history', 'In 80% range', 'In 95% range'], rows);
}
