// An export that stopped at its program's limit lacks rows without saying so, often the latest.
import { grouped } from '../limits';
import type { Table } from './table';

/** The rows of data that a program gives at most, or unless it is asked for more. */
const ROW_LIMITS = new Map([
  [1000, 'a data portal'],
  [30_000, 'Power BI'],
  [65_535, 'an old Excel sheet'],
  [150_000, 'Power BI'],
  [1_048_575, 'an Excel sheet'],
]);

export function noteCutShort(table: Table): void {
  const { rows, decisions } = table;
  const program = ROW_LIMITS.get(rows.length);
  if (/^exported data (exceeded|limited)/i.test(table.footer))
    decisions.note('The last row says that the export was cut short, so counts may be missing.');
  else if (program)
    decisions.note(
      `The file has exactly ${grouped(rows.length)} rows, which is where ${program} cuts an export short. Check that none are missing.`,
    );
}
