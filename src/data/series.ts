import { type Day, weekEnding } from './days';
import type { Disease } from './diseases';
import type { Measure, Measured } from './measures';

export type Level = 'country' | 'state' | 'county' | 'region';

/** Which half of the year is winter. In the tropics neither is. */
export const CLIMATES = ['north', 'south', 'tropics'] as const;
export type Climate = (typeof CLIMATES)[number];

export interface Intervention {
  day: Day;
  label: string;
}

/** A place with its measures, which share one grid. The one to model is the series' own; see `withMeasure`. */
export interface Series extends Measured {
  /** Unique in its dataset: `Italy`, `Illinois`, `Harris, Texas`. */
  region: string;
  level: Level;
  /** The region that contains this one, where that is in the dataset too (a county's state). */
  parent?: string;
  /** FIPS code of a state or county, `US` for the nation in the CDC sources, else ISO 3166 numeric. */
  code?: string;
  /** The US counties that it reports for together. Their names find it too. */
  counties?: { name: string; code: string }[];
  /** In a total: the first day after each change in the places that it adds up. */
  placesChanged?: Day[];
  /** Days per period. */
  step: 1 | 7;
  /** Such as deaths, tests or emergency visits. They may begin and end on other periods. */
  others: Measured[];
  population?: number;
  interventions?: Intervention[];
  /** Fixed traits of the region, such as its share over 65. */
  covariates?: Record<string, number>;
  /** In simulated data, the reproduction number that generated it, on the same grid. */
  trueRe?: Float64Array;
  /** Overrides the dataset's, in a collection of unrelated outbreaks. */
  disease?: Disease;
  credit?: string;
}

/** In days: the most that `incompleteDays` and `reportDelay` may be. */
export const LONGEST_DELAY = 60;

/** The holidays that a place keeps. The first two include Christmas and New Year. */
export const HOLIDAYS = ['us', 'easter', 'new-year', 'eid', 'lunar-new-year', 'none'] as const;
export type Holidays = (typeof HOLIDAYS)[number];

/** What the user knows about the reports, and they do not show themselves. */
export interface ReadingChoices {
  /** So many of the last days are incomplete. */
  incompleteDays?: number;
  /** The mean number of days from a count's date to its report. */
  reportDelay?: number;
  /** What zeros at the end mean. */
  zeros?: 'pending' | 'real';
  /** Take every report at its word. */
  outliers?: 'keep';
  holidays?: Holidays;
}

/** An area of the user's own map. */
export interface Outline {
  /** A region's name or code, as the map writes it. */
  name: string;
  /** The larger region, which tells namesakes apart. */
  within?: string;
  /** Longitude and latitude in turn. A ring inside another is a hole, whichever way it runs. */
  rings: number[][];
}

/** How each file was read, by the importer's options. Only a second file is named. */
export type Recipe = { file?: string; options: Record<string, string | string[] | undefined> }[];

/** The name of the one region of data that have no places. */
export const WHOLE_AREA = 'All';

/** That, or a publisher's name for its total. */
export const namesWholeArea = (region: string): boolean =>
  region === WHOLE_AREA || /^(overall|statewide|nation(al|wide)|bundesweit)$/i.test(region);

/** Whether a count of the days up to this one is suppressed or, in a total, holds estimates of such. */
export function hasSuppressedCount({ suppressed }: Pick<Series, 'suppressed'>, last: Day, days = 1): boolean {
  return suppressed?.days.some((day) => day <= last && day > last - days) ?? false;
}

/** As small as a home, a school, a ship or a prison, where nearly everyone may become a case. */
export const mayBeClosed = ({ population = Infinity }: Series): boolean => population <= 20_000;

/** An import's credit is its file's name, until the user gives another. */
export const FILE_EXTENSION = /\.(csv|tsv|txt|xlsx|xlsm|parquet)\b/i;

/** Immutable once built: caches go by its identity. */
export interface Dataset {
  /** A source id such as `jhu-us`, or `import:…` for a user's file. */
  id: string;
  title: string;
  /** The source line under every chart. */
  credit: string;
  /** The one to model. */
  measure: Measure;
  /** Those of whoever published the data, which a request's own override. */
  reading?: ReadingChoices;
  /** False where days are numbered and not dated. */
  dated: boolean;
  disease: Disease;
  /** Where it is known. */
  climate?: Climate;
  /** For a forecast hub's own data: the disease as its targets write it. */
  hub?: string;
  simulated?: boolean;
  /** The region to open on. */
  defaultRegion?: string;
  regions: Series[];
  outlines?: Outline[];
  /** For reading the next export alike. It is never published. */
  recipe?: Recipe;
}

export function dayAt(series: { start: Day; step: number }, index: number): Day {
  return series.start + index * series.step;
}

/** The index of the last period that ends on or before `day`; it may lie outside the series. */
export function indexAt(series: { start: Day; step: number }, day: Day): number {
  return Math.floor((day - series.start) / series.step);
}

/** The index of the first period with a case, shown or suppressed; −1 if there is none. */
export function firstCaseIn(series: Series): number {
  const suppressed = indexAt(series, series.suppressed?.days[0] ?? Infinity);
  return series.values.findIndex((count, i) => count > 0 || i === suppressed);
}

/** With these periods incomplete too. */
export function markedIncomplete(series: Series, indices: number[]): Series {
  return {
    ...series,
    incomplete: [...new Set([...(series.incomplete ?? []), ...indices])].sort((a, b) => a - b),
  };
}

/** Undefined outside the series, which compares like a missing value. */
export function valueOn(series: Series, day: Day): number {
  return series.values[indexAt(series, day)];
}

export function lastDay(series: Series): Day {
  return dayAt(series, series.values.length - 1);
}

export function firstDay({ regions }: { regions: readonly Series[] }): Day {
  return regions.reduce((first, { start }) => Math.min(first, start), Number.POSITIVE_INFINITY);
}

export function latestDay({ regions }: { regions: readonly Series[] }): Day {
  return regions.reduce((last, series) => Math.max(last, lastDay(series)), Number.NEGATIVE_INFINITY);
}

const SOUTHERN = /^(Argentina|Australia|Chile|New Zealand|South Africa|Uruguay)$/;

/** The states and counties of the US are in the north. Its territories have codes from 60 up. */
export function climateOf({ climate }: Dataset, series: Series, asOf = Infinity): Climate | undefined {
  const { level, code, region, start } = series;
  if (climate) return climate;
  if ((level === 'state' || level === 'county') && Number(code?.slice(0, 2)) < 60) return 'north';
  // With a year of reports, they say more than the name does.
  return SOUTHERN.test(region) && Math.min(asOf, lastDay(series)) - start < 365 ? 'south' : undefined;
}

/** Missing periods add nothing. */
export function runningTotal(counts: Float64Array): Float64Array {
  let total = 0;
  return counts.map((count) => {
    if (!Number.isNaN(count)) total += count;
    return total;
  });
}

/**
 * The sum over the periods that end from `first` to `last`, or the mean of those with a value if it is not a count. NaN if the
 * reports do not settle it.
 */
export function totalBetween(series: Series, first: Day, last: Day): number {
  const counts = series.values;
  const from = indexAt(series, first - 1) + 1;
  const to = indexAt(series, last);
  if (from < 0 || to >= counts.length || to < from) return Number.NaN;
  if (series.fromCumulative && (Number.isNaN(counts[to]) || (from > 0 && Number.isNaN(counts[from - 1])))) {
    return Number.NaN;
  }
  const isCount = series.measure.kind === 'count';
  let total = 0;
  let known = 0;
  for (let i = from; i <= to; i++) {
    if (Number.isNaN(counts[i]) && (series.fromCumulative || !isCount)) continue;
    total += counts[i];
    known++;
  }
  return isCount ? total : total / known;
}

/** The totals of the weeks that end on `firstEnd` and on every seventh day after it, up to `until`. */
export function totalsByWeek(series: Series, firstEnd: Day, until: Day = lastDay(series)): Float64Array {
  const weeks = Math.max(0, Math.floor((until - firstEnd) / 7) + 1);
  return new Float64Array(weeks).map((_, k) => totalBetween(series, ...weekEnding(firstEnd + 7 * k)));
}

interface RegionIndex {
  byName: Map<string, Series>;
  byGroup: Map<string, Series[]>;
}

const indexes = new WeakMap<Dataset, RegionIndex>();

function groupOf({ level, parent, disease }: Series): string {
  return `${level}/${disease}/${parent}`;
}

function indexOf(dataset: Dataset): RegionIndex {
  let index = indexes.get(dataset);
  if (index) return index;
  index = { byName: new Map(), byGroup: new Map() };
  for (const series of dataset.regions) {
    index.byName.set(series.region, series);
    for (const { name } of series.counties ?? []) if (!index.byName.has(name)) index.byName.set(name, series);
    const group = index.byGroup.get(groupOf(series));
    if (group) group.push(series);
    else index.byGroup.set(groupOf(series), [series]);
  }
  indexes.set(dataset, index);
  return index;
}

export function findRegion(dataset: Dataset, region: string): Series | undefined {
  return indexOf(dataset).byName.get(region);
}

/** The regions at the same level and under the same parent, itself included. The array is shared: do not change it. */
export function peersOf(dataset: Dataset, series: Series): Series[] {
  return indexOf(dataset).byGroup.get(groupOf(series)) ?? [series];
}
