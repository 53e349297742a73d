import { knownAsOf } from '../../src/data/as-of';
import { indexAt } from '../../src/data/series';
import { median, sum } from '../../src/stats/summary';
import { daysBetween } from '../../src/testing/late-reports';
import { importShared } from '../../src/testing/shared-data';
import { printHeading, printTable } from '../report';

/** Days from a week's end to its first report, and to the count that is taken as final. */
const [FIRST, FINAL] = [5, 80];
/** The spread of smaller weeks is mostly chance. */
const LARGE_WEEK = 100;

/** For the constant in the reader of `cdc-flu`. Reporting changed in November 2024, so earlier seasons are no guide. */
export async function printRevisionProfile(): Promise<void> {
  const { regions } = await importShared('late-reports/flu-admissions-versions.csv');
  const rows = [0, 1, 2, 3].map((age) => {
    const pairs = regions
      .filter(({ level }) => level === 'state')
      .flatMap((series) =>
        daysBetween('2024-11-16', '2025-04-12', 7).map((week) =>
          [FIRST + 7 * age, FINAL].map(
            (days) => knownAsOf(series, week, week + days).values[indexAt(series, week)],
          ),
        ),
      )
      .filter(([then, final]) => then + final >= 0);
    const [up, down] = [1, -1].map(
      (sign) =>
        sum(pairs.map(([then, final]) => Math.max(0, sign * (final - then)))) /
        sum(pairs.map(([, final]) => final)),
    );
    const added = pairs
      .filter(([, final]) => final > LARGE_WEEK)
      .map(([then, final]) => Math.max(0, 1 - then / final));
    // That of a gamma distribution with this median, as a few lost reports would swell the standard deviation.
    return [age, up, down, 3 * Math.sqrt(1 - Math.cbrt(median(added) / up))];
  });
  printHeading('How influenza admissions were revised in 2024–25');
  printTable(['Age in weeks', 'Still to be added', 'To be withdrawn', 'Variation'], rows);
}
