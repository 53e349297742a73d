/** The precision of the belief that a weekday is like any other, and the variance of a ratio beyond chance in counts. */
const EVEN = 10;
const SCATTER = 0.003;

/** The mean of the seven days around one. NaN unless all are known. */
export function weekAround(counts: Float64Array, day: number): number {
  let total = 0;
  for (let i = day - 3; i <= day + 3; i++) total += Math.max(0, counts[i]);
  return total / 7;
}

/**
 * How far a weekday's counts stand above the weeks around them, over `latest` and the same day of earlier weeks.
 * Each week's ratio counts by its precision, so small counts leave the effect near 1, unless `even` is 0.
 */
export function weekdayEffect(counts: Float64Array, latest: number, weeks: number, even = EVEN): number {
  let ratios = even;
  let weights = even;
  for (let day = latest; day >= 3 && day > latest - 7 * weeks; day -= 7) {
    const around = weekAround(counts, day);
    if (!(around > 0)) continue;
    const weight = 1 / (1 / around + SCATTER);
    ratios += (weight * Math.max(0, counts[day])) / around;
    weights += weight;
  }
  return ratios / weights;
}
