import { max, quantile, rollup } from 'd3-array';
import type { Measure } from '../../measures';
import { listed, quoted } from '../decisions';
import { diseaseCounted } from '../diseases';
import { countReader, extraReader } from '../table/amounts';
import type { Column } from '../table/column';
import { guessOptionalColumn } from '../table/count-column';
import type { Rows } from '../table/factor';
import { isAmount, measureOf } from '../table/measures';
import type { Table } from '../table/table';
import { guessQuantity, type Quantity } from './kind';
import type { Plan } from './plan';
import type { Counted } from './read-counts';
import { meansOf } from './replicates';
import { countingNamed, shapeOf } from './running-totals';
import { inRow, tally, tallyVersions } from './tally';

/** Over all signals together, to bound the memory that a file of many columns takes. */
export const MOST_EXTRA_VALUES = 20_000_000;

/** Over so many periods or more, a population's upper quartile is at most so many times its lower. */
const STEADY = { periods: 8, times: 1.25 };

/** As "Residents in isolation" do. The first row's region stands for all. */
function swings(table: Table, { rowDays, rowRegions }: Plan, rows: Rows, column: Column): boolean {
  const read = extraReader(table, column.sample);
  const own = rows.filter((row) => rowRegions[row] === rowRegions[rows[0]]);
  const byDay = rollup(
    own,
    (same) => max(same, (row) => read(row, column.index)),
    (row) => rowDays[row],
  );
  const [lower, upper] = [0.25, 0.75].map((level) => Number(quantile(byDay.values(), level)));
  return byDay.size >= STEADY.periods && upper > STEADY.times * lower;
}

/** Each region's latest population. Age groups that each give their own are added up. */
export function readPopulations(table: Table, plan: Plan, { rows, used }: Counted): (number | undefined)[] {
  if (plan.layout === 'wide-by-region') return [];
  const [column] = table.choose(
    'population-column',
    guessOptionalColumn(
      table,
      plan.free.filter(
        (column) =>
          isAmount(column) &&
          !(measureOf(column.meaning) === 'population' && swings(table, plan, rows, column)),
      ),
      'population',
    ),
    'None',
  );
  if (!column) return [];
  used.push(column);
  const read = countReader(table, rows, [column.index]);
  const latest = plan.places.map(() => ({ day: Number.NEGATIVE_INFINITY, values: new Set<number>() }));
  for (const row of rows) {
    const [value, day, found] = [read(row, column.index), plan.rowDays[row], latest[plan.rowRegions[row]]];
    if (!(value > 0) || day < found.day) continue;
    if (day > found.day) found.values.clear();
    found.day = day;
    found.values.add(value);
  }
  return latest.map(
    ({ values }) => Math.round([...values].reduce((sum, value) => sum + value, 0)) || undefined,
  );
}

/** The remaining columns of numbers. Over the rows of one date, counts are added and rates are averaged. */
export function readSignals(table: Table, plan: Plan, counted: Counted): [Measure, Float64Array[]][] {
  if (plan.layout !== 'long') return [];
  const { rows, frame, used, published } = counted;
  const spare = plan.free.filter((column) => isAmount(column) && !used.includes(column));
  const room = Math.floor(MOST_EXTRA_VALUES / frame.lengths.reduce((sum, length) => sum + length, 1));
  if (spare.length > room) {
    table.decisions.note(
      `To save memory, these extra columns were left out: ${listed(spare.slice(room).map(({ name }) => quoted(name)))}.`,
    );
  }
  const signal = (column: Column): [Measure, Float64Array[]] => {
    const cells = {
      ...plan,
      rows,
      columns: inRow([column]),
      read: extraReader(table, column.sample),
    };
    const tallies = published ? tallyVersions(cells, frame, published).tallies : tally(cells, frame);
    const isRate = column.fractional || measureOf(column.meaning) === 'rate';
    const { name, meaning } = column;
    const own = isRate ? meansOf(tallies) : tallies;
    // Signals keep their values, so a running total stays a level.
    const isTotal = (countingNamed(meaning) ?? shapeOf(own).verdict) === 'cumulative' && !isRate;
    const quantity: Quantity = isTotal
      ? { kind: 'stock' }
      : guessQuantity(table, column.subject, meaning, own, frame.step);
    return [{ name, ...quantity, disease: diseaseCounted(name) }, own.map(({ sums }) => sums)];
  };
  return spare.slice(0, room).map(signal);
}
