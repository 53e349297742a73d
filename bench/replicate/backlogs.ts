// Automatic on simulated lists of a level epidemic, after cases were entered late in bulk.
import { cross, range } from 'd3-array';
import { mean } from '../../src/stats/summary';
import { datasetOf } from '../../src/testing/datasets';
import { HELD_UP, heldUpList } from '../../src/testing/held-up-lists';
import { type Cell, percent, printHeading, printTable } from '../report';
import { fitAll } from './fits';

/** Cases a day, days since the last bulk entry, and seeds. Each list ends on a working day, as an export ends on its last entry. */
const TRIALS = cross([5, 30], [1, 3, 8, 10], range(5));

export async function run(): Promise<void> {
  const rows: Cell[][] = [];
  for (const kind of Object.keys(HELD_UP) as (keyof typeof HELD_UP)[]) {
    const outcomes = await fitAll(
      TRIALS.map((trial) => {
        const series = heldUpList(kind, ...trial);
        return {
          dataset: datasetOf([series], { reading: { holidays: 'none' } }),
          region: series.region,
          model: 'auto',
        };
      }),
    );
    const fits = outcomes.flatMap((result, k) =>
      result.status === 'refused' ? [] : { ...result, week: 7 * TRIALS[k][0] },
    );
    const shareWith = (test: (fit: (typeof fits)[0]) => boolean): Cell =>
      percent(mean(fits.map((fit) => Number(test(fit)))));
    rows.push([
      kind,
      fits.length,
      mean(fits.map(({ nextWeek, week }) => nextWeek.median / week)),
      shareWith(({ nextWeek, week }) => nextWeek.q025 <= week && week <= nextWeek.q975),
      shareWith(({ trend }) => trend !== 'unclear'),
    ]);
  }
  printHeading('Level lists of 5 and 30 cases a day, 1 to 10 days after a bulk entry');
  printTable(
    ['Held up', 'Fits', 'Next week against its mean', 'Mean in 95% range', 'A trend is named'],
    rows,
  );
}
