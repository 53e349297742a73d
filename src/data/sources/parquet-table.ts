import { type Day, parseIsoDay } from '../days';
import { openParquet, type Parquet } from '../parquet';
import { type Download, FileFault } from './files';

/** The names that a column has gone by. One that is `optional` reads as empty where it is absent. */
export interface Wanted {
  names: string[];
  optional?: boolean;
}

function open(file: Download): Parquet {
  const start = new TextDecoder().decode(file.bytes.subarray(0, 40));
  if (!start.startsWith('PAR1')) {
    const cause = start.trimStart().startsWith('<')
      ? ': it is a web page, perhaps the sign-in page of this network'
      : '';
    throw new FileFault(file, `is not a Parquet file${cause}`);
  }
  try {
    return openParquet(file.bytes, (days) => days);
  } catch {
    throw new FileFault(file, 'is not a complete Parquet file');
  }
}

/** Visits a publisher's table group by group, as columns: objects for 700,000 rows would take several times as long. */
export async function eachGroup<Key extends string>(
  file: Download,
  wanted: Record<Key, Wanted>,
  visit: (columns: Record<Key, unknown[]>, length: number) => void,
): Promise<void> {
  const { names, foreignCodec, groups } = open(file);
  if (foreignCodec)
    throw new FileFault(file, `is now compressed with ${foreignCodec}, which this release cannot read`);
  const found = Object.entries<Wanted>(wanted).map(([key, { names: known, optional }]) => {
    const name = known.find((each) => names.includes(each));
    if (name || optional) return { key, name };
    throw new FileFault(file, `has no column "${known[0]}": its publisher may have changed the layout`);
  });
  for (const group of groups) {
    const columns: Record<string, unknown[]> = {};
    for (const { key, name } of found) {
      columns[key] = !name
        ? []
        : await group.column(name).catch(() => {
            throw new FileFault(
              file,
              `has a column "${name}" that is damaged, or encoded in a way that this release cannot read`,
            );
          });
    }
    visit(columns, group.length);
  }
}

export function dayIn(file: Download, cell: unknown): Day {
  if (typeof cell === 'number' && Number.isInteger(cell)) return cell;
  const day = parseIsoDay((cell instanceof Date ? cell.toISOString() : String(cell)).slice(0, 10));
  if (day !== undefined) return day;
  throw new FileFault(file, `has "${String(cell).slice(0, 30)}" in place of a date`);
}

/** NaN for an empty cell. */
export function numberIn(file: Download, cell: unknown): number {
  if (cell === null || cell === undefined || cell === '' || cell === 'NA') return Number.NaN;
  if (typeof cell === 'number' || Number.isFinite(Number(cell))) return Number(cell);
  throw new FileFault(file, `has "${String(cell).slice(0, 30)}" in place of a number`);
}
