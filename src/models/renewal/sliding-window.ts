import type { Day } from '../../data/days';
import type { Series } from '../../data/series';
import { observe, type Reading } from '../../observation/observe';
import { rateOf } from '../../observation/reports';
import { gammaCdf, gammaQuantile } from '../../stats/gamma-distribution';
import { generationInterval, infectiousness } from './generation-interval';
import { chooseWindow } from './window';

const WINDOW = 7;
/** A gamma prior with mean 5 and standard deviation 5. */
const PRIOR = { shape: 1, rate: 0.2 };

export interface WindowEstimate {
  /** The window's last day. */
  day: Day;
  mean: number;
  q025: number;
  median: number;
  q975: number;
  /** P(Re > 1). */
  growthProbability: number;
}

/**
 * Re over each 7-day window, after Cori et al. (2013): counts are Poisson with mean Re Λ, so the posterior
 * is gamma. `daily[0]` is the count of day `start`, which only seeds the first window.
 */
export function slidingWindow(
  daily: Float64Array,
  interval: ArrayLike<number>,
  start: Day,
): WindowEstimate[] {
  const pressure = daily.map((_, day) => infectiousness(daily, day, interval));
  const estimates: WindowEstimate[] = [];
  for (let last = WINDOW; last < daily.length; last++) {
    let { shape, rate } = PRIOR;
    for (let day = last - WINDOW + 1; day <= last; day++) {
      shape += daily[day];
      rate += pressure[day];
    }
    estimates.push({
      day: start + last,
      mean: shape / rate,
      q025: gammaQuantile(0.025, shape) / rate,
      median: gammaQuantile(0.5, shape) / rate,
      q975: gammaQuantile(0.975, shape) / rate,
      growthProbability: 1 - gammaCdf(rate, shape),
    });
  }
  return estimates;
}

/**
 * The sliding-window estimate for any series, already cut at its as-of date. A report is spread evenly
 * over its days, and a missing day repeats the one before. Throws a Refusal where `renewal` would.
 */
export function slidingWindowOf(
  series: Series,
  reading: Reading,
  { generationMean, generationSd }: { generationMean: number; generationSd: number },
  from?: Day,
): WindowEstimate[] {
  const interval = generationInterval(generationMean, generationSd);
  const { reports, start, days } = chooseWindow(observe(series, reading), {
    from,
    runUp: 0,
    longestInterval: interval.length,
  });
  const daily = new Float64Array(days);
  for (const report of reports) daily.fill(rateOf(report), report.first);
  // Until a generation has passed, cases from before the first day are missing from Λ.
  const settled = start + WINDOW + generationMean;
  return slidingWindow(daily, interval, start).filter(({ day }) => day >= settled);
}
