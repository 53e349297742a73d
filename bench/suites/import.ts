import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dayToDate, formatIsoDay, isoDay } from '../../src/data/days';
import { readFiles } from '../../src/data/import/read-files';
import { UserFile } from '../../src/data/import/user-file';
import { askedCase, inChild } from '../child';
import { figure, printHeading, printTable, timed } from '../report';

const FIRST_DAY = isoDay('2020-01-22');
const DATES = 1143;
const REPEATS = 3;

interface Measured {
  seconds: number;
  megabytes: number;
  regions: number;
}

/** Lumpy enough to be told from a running total. */
function newCases(region: number, day: number): number {
  return Math.floor(
    (1 + (region % 40)) * (1 + Math.sin(day / 30 + region)) * (((day * 7919 + region) % 13) / 6),
  );
}

function* jhuShaped(rows: number): Generator<string> {
  const dates = Array.from({ length: DATES }, (_, i) => dayToDate(FIRST_DAY + i)).map(
    (date) => `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${date.getUTCFullYear() % 100}`,
  );
  yield `UID,iso2,iso3,code3,FIPS,Admin2,Province_State,Country_Region,Lat,Long_,Combined_Key,${dates}\n`;
  for (let row = 0; row < rows; row++) {
    let total = 0;
    const totals = dates.map((_, day) => {
      total += newCases(row, day);
      return total;
    });
    const [county, state] = [`County ${row}`, `State ${row % 55}`];
    yield `${84_000_000 + row},US,USA,840,${1001 + row}.0,${county},${state},US,32.5395,-86.6441,"${county}, ${state}, US",${totals}\n`;
  }
}

function* longTable(regions: number, days: number): Generator<string> {
  yield 'date,region,code,cases,deaths\n';
  for (let day = 0; day < days; day++) {
    const date = formatIsoDay(FIRST_DAY + day);
    const row = (_: unknown, region: number): string =>
      `${date},Health district ${region},D${100_000 + region},${newCases(region, day)},${day % 2}\n`;
    yield Array.from({ length: regions }, row).join('');
  }
}

async function readOne(path: string): Promise<void> {
  const before = process.memoryUsage().rss;
  const { value, seconds } = await timed(() =>
    readFiles([{ file: new UserFile('bench.csv', readFileSync(path)), options: {} }]),
  );
  if (!value.dataset) throw new Error(value.files[0].problem?.message);
  const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
  console.log(
    JSON.stringify({ seconds, megabytes, regions: value.dataset.regions.length } satisfies Measured),
  );
}

/** The run with the median time. */
function measure(path: string): Measured {
  const runs = Array.from({ length: REPEATS }, () => inChild<Measured>('import', path));
  return runs.sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1];
}

export async function run(): Promise<void> {
  if (askedCase) return readOne(askedCase);
  const folder = mkdtempSync(join(tmpdir(), 'curvecast-import-'));
  const files = {
    'JHU-shaped, 3,300 rows × 1,143 dates': jhuShaped(3300),
    'JHU-shaped, 33,000 rows × 1,143 dates': jhuShaped(33_000),
    'Long, 5 million rows, 10,000 regions': longTable(10_000, 500),
  };
  try {
    const results = Object.entries(files).map(([name, pieces], i) => {
      const path = join(folder, `${i}.csv`);
      for (const piece of pieces) writeFileSync(path, piece, { flag: 'a' });
      return { name, size: statSync(path).size / 1e6, ...measure(path) };
    });
    printHeading('Importing a file');
    printTable(
      ['File', 'MB', 'Regions', 'Seconds', 'Added peak memory, MB'],
      results.map(({ name, size, regions, seconds, megabytes }) => [name, size, regions, seconds, megabytes]),
    );
    const [small, large] = results;
    printTable(
      ['Measure', 'Result', 'Target'],
      [
        ['Seconds for 3,300 rows', figure(small.seconds), '≤ 3'],
        ['Time for ten times the rows', `${figure(large.seconds / small.seconds)} times`, '≤ 12'],
        ['Memory for ten times the rows', `${figure(large.megabytes / small.megabytes)} times`, '≤ 12'],
      ],
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
