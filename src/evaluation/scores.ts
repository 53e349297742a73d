import { quantileSorted } from '../stats/summary';

/** The 23 quantile levels that the forecast hubs ask for. */
export const HUB_LEVELS = [
  0.01, 0.025, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85,
  0.9, 0.95, 0.975, 0.99,
] as const;

export type HubLevel = (typeof HUB_LEVELS)[number];

/** A forecast's value at each of `HUB_LEVELS`. */
export type Quantiles = readonly number[];

const INTERVALS = { 50: [0.25, 0.75], 80: [0.1, 0.9], 95: [0.025, 0.975] } as const;
export type CoverageLevel = keyof typeof INTERVALS;
export const COVERAGE_LEVELS: readonly CoverageLevel[] = [50, 80, 95];

export function hubQuantiles(sortedDraws: ArrayLike<number>): Quantiles {
  return HUB_LEVELS.map((level) => quantileSorted(sortedDraws, level));
}

export function quantileAt(quantiles: Quantiles, level: HubLevel): number {
  return quantiles[HUB_LEVELS.indexOf(level)];
}

/**
 * The weighted interval score, as twice the mean pinball loss. It is in the units of the counts, lower is
 * better, and for a forecast without spread it is the absolute error.
 */
export function weightedIntervalScore(quantiles: Quantiles, observed: number): number {
  let loss = 0;
  HUB_LEVELS.forEach((level, k) => {
    loss += (Number(observed < quantiles[k]) - level) * (quantiles[k] - observed);
  });
  return (2 * loss) / HUB_LEVELS.length;
}

/** Whether the central interval, ends included, holds the outcome. */
export function covers(quantiles: Quantiles, level: CoverageLevel, observed: number): boolean {
  const [low, high] = INTERVALS[level];
  return observed >= quantileAt(quantiles, low) && observed <= quantileAt(quantiles, high);
}
