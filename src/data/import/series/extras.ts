import { listed, quoted } from '../decisions';
import { diseaseCounted } from '../diseases';
import { signalReader } from '../table/amounts';
import type { Column } from '../table/column';
import { isAmount, measureOf } from '../table/measures';
import type { Table } from '../table/table';
import type { Beside } from './companions';
import { guessQuantity, type Quantity } from './kind';
import type { Plan } from './plan';
import type { Counted } from './read-counts';
import { meansOf } from './replicates';
import { countingNamed, shapeOf } from './running-totals';
import { suppressedAmong } from './suppressed';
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
    const { read, isGrouped } = signalReader(table, rows, column);
    const cells = { ...plan, rows, columns: inRow([column]), read };
    const versions = published && tallyVersions(cells, frame, published);
    const tallies = versions?.tallies ?? tally(cells, frame);
    const isRate = (column.fractional && !isGrouped) || measureOf(column.meaning) === 'rate';
    const { name, meaning } = column;
    const own = isRate ? meansOf(tallies) : tallies;
    // Signals keep their values, so a running total stays a level.
    const isTotal = (countingNamed(meaning) ?? shapeOf(own).verdict) === 'cumulative' && !isRate;
    const quantity: Quantity = isTotal
      ? { kind: 'stock' }
      : guessQuantity(table, column.subject, meaning, own, frame.step);
    const isCount = quantity.kind === 'count';
    const isMean = isRate && tallies.some(({ parts }) => parts.some((count) => count > 1));
    return {
      measure: { name, ...quantity, disease: diseaseCounted(name) },
      values: (isCount && counted.withAbsentRows?.(own)) || own.map(({ sums }) => sums),
      suppressed: isCount && !versions ? suppressedAmong(table, cells, frame, own) : undefined,
      meaning,
      logs: isTotal || isMean ? undefined : versions?.logs,
    };
  };
  return spare.slice(0, room).map(signal);
}
