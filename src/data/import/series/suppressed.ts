// Cells such as "<5". One of them in a small age group need not cost a large sum.
import { mode } from 'd3-array';
import type { Measured } from '../../measures';
import { suppressedRange } from '../cells/text';
import { counted } from '../decisions';
import type { Table } from '../table/table';
import { type Cells, type Frame, type Tally, tally } from './tally';

/** A sum is filled in if the hidden cells can move it by at most this share, and so many sums are. */
const FILLED = { doubt: 0.25, fewest: 5 };

/** By region: the counts that are still missing, and that lie in the file's usual range. */
export type Suppressed = Measured['suppressed'][];

function stillSuppressed(
  { starts, step }: Frame,
  tallies: Tally[],
  lows: Tally[],
  highs: Tally[],
): Suppressed | undefined {
  const cells = tallies.map(({ sums }, region) =>
    [...sums.keys()]
      .filter((i) => Number.isNaN(sums[i]) && highs[region].sums[i] >= 0)
      .map((i) => ({
        day: starts[region] + i * step,
        low: lows[region].sums[i],
        high: highs[region].sums[i],
      })),
  );
  const all = cells.flat();
  if (all.length === 0) return undefined;
  const most = mode(all, ({ high }) => high);
  const low = all.find(({ high }) => high === most)?.low ?? 1;
  const least = low === 1 && !tallies.some(({ sums }) => sums.includes(0)) ? 0 : low;
  return cells.map((own) => {
    const days = own.filter(({ high }) => high === most).map(({ day }) => day);
    return days.length > 0 ? { least, most, days } : undefined;
  });
}

/** The tallies with every suppressed cell at the bottom of its range, and at the top. Empty if there is none. */
function boundsOf({ grid }: Table, cells: Cells, frame: Frame, tallies: Tally[]): Tally[][] {
  if (!tallies.some(({ sums, parts }) => sums.some((sum, i) => parts[i] > 0 && Number.isNaN(sum)))) return [];
  const ranges = grid.entries.map(suppressedRange);
  if (!ranges.some(Boolean)) return [];
  return [0, 1].map((end) =>
    tally(
      { ...cells, read: (row, column) => ranges[~grid.code(row, column)]?.[end] ?? cells.read(row, column) },
      frame,
    ),
  );
}

const isEstimated = ({ decisions }: Table): boolean =>
  decisions.options.suppressed !== 'missing' && !decisions.addsUpOnlyShown;

/** For a column beside the counts, which is not filled in. */
export function suppressedAmong(
  table: Table,
  cells: Cells,
  frame: Frame,
  tallies: Tally[],
): Suppressed | undefined {
  const [lows, highs] = isEstimated(table) ? boundsOf(table, cells, frame, tallies) : [];
  return lows && stillSuppressed(frame, tallies, lows, highs);
}

/** The tallies, with each suppressed cell at the middle of its range as far as the user or the guess allows. */
export function withSuppressed(
  table: Table,
  cells: Cells,
  frame: Frame,
  tallies: Tally[],
): { tallies: Tally[]; suppressed?: Suppressed } {
  const { decisions } = table;
  const [lows, highs] = boundsOf(table, cells, frame, tallies);
  if (!lows) return { tallies };
  const filled = (mostDoubt: number): Tally[] =>
    tallies.map(({ sums, parts }, region) => ({
      parts,
      sums: sums.map((sum, i) => {
        const [low, high] = [lows[region].sums[i], highs[region].sums[i]];
        return high > low && (high - low) / (high + low) <= mostDoubt ? Math.floor((low + high) / 2) : sum;
      }),
    }));
  const reported = (some: Tally[]): number =>
    some.reduce((total, { sums }) => total + sums.filter((sum) => !Number.isNaN(sum)).length, 0);
  const [inSums, everywhere] = [filled(FILLED.doubt), filled(1)];
  if (reported(everywhere) === reported(tallies)) return { tallies };
  const gained = reported(inSums) - reported(tallies);
  const choice = decisions.settle('suppressed', gained >= FILLED.fewest ? 'sums' : 'missing');
  const chosen = { sums: inSums, middle: everywhere }[choice] ?? tallies;
  const suppressed = isEstimated(table) ? stillSuppressed(frame, chosen, lows, highs) : undefined;
  const lastOf = ({ sums }: Tally): number => sums.findLastIndex(Number.isFinite);
  if (
    !suppressed &&
    choice === 'missing' &&
    tallies.some((own, region) => lastOf(everywhere[region]) > lastOf(own))
  )
    decisions.noteGuess(
      'suppressed',
      'The latest counts are suppressed, so the answer will not know that they are small, unless they are taken at the middle of their range.',
    );
  if (choice === 'sums')
    decisions.noteGuess(
      'suppressed',
      `In ${counted(gained, 'sum')} that they hardly move, suppressed cells were taken at the middle of their range.`,
    );
  return { tallies: chosen, suppressed };
}
