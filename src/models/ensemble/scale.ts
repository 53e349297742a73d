// Counts are modelled as logs, so that growth is a slope and regions of any size can be pooled.

/** Keeps zero finite. */
const OFFSET = 1;

/** Weekly counts vary a little more than Poisson counts do. */
const COUNT_DISPERSION = 1.3;

export function toLevel(count: number): number {
  return Math.log(count + OFFSET);
}

export function toCount(level: number): number {
  return Math.max(0, Math.exp(level) - OFFSET);
}

/** The variance of a week's level that comes from chance in small counts. */
export function countNoise(level: number): number {
  return COUNT_DISPERSION * Math.exp(-Math.max(0, level));
}
