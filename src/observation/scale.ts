import { wholeOf } from '../data/measures';
import type { Series } from '../data/series';
import { clamp } from '../stats/special';
import { median } from '../stats/summary';

/** The median value is taken to rest on a number of cases within these, or down to `coarse` if it moves in large steps, and to 1 if those are single cases. */
const TYPICAL_CASES = { coarse: 10, fewest: 30, most: 2000 };
/** The median of the square of a standard normal variable. */
const MEDIAN_SQUARE = 0.455;

/** Rounded, so that the same values in another unit give the very same counts. */
function rounded(value: number): number {
  if (!(Math.abs(value) > 1e-12 && Math.abs(value) < 1e12)) return value;
  let unit = 1;
  while (Math.abs(value) * unit < 1e5) unit *= 10;
  return Math.round(value * unit) / unit;
}

/** As with a few cases over a fixed population: the low values are once, twice or three times the smallest. */
function areMultiples(values: Float64Array, smallest: number): boolean {
  const low = values.map((value) => value / smallest).filter((times) => times < 3.5);
  return (
    low.length >= 5 &&
    low.some((times) => times > 1.5) &&
    low.every((times) => Math.abs(times - Math.round(times)) < 0.1)
  );
}

/**
 * Cases per unit of a rate or share, whose denominator is seldom given. It is judged from how much the values jump
 * about, as the square root of a Poisson count has a variance of a quarter.
 */
export function casesPerUnit({ measure, values }: Series): number {
  if (measure.kind === 'count' || measure.kind === 'stock') return 1;
  const positive = values.filter((value) => value > 0);
  const typical = median(positive);
  if (!(typical > 0)) return 1;
  const roots = values.filter(Number.isFinite).map((value) => Math.sqrt(rounded(value / typical)));
  const bends = roots
    .map((root, i) => (root - 2 * roots[i - 1] + roots[i - 2]) ** 2)
    .filter((bend) => bend > 0);
  const variance = median(bends) / (6 * MEDIAN_SQUARE);
  // The smallest value is at least one case.
  const smallest = positive.reduce((least, value) => Math.min(least, value));
  const coarse = areMultiples(positive, smallest) ? 1 : TYPICAL_CASES.coarse;
  const fewest = clamp(rounded(typical / smallest), coarse, TYPICAL_CASES.fewest);
  return clamp(1 / (4 * variance) || 0, fewest, TYPICAL_CASES.most) / typical;
}

/** The most that the measure can be, in its own unit. A share that has passed the whole is of something else. */
export function ceilingOf({ series: { measure, values }, scale }: { series: Series; scale: number }): number {
  const whole = wholeOf(measure) ?? Infinity;
  return values.some((count) => count / scale > 1.0001 * whole) ? Infinity : whole;
}

/** The series as counts, which is all that the models and the rest of this stage know. */
export function asCounts(series: Series, scale: number): Series {
  if (scale === 1) return series;
  const scaled = (values: Float64Array): Float64Array => values.map((value) => rounded(scale * value));
  const { values, revisions } = series;
  return {
    ...series,
    values: scaled(values),
    revisions: revisions && { ...revisions, value: scaled(revisions.value) },
  };
}
