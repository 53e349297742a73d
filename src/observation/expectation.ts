import type { Report } from './reports';
import { weekdayEffect } from './weekday-effect';

/** The share of the last week's growth that is expected to go on. */
const MOMENTUM = 0.9;
/** Added to both sides of a ratio of weeks, to quieten small numbers. */
const CUSHION = 10;

export interface Expectation {
  level: number;
  /** The cases of the week before, on which it rests. */
  cases: number;
}

function totalOver(counts: Float64Array, first: number, length: number): number {
  let total = 0;
  for (let i = first; i < first + length; i++) total += counts[i];
  return total;
}

/**
 * What period `index` should bring, going by the week before it, that week's growth and the weekday. NaN without a
 * whole week before. Growth is taken as no more than `fastest` a week.
 */
export function expectedAt(
  counts: Float64Array,
  index: number,
  step: number,
  fastest = Infinity,
): Expectation {
  const week = 7 / step;
  const cases = totalOver(counts, index - week, week);
  const growth = (cases + CUSHION) / (totalOver(counts, index - 2 * week, week) + CUSHION) || 1;
  const share = step === 1 ? weekdayEffect(counts, index - 7, 4) / 7 : 1;
  const weeksOn = (week + 1) / (2 * week);
  return { level: (cases + 0.5) * Math.min(fastest, growth) ** (MOMENTUM * weeksOn) * share, cases };
}

/** Overwrites the periods from `first` to `last` with what is expected of them, each building on the one before. */
export function extrapolate(
  counts: Float64Array,
  first: number,
  last: number,
  step: number,
  fastest?: number,
): void {
  for (let i = first; i <= last; i++) counts[i] = expectedAt(counts, i, step, fastest).level;
}

/** What a report should hold, going by the eventual counts of its periods. */
export function expectedOf(track: Float64Array, { first, last, completeness }: Report): number {
  return completeness * totalOver(track, first, Math.min(last + 1, track.length) - first);
}

export const logRatio = (count: number, expected: number): number => Math.log((count + 1) / (expected + 1));
