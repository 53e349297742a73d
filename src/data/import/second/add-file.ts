import type { Series } from '../../series';
import { type Doubt, listed, quoted, ReadError } from '../decisions';
import { grouped } from '../limits';
import { readSeries } from '../series/read-series';
import type { Wanted } from '../table/count-column';
import { Meaning } from '../table/meaning';
import { isAmount, measureOf } from '../table/measures';
import type { Table } from '../table/table';
import { addFacts } from './facts';
import { regionFinder } from './region-index';

type Addition = Exclude<Wanted, 'cases'>;

function guessAddition(table: Table, fileName: string): Addition | 'facts' | Doubt {
  const { columns, header } = table;
  const measures = columns.filter(isAmount).map(({ meaning }) => measureOf(meaning));
  const dates = columns.filter(({ kind, meaning }) => kind === 'date' || meaning.only('date', 'day', 'week'));
  const names = new Meaning(fileName);
  const isEvents =
    names.has('intervention') ||
    dates.some(({ meaning }) => meaning.has('intervention', 'aside')) ||
    measures.every((measure) => measure === 'population');
  if (header.dates.size === 0 && (dates.length === 0 || isEvents)) return 'facts';
  const isWide = header.dates.size > 0;
  for (const measure of ['deaths', 'recovered'] as const)
    if ((!isWide && measures.includes(measure)) || names.has(measure)) return measure;
  if (
    !isWide &&
    measures.some((measure) => measure === 'other' || measure === 'rate' || measure === 'admissions')
  )
    return 'signals';
  return { ask: 'Neither its name nor its columns say what it holds. What does it add?' };
}

/** The other file's values on this series' grid. A running total's first count holds all before it. */
function aligned(values: Float64Array, from: Series, onto: Series): Float64Array {
  const offset = Math.round((onto.start - from.start) / onto.step);
  const result = onto.cases.map((_, i) => values[i + offset] ?? Number.NaN);
  if (from.fromCumulative && onto.fromCumulative)
    for (let i = 0; i < Math.min(offset, values.length); i++) result[0] += values[i] || 0;
  return result;
}

function addSeries(
  table: Table,
  regions: Series[],
  dated: boolean,
  addition: Addition,
  title: string,
): Series[] {
  const other = readSeries(table, addition);
  if (other.dated !== dated)
    throw new ReadError('One file has dates and the other has day numbers.', 'date-column');
  if (other.regions[0].step !== regions[0].step)
    throw new ReadError('One file is daily and the other is weekly.', 'period');
  const find = regions.length === 1 && other.regions.length === 1 ? () => regions[0] : regionFinder(regions);
  const name = table.decisions.settled('count-column') ?? title;
  const covered = other.regions.flatMap((from) => {
    const series = find(from.region);
    const values = series && aligned(from.cases, from, series);
    if (!series || !values?.some((value) => !Number.isNaN(value))) return [];
    series.population ??= from.population;
    if (addition === 'signals') {
      const more = Object.entries(from.signals ?? {}).map(([key, signal]) => [
        key,
        aligned(signal, from, series),
      ]);
      series.signals = { ...series.signals, ...Object.fromEntries([[name, values], ...more]) };
    } else series[addition] = values;
    return [series];
  });
  if (covered.length > 0) return covered;
  throw new ReadError(
    `It shares no region and date with the main file. It has ${quoted(other.regions[0].region)} where that has ${quoted(regions[0].region)}.`,
    'region-column',
  );
}

/** Adds what a second file holds to the main file's regions, in place. */
export function addFile(table: Table, title: string, regions: Series[], dated: boolean): void {
  const adds = table.decisions.settle('adds', guessAddition(table, title)) as Addition | 'facts';
  const covered = new Set(
    adds === 'facts' ? addFacts(table, regions, dated) : addSeries(table, regions, dated, adds, title),
  );
  const left = regions.filter((series) => !covered.has(series)).map(({ region }) => quoted(region));
  if (left.length > 0) {
    table.decisions.note(
      `It covers ${grouped(covered.size)} of the ${grouped(regions.length)} regions, and has nothing for ${listed(left)}.`,
    );
  }
}
