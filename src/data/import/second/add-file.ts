import { DEATHS, type Measure, type Measured, RECOVERIES } from '../../measures';
import { alignedWith } from '../../other-measures';
import { regionFinder } from '../../region-finder';
import type { Dataset, Series } from '../../series';
import { totalOf } from '../../sum-series';
import { type Doubt, listed, quoted, ReadError } from '../decisions';
import { diseaseCounted } from '../diseases';
import { grouped } from '../limits';
import { readSeries } from '../series/read-series';
import type { Wanted } from '../table/count-column';
import { Meaning } from '../table/meaning';
import { isAmount, measureOf } from '../table/measures';
import type { Table } from '../table/table';
import { addFacts } from './facts';

type Addition = Exclude<Wanted, 'cases'>;

export function guessAddition(table: Table, fileName: string): Addition | 'facts' | Doubt {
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
function aligned(measure: Measure, from: Measured, onto: Series): Measured {
  const values = alignedWith(onto, from);
  const fromCumulative = from.fromCumulative && onto.fromCumulative;
  const before = from.values.subarray(0, Math.max(0, Math.round((onto.start - from.start) / onto.step)));
  if (fromCumulative) values[0] += totalOf(before);
  return { measure, start: onto.start, values, fromCumulative: measure.role ? onto.fromCumulative : false };
}

function addSeries(
  table: Table,
  regions: Series[],
  dated: boolean,
  addition: Addition,
  title: string,
): Series[] {
  const other = readSeries(table, addition, title);
  if (other.dated !== dated)
    throw new ReadError('One file has dates and the other has day numbers.', 'date-column');
  if (other.regions[0].step !== regions[0].step)
    throw new ReadError('One file is daily and the other is weekly.', 'period');
  const find = regions.length === 1 && other.regions.length === 1 ? () => regions[0] : regionFinder(regions);
  const name = table.decisions.settled('count-column') ?? title;
  const signals = { ...other.measure, name, disease: other.disease ?? diseaseCounted(title) };
  const { datedByEvent } = other.measure;
  const measure = {
    deaths: { ...DEATHS, ...(datedByEvent && { datedByEvent }) },
    recovered: RECOVERIES,
    signals,
  }[addition];
  const covered = other.regions.flatMap((from) => {
    const series = find(from.region);
    const own = series && aligned(measure, from, series);
    if (!series || !own?.values.some((value) => !Number.isNaN(value))) return [];
    series.population ??= from.population;
    const more = addition === 'signals' ? from.others.map((each) => aligned(each.measure, each, series)) : [];
    const added = [own, ...more];
    const isReplaced = (old: Measured): boolean =>
      added.some((each) => each.measure.name === old.measure.name);
    series.others = [...series.others.filter((old) => !isReplaced(old)), ...added];
    return [series];
  });
  if (covered.length > 0) return covered;
  if (other.regions.some(({ region }) => find(region)))
    throw new ReadError(
      'It shares no region and date with the main file. Its dates may be other years of the same counts.',
      'adds',
    );
  throw new ReadError(
    `It shares no region and date with the main file. It has ${quoted(other.regions[0].region)} where that has ${quoted(regions[0].region)}.`,
    'region-column',
  );
}

/** Adds what a second file holds to the main file's regions, in place. */
export function addFile(table: Table, title: string, { regions, dated }: Dataset): void {
  const adds = table.decisions.settled('adds') as Addition | 'facts';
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
