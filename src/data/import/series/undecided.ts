// The latest rows of a list often await a result, a class or a place. Without them, the latest counts would feign a fall.
import { range, rollup, sum } from 'd3-array';
import { LATE_DAYS } from '../../sum-series';
import { counted } from '../decisions';
import type { Column } from '../table/column';
import type { Rows } from '../table/factor';
import { givenFilters } from '../table/filters';
import { UNASSIGNED } from '../table/places';
import { isUndecided, namesResult, namesStatus } from '../table/results';
import type { Table } from '../table/table';
import type { Plan } from './plan';
import type { Frame } from './tally';

/** The latest periods are incomplete while their share of such rows is this far above the usual one. */
const EXCESS = { share: 0.15, rows: 2 };

/** By region, the periods to mark as incomplete. `marks` are the columns that picked the `cases`. */
export function undecidedPeriods(
  table: Table,
  { rows, rowDays, rowRegions, places }: Plan,
  cases: Rows,
  marks: Column[],
  { starts, lengths, step }: Frame,
): number[][] {
  const filtering = [...givenFilters(table).keys()].filter((each) => namesStatus(each) || namesResult(each));
  const deciders = [...marks, ...filtering].map(({ factor: { codes, labels } }) => ({
    codes,
    open: labels.map(isUndecided),
  }));
  const unplaced = places.map(
    ({ name, share }) => share === 'part' || share === 'blank' || isUndecided(name) || name === UNASSIGNED,
  );
  if (!unplaced.includes(true) && !deciders.some(({ open }) => open.includes(true))) return [];
  const isCase = new Set(cases);
  const waits = (row: number): boolean =>
    isCase.has(row) ? unplaced[rowRegions[row]] : deciders.some(({ codes, open }) => open[codes[row]]);
  const byDay = rollup(
    rows,
    (own) => ({ all: own.length, waiting: own.filter(waits).length }),
    (row) => rowDays[row],
  );
  const days = [...byDay].sort(([a], [b]) => b - a);
  const older = days.slice(days.length >> 1).map(([, own]) => own);
  const usual = sum(older.map(({ waiting }) => waiting)) / sum(older.map(({ all }) => all));

  let [excess, most, from] = [0, EXCESS.rows, Number.NaN];
  for (const [day, { all, waiting }] of days.filter(([each]) => each > days[0][0] - LATE_DAYS)) {
    excess += waiting - (usual + EXCESS.share) * all;
    if (excess > most) [most, from] = [excess, day];
  }
  if (Number.isNaN(from)) return [];
  const periods = Math.floor((days[0][0] - from) / step) + 1;
  table.decisions.note(
    `Many rows of the last ${counted(periods, step === 1 ? 'day' : 'week')} await a result, a class or a place, so those counts are marked as incomplete.`,
  );
  return starts.map((start, i) => range(Math.max(0, Math.ceil((from - start) / step)), lengths[i]));
}
