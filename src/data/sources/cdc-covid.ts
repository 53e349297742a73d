import { type DecodedArray, parquetMetadata, parquetRead } from 'hyparquet';
import { type Day, parseIsoDay } from '../days';
import { InputError } from '../input-error';
import { indexAt, type Revisions, type Series } from '../series';
import { admissionsContents, type Location } from './cdc-admissions';
import type { Contents } from './contents';
import { type Downloads, FILES, fileName } from './files';
import { entryOf } from './reports';
import { eachRow } from './table';

const TARGET = 'wk inc covid hosp';
const NAME = fileName(FILES.covidAdmissions);

interface Change {
  published: Day;
  week: Day;
  value: number;
}

/** The hub repeats every week in every version. Only the values that changed are kept. */
export async function readCdcCovid(downloads: Downloads): Promise<Contents> {
  const populations = new Map<string, number | undefined>();
  eachRow(downloads, FILES.covidLocations, ['location', 'population'], (row) => {
    populations.set(row.text('location'), row.positive('population'));
  });
  const locations = new Map<string, Location & { changes: Change[] }>();
  for (const [code, reports] of await readReports(downloads.get(FILES.covidAdmissions) as Uint8Array)) {
    const admissions = new Map<Day, number>();
    const changes = reports
      .sort((a, b) => a.published - b.published || a.week - b.week)
      .filter(({ week, value }) => {
        const changed = !Object.is(admissions.get(week), value);
        admissions.set(week, value);
        return changed;
      });
    locations.set(code, { admissions, changes, population: populations.get(code) });
  }
  const contents = admissionsContents(downloads, 'covid-19', locations);
  for (const series of contents.regions) {
    series.revisions = changeLog(series, locations.get(series.code as string)?.changes ?? []);
  }
  return contents;
}

function changeLog(series: Series, changes: Change[]): Revisions {
  return {
    published: Int32Array.from(changes, ({ published }) => published),
    index: Int32Array.from(changes, ({ week }) => indexAt(series, week)),
    value: Float64Array.from(changes, ({ value }) => value),
  };
}

/** Every admissions row, by location. */
async function readReports(bytes: Uint8Array): Promise<Map<string, Change[]>> {
  const columns = await readColumns(bytes);
  const column = (...names: string[]): unknown[] => {
    const found = names.map((name) => columns.get(name)).find(Boolean);
    if (found) return found;
    throw new InputError(`${NAME} has no column "${names[0]}".`);
  };
  // The hub's documentation calls the week's column `date`.
  const weeks = column('target_end_date', 'date');
  const [versions, codes, targets, values] = ['as_of', 'location', 'target', 'observation'].map((name) =>
    column(name),
  );
  const reports = new Map<string, Change[]>();
  for (let i = 0; i < targets.length; i++) {
    if (targets[i] !== TARGET) continue;
    entryOf(reports, String(codes[i]), () => []).push({
      published: toDay(versions[i]),
      week: toDay(weeks[i]),
      value: Number(values[i] ?? Number.NaN),
    });
  }
  if (reports.size === 0) throw new InputError(`${NAME} has no rows for "${TARGET}".`);
  return reports;
}

/** Column by column, with dates as day numbers: objects for 700,000 rows would take several times as long. */
async function readColumns(bytes: Uint8Array): Promise<Map<string, unknown[]>> {
  const file = new Uint8Array(bytes).buffer;
  const columns = new Map<string, unknown[]>();
  const keep = ({
    columnName,
    columnData,
    rowStart,
  }: {
    columnName: string;
    columnData: DecodedArray;
    rowStart: number;
  }): void => {
    const column = entryOf(columns, columnName, (): unknown[] => new Array(rows));
    for (let i = 0; i < columnData.length; i++) column[rowStart + i] = columnData[i];
  };
  let rows = 0;
  try {
    const metadata = parquetMetadata(file);
    rows = Number(metadata.num_rows);
    await parquetRead({ file, metadata, parsers: { dateFromDays: (days: number) => days }, onChunk: keep });
  } catch {
    throw new InputError(`${NAME} is not a complete Parquet file.`);
  }
  return columns;
}

function toDay(cell: unknown): Day {
  const day =
    cell instanceof Date
      ? parseIsoDay(cell.toISOString().slice(0, 10))
      : typeof cell === 'number'
        ? cell
        : parseIsoDay(String(cell));
  if (day !== undefined) return day;
  throw new InputError(`${NAME} has "${String(cell).slice(0, 30)}" in place of a date.`);
}
