import { doubtOf } from './late/nowcast';
import type { Observed } from './observe';
import { spreadOver } from './reports';

/** A model that takes counts as exact gets a nowcast only where it is this sure. */
const MOST_DOUBT = 0.05;

export interface ExactCounts {
  /** On the series' grid, whole where the reports are, never negative, and NaN where unknown. */
  counts: Float64Array;
  /** The indices of the first and last that are known; `last` is −1 if none is. */
  first: number;
  last: number;
}

/** For the models that take no doubt. With `fill`, gaps between reports are bridged by a straight line. */
export function exactCounts(
  { series, reports, counts: guessed, open, findings }: Observed,
  fill: boolean,
): ExactCounts {
  const counts = guessed.slice();
  // The cases that a dip lacks have mostly been reported within a week, and would otherwise count twice.
  for (const { code, index } of findings)
    if (code === 'dip' && index < counts.length - 7 && series.step === 1)
      counts[index] = series.values[index];
  for (const { parts = [], last } of reports)
    if (last < counts.length - 7) for (const part of parts) spreadOver(counts, part, part.count);
  for (const { index } of open) counts[index] = Math.round(counts[index]);
  counts.fill(Number.NaN, open.find((period) => doubtOf(period) > MOST_DOUBT)?.index ?? counts.length);
  let [first, last] = [-1, -1];
  for (let i = 0; i < counts.length; i++) {
    if (Number.isNaN(counts[i])) continue;
    for (let j = last + 1; fill && last >= 0 && j < i; j++)
      counts[j] = Math.round(counts[last] + ((counts[i] - counts[last]) * (j - last)) / (i - last));
    if (first < 0) first = i;
    last = i;
  }
  return { counts, first: Math.max(0, first), last };
}

/** A backlog is lone if it is this many times any other report within a week. */
const LONE = 3;

/**
 * The papers fit running totals as published, lumps and all. That will not do where counts are still open, or a
 * lone backlog lies in the periods from this one on.
 */
export function hasDoubtfulTotal({ series: { values }, findings, open }: Observed, from: number): boolean {
  const isLone = (index: number): boolean =>
    values.every((value, i) => i === index || Math.abs(i - index) > 7 || !(LONE * value > values[index]));
  return (
    open.length > 0 ||
    findings.some(({ code, index }) => code === 'backlog' && index >= from && isLone(index))
  );
}
