import type { SchemaElement } from 'hyparquet';
import { formatIsoDay } from '../../days';
import { InputError } from '../../input-error';
import { openParquet } from '../../parquet';
import { entryOf } from '../../sources/reports';
import type { Cell } from '../cells/text';
import { type Decisions, quoted } from '../decisions';
import { checkLimit, LIMITS, megabytes } from '../limits';
import { Grid } from './grid';

function toCell(value: unknown): Cell {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint') return Number(value);
  if (value instanceof Date) return value.toJSON() ?? String(value);
  return typeof value === 'boolean' ? String(value) : '';
}

const HOUR = 36e5;

/**
 * A zoned time is stored in UTC, without its zone. Where all lie on the half hour, within a summer time of each
 * other and after noon, they are midnights east of Greenwich, and belong to the next day.
 */
function areEasternMidnights(cells: Cell[]): boolean {
  const hours = [...new Set(cells)].flatMap((cell) =>
    cell === '' ? [] : (Date.parse(String(cell)) / HOUR) % 24,
  );
  const latest = hours.reduce((most, hour) => Math.max(most, hour), 0);
  return latest > 12 && hours.every((hour) => Number.isInteger(2 * hour) && hour >= latest - 1);
}

function isZoned({ logical_type: type, converted_type: converted }: SchemaElement): boolean {
  return type
    ? type.type === 'TIMESTAMP' && type.isAdjustedToUTC
    : Boolean(converted?.startsWith('TIMESTAMP'));
}

/** The column names become the first row. Nested columns are left out. */
export async function readParquet(bytes: Uint8Array, decisions: Decisions): Promise<Grid> {
  const dates = new Map<number, string>();
  const { metadata, names, foreignCodec, groups } = openParquet(bytes, (days) =>
    entryOf(dates, days, () => formatIsoDay(days)),
  );
  const zoned = metadata.schema.filter(isZoned).map(({ name }) => name);
  const rowCount = groups.reduce((sum, group) => sum + group.length, 0);
  checkLimit('rows', rowCount);
  checkLimit('cells', rowCount * names.length);
  const chunks = metadata.row_groups.flatMap(({ columns }) =>
    columns.flatMap(({ meta_data }) => meta_data ?? []),
  );
  const unpacked = chunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0);
  if (unpacked > LIMITS.unpackedBytes) {
    throw new InputError(
      `The file unpacks to ${megabytes(unpacked)}, and the limit is ${megabytes(LIMITS.unpackedBytes)}.`,
    );
  }
  if (foreignCodec) {
    throw new InputError(
      `The Parquet file is compressed with ${foreignCodec}. Save it with Snappy, gzip or Zstandard.`,
    );
  }

  const grid = new Grid((rowCount + 1) * names.length);
  grid.addRow(names);
  for (const group of groups) {
    const columns: Cell[][] = [];
    for (const name of names) {
      const cells = (await group.column(name)).map(toCell);
      const isShifted = zoned.includes(name) && areEasternMidnights(cells);
      if (isShifted)
        decisions.note(
          `The times in ${quoted(name)} were read as local midnights, which begin the day after their date in UTC.`,
        );
      const nextDay = (cell: Cell): Cell =>
        cell && formatIsoDay(Math.ceil(Date.parse(String(cell)) / (24 * HOUR)));
      columns.push(isShifted ? cells.map(nextDay) : cells);
    }
    for (let row = 0; row < group.length; row++) grid.addRow(columns.map((cells) => cells[row]));
  }
  return grid;
}
