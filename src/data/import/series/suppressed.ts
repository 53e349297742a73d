// Cells such as "<5". One of them in a small age group need not cost a large sum.
import { mode } from 'd3-array';
import type { Measure } from '../../measures';
import { suppressedRange } from '../cells/text';
import { counted } from '../decisions';
import type { Table } from '../table/table';
import { type Cells, type Frame, type Tally, tally } from './tally';

/** A sum is filled in if the hidden cells can move it by at most this share, and so many sums are. */
const FILLED = { doubt: 0.25, fewest: 5 };

/** Missing counts are taken for suppressed ones if this share of them are. */
const NEARLY_ALL = 0.9;

/** Nearly all the counts that are still missing are suppressed, and lie in one `range`. */
export interface Suppressed {
  range: Measure['suppressed'];
  /** The counts by region, with those at the top of it. */
  atMost: Float64Array[];
}

function rangeOfMissing(tallies: Tally[], lows: Tally[], highs: Tally[]): Suppressed['range'] {
  const [least, most] = [lows, highs].map((ends) =>
    tallies.flatMap(({ sums }, region) => [...ends[region].sums.filter((_, i) => Number.isNaN(sums[i]))]),
  );
  const bounded = most.filter(Number.isFinite);
  if (bounded.length === 0) return undefined;
  const usual = mode(bounded);
  if (bounded.filter((high) => high === usual).length < NEARLY_ALL * most.length) return undefined;
  const low = least[most.indexOf(usual)];
  const showsZeros = tallies.some(({ sums }) => sums.includes(0));
  return [low === 1 && !showsZeros ? 0 : low, usual];
}

/** The tallies, with each suppressed cell at the middle of its range as far as the user or the guess allows. */
export function withSuppressed(
  table: Table,
  cells: Cells,
  frame: Frame,
  tallies: Tally[],
): { tallies: Tally[]; suppressed?: Suppressed } {
  const { grid, decisions } = table;
  if (!tallies.some(({ sums, parts }) => sums.some((sum, i) => parts[i] > 0 && Number.isNaN(sum))))
    return { tallies };
  const ranges = grid.entries.map(suppressedRange);
  if (!ranges.some(Boolean)) return { tallies };
  const [lows, highs] = [0, 1].map((end) =>
    tally(
      { ...cells, read: (row, column) => ranges[~grid.code(row, column)]?.[end] ?? cells.read(row, column) },
      frame,
    ),
  );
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
  const range = decisions.options.suppressed === 'missing' ? undefined : rangeOfMissing(chosen, lows, highs);
  const lastOf = ({ sums }: Tally): number => sums.findLastIndex(Number.isFinite);
  if (
    !range &&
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
  return { tallies: chosen, suppressed: range && { range, atMost: highs.map(({ sums }) => sums) } };
}
