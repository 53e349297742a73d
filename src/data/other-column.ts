// A table's other columns are stored as they were written. To be modelled, some need the reading that its counts got.
import { pairs, sum } from 'd3-array';
import type { Measure, Measured } from './measures';
import { differences } from './sources/reports';

/** A level that rises so often, and next to never falls, is a running total. */
const TOTAL = { rises: 10, falls: 0.05 };
/** It must be named after events, as a census can rise for weeks too. */
const NAMES_EVENTS = /cum|total|admissions|hospitali[sz]ations|cases|deaths|tests|visits/i;
const NAMES_LEVEL =
  /patient|bed|occup|census|current|active|icu|ventil|hospitali[sz]ed|care|isol|quarant|(\b|_)in(\b|_)/i;
/** So many reports on one weekday, and none on another, are each of a week. */
const FEWEST_WEEKS = 4;

function isRunningTotal({ kind, name }: Measure, places: Measured[]): boolean {
  if (kind !== 'stock' || NAMES_LEVEL.test(name) || !NAMES_EVENTS.test(name)) return false;
  const steps = places.flatMap(({ values }) => pairs(values.filter(Number.isFinite), (a, b) => b - a));
  const [rises, falls] = [1, -1].map((sign) => sum(steps, (step) => Number(sign * step > 0)));
  return rises >= TOTAL.rises && falls <= TOTAL.falls * rises;
}

function isOfWeeks({ measure, values }: Measured): boolean {
  const days = [...values.keys()].filter((i) => values[i] >= 0);
  return (
    measure.kind === 'count' && days.length >= FEWEST_WEEKS && days.every((i) => (i - days[0]) % 7 === 0)
  );
}

/** One measure in all its places, as the counts to model. */
export function asModelled(measure: Measure, places: Measured[], step: number): Measured[] {
  if (!isRunningTotal(measure, places))
    return places.map((own) => (step === 1 && isOfWeeks(own) ? { ...own, fromCumulative: true } : own));
  const counted: Measure = { ...measure, kind: 'count' };
  return places.map(({ start, values }) => ({
    measure: counted,
    start,
    values: differences(values),
    fromCumulative: true,
  }));
}
