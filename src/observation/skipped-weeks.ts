// After weeks without a report, the next may be of its own week, or hold theirs too. Only the counts around it can tell.
import type { Kind } from '../data/measures';
import type { Series } from '../data/series';
import { clamp } from '../stats/special';
import { sum } from '../stats/summary';
import type { Finding } from './findings';
import { IMPLAUSIBLY_MISSED, type Report, rateOf, readReports } from './reports';

/** The chance of a catch-up before its size is seen: after zeros, and after weeks without a number. */
const BEFOREHAND: Partial<Record<Kind, [number, number]>> = { count: [0.5, 0.1], rate: [0.15, 0] };
/** Of a week's log count, about a course that is carried on, or that runs between two reports. */
const STRAYS = { carriedOn: 0.25, between: 0.2 };
const GROWTH = { slowest: 0.7, fastest: 2, cushion: 10 };
/** Equally likely shares of the last week's growth that went on. */
const GOES_ON = [0.25, 0.75, 1];

/** That the report at index `last` covers the weeks from `first`. `before` is the count of the week before them. */
export function chanceOfCatchUp(
  { values, measure }: Series,
  first: number,
  last: number,
  before: number,
): number {
  const prior = BEFOREHAND[measure.kind]?.[Number(Number.isNaN(values[last - 1]))] ?? 0;
  const { slowest, fastest, cushion } = GROWTH;
  const weeks = last - first + 1;
  const next = values[last + 1];
  const isBetween = next > before / 4;
  const lately = clamp((before + cushion) / (values[first - 2] + cushion) || 1, slowest, fastest);
  const growths = isBetween
    ? [((next + cushion) / (before + cushion)) ** (1 / (weeks + 1))]
    : GOES_ON.map((share) => lately ** share);
  const variance = STRAYS[isBetween ? 'between' : 'carriedOn'] ** 2 + 2 / before;
  const likelihood = (expected: number): number =>
    Math.exp(-(Math.log(values[last] / expected) ** 2) / (2 * variance));
  let [ofOwn, ofAll] = [0, 0];
  for (const growth of growths) {
    const course = Array.from({ length: weeks }, (_, week) => before * growth ** (week + 1));
    ofOwn += (1 - prior) * likelihood(course[weeks - 1]);
    ofAll += prior * likelihood(sum(course));
  }
  return ofAll / (ofOwn + ofAll) || 0;
}

/** A reading that has this chance is worth a warning. */
const PLAUSIBLE = 0.1;

/** From `openFrom` on counts are known to be late, so silence there is no pause. With `takesWord`, nor is a missing week. */
export function reportsOf(
  series: Series,
  findings: Finding[],
  openFrom = Infinity,
  takesWord = false,
): Report[] {
  return readReports(series, findings, ({ last }, first, before) => {
    if (last >= openFrom || series.measure.kind === 'stock') return false;
    if (series.step === 1 || series.fromCumulative) return true;
    if (takesWord && Number.isNaN(series.values[last - 1])) return false;
    if (rateOf(before) * (last - first) < IMPLAUSIBLY_MISSED) return false;
    const [chance, weeks] = [chanceOfCatchUp(series, first, last, rateOf(before)), last - first + 1];
    // Until the next report, a surge can pass for any catch-up.
    const isOpen = last === series.values.length - 1 && before.first === before.last;
    if (chance > PLAUSIBLE && (chance < 1 - PLAUSIBLE || isOpen))
      findings.push({ code: 'after-gap', index: last, amount: chance > 0.5 ? weeks : 1 / weeks });
    return chance > 0.5;
  });
}
