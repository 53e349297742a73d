import { type Day, formatIsoDay } from '../days';
import { InputError } from '../input-error';
import { CASES, DEATHS, type Measured, RECOVERIES } from '../measures';
import type { Series } from '../series';

export interface Grid {
  start: Day;
  step: 1 | 7;
  length: number;
}

/** The regular grid that spans the days. */
export function gridOver(days: Iterable<Day>, step: 1 | 7): Grid {
  const all = [...days];
  const start = all.reduce((first, day) => Math.min(first, day));
  const end = all.reduce((last, day) => Math.max(last, day));
  const stray = all.find((day) => (day - start) % step !== 0);
  if (stray !== undefined) {
    throw new InputError(`The report of ${formatIsoDay(stray)} ends on another weekday than the first.`);
  }
  return { start, step, length: (end - start) / step + 1 };
}

/** NaN where there is no report. */
export function onGrid(reports: ReadonlyMap<Day, number>, { start, step, length }: Grid): Float64Array {
  return new Float64Array(length).map((_, i) => reports.get(start + i * step) ?? Number.NaN);
}

/** New counts from a running total. A report after missing ones covers those too. */
export function differences(totals: Float64Array): Float64Array {
  const counts = new Float64Array(totals.length);
  let before = 0;
  for (let i = 0; i < totals.length; i++) {
    counts[i] = totals[i] - before;
    if (!Number.isNaN(totals[i])) before = totals[i];
  }
  return counts;
}

/** The map's entry for the key, made on first use. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export function byName(a: { region: string }, b: { region: string }): number {
  return a.region < b.region ? -1 : 1;
}

/** Daily cases, with deaths and recoveries where there are any. */
export function dailyCases(
  counting: Pick<Series, 'start' | 'fromCumulative'>,
  cases: Float64Array,
  deaths?: Float64Array,
  recovered?: Float64Array,
): Measured & Pick<Series, 'step' | 'others'> {
  const { start, fromCumulative } = counting;
  const others = [
    { measure: DEATHS, values: deaths },
    { measure: RECOVERIES, values: recovered },
  ].flatMap(({ measure, values }) => (values ? { measure, start, values, fromCumulative } : []));
  return { ...counting, step: 1, measure: CASES, values: cases, others };
}
