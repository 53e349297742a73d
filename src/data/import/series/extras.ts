import { listed, quoted } from '../decisions';
import { diseaseCounted } from '../diseases';
import { extraReader } from '../table/amounts';
import type { Column } from '../table/column';
import { isAmount, measureOf } from '../table/measures';
import type { Table } from '../table/table';
import type { Beside } from './companions';
import { guessQuantity, type Quantity } from './kind';
import type { Plan } from './plan';
import type { Counted } from './read-counts';
import { meansOf } from './replicates';
import { countingNamed, shapeOf } from './running-totals';
import { inRow, tally, tallyVersions } from './tally';

/** Over all signals together, to bound the memory that a file of many columns takes. */
export const MOST_EXTRA_VALUES = 20_000_000;

/** The remaining columns of numbers. Over the rows of one date, counts are added and rates are averaged. */
export function readSignals(table: Table, plan: Plan, counted: Counted): Beside[] {
  if (plan.layout !== 'long') return [];
  const { rows, frame, used, published } = counted;
  const spare = plan.free.filter((column) => isAmount(column) && !used.includes(column));
  const room = Math.floor(MOST_EXTRA_VALUES / frame.lengths.reduce((sum, length) => sum + length, 1));
  if (spare.length > room) {
    table.decisions.note(
      `To save memory, these extra columns were left out: ${listed(spare.slice(room).map(({ name }) => quoted(name)))}.`,
    );
  }
  const signal = (column: Column): Beside => {
    const cells = {
      ...plan,
      rows,
      columns: inRow([column]),
      read: extraReader(table, column.sample),
    };
    const versions = published && tallyVersions(cells, frame, published);
    const tallies = versions?.tallies ?? tally(cells, frame);
    const isRate = column.fractional || measureOf(column.meaning) === 'rate';
    const { name, meaning } = column;
    const own = isRate ? meansOf(tallies) : tallies;
    // Signals keep their values, so a running total stays a level.
    const isTotal = (countingNamed(meaning) ?? shapeOf(own).verdict) === 'cumulative' && !isRate;
    const quantity: Quantity = isTotal
      ? { kind: 'stock' }
      : guessQuantity(table, column.subject, meaning, own, frame.step);
    const isMean = isRate && tallies.some(({ parts }) => parts.some((count) => count > 1));
    return {
      measure: { name, ...quantity, disease: diseaseCounted(name) },
      values: own.map(({ sums }) => sums),
      meaning,
      logs: isTotal || isMean ? undefined : versions?.logs,
    };
  };
  return spare.slice(0, room).map(signal);
}
