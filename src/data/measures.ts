import type { Day } from './days';
import type { Disease } from './diseases';

/** A stock is a level on a day, such as the patients in hospital. The others describe a period's new events. */
export const KINDS = ['count', 'rate', 'share', 'stock'] as const;
export type Kind = (typeof KINDS)[number];

/** What a measure is to the one being modelled. `imported` is a part of it, and an `indicator` moves ahead of it. */
export const ROLES = ['deaths', 'recovered', 'imported', 'indicator'] as const;
export type Role = (typeof ROLES)[number];

export const LEVEL_NAMES = ['very low', 'low', 'moderate', 'high', 'very high'] as const;

/** By the age of a report in periods: the shares of its eventual value still to be added and withdrawn. */
export interface RevisionProfile {
  up: number[];
  down: number[];
  /** Their coefficient of variation. */
  variation: number;
}

/** What is measured. A dataset's regions share one of these objects for each measure. */
export interface Measure {
  /** A plural noun such as `admissions`, or the name of a file's column. */
  name: string;
  kind: Kind;
  /** Such as `per 100,000`. A share's is `%` or `fraction`. */
  unit?: string;
  role?: Role;
  /** Overrides the dataset's. */
  disease?: Disease;
  /** Dated by onset, specimen or the like, so that the latest periods are still filling in. */
  datedByEvent?: boolean;
  /** From rows that the import filtered out or added up. It is shared only at the user's word. */
  breakdown?: boolean;
  /** How its first reports have been revised, for as long as too few versions are at hand to show it. */
  usualRevisions?: RevisionProfile;
}

/** Every value that a measure has had, in order of publication. Entry k set `values[index[k]]` to `value[k]`. */
export interface Revisions {
  published: Int32Array;
  index: Int32Array;
  value: Float64Array;
  /** Set where cases come in one by one: each day up to this is a version, and a value starts at zero. */
  through?: Day;
  /** Earlier versions were not kept, so the first also stands for the days before it. */
  predated?: boolean;
}

/**
 * One measure in one place. Entry i belongs to the period that ends on `start + i * step`, with the place's step.
 * Values are as reported: NaN is missing, and a fall in a running total is negative.
 */
export interface Measured {
  measure: Measure;
  start: Day;
  values: Float64Array;
  /**
   * The values are differences of a running total. So the first holds all that came before it, and
   * a report after missing periods covers those too.
   */
  fromCumulative: boolean;
  revisions?: Revisions;
  /** The indices of periods that are known to be incomplete: flagged as such, or only part of a week. */
  incomplete?: number[];
  /**
   * The last days of the periods whose count is missing because it was given as "<5" or the like, and the range of
   * those. In a total that Curvecast added up, of the periods that hold estimates of such counts.
   */
  suppressed?: { least: number; most: number; days: Day[] };
  /** Where the publisher's own levels begin, from "low" up. */
  thresholds?: number[];
  /** In an as-of cut of a later edition: for how many periods its last value had been revised by then. */
  revisedFor?: number;
}

export const CASES: Measure = { name: 'cases', kind: 'count' };
export const ADMISSIONS: Measure = { name: 'admissions', kind: 'count' };
export const DEATHS: Measure = { name: 'deaths', kind: 'count', role: 'deaths' };
export const RECOVERIES: Measure = { name: 'recoveries', kind: 'count', role: 'recovered' };

export const EMERGENCY_VISITS: Measure = {
  name: 'emergency visits',
  kind: 'share',
  unit: 'fraction',
  role: 'indicator',
};

export function addsUpOverTime({ kind }: Measure): boolean {
  return kind === 'count';
}

/** What a share is at its most, in its own unit. */
export function wholeOf({ unit }: Measure): number | undefined {
  return unit === '%' ? 100 : unit === 'fraction' ? 1 : undefined;
}

export const OCCUPANCY_RATES = 'occupancy rates';

/** Those who are still there, or their share of the beds. It says little of the spread. */
export function isStockOrItsShare({ kind, name }: Measure): boolean {
  return kind === 'stock' || name === OCCUPANCY_RATES;
}

export function addsUpOverPlaces({ kind }: Measure): boolean {
  return kind === 'count' || kind === 'stock';
}

export function isSevereOutcome({ name }: Measure): boolean {
  return /admi|hospital|death/i.test(name);
}

export const isOfDeaths = ({ name }: Measure): boolean => /death/i.test(name);

export const areDeathsByEvent = (measure: Measure): boolean =>
  Boolean(measure.datedByEvent) && isOfDeaths(measure);
