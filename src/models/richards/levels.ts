import { LEVEL_SHARE } from './curve';

/** A peak is past once counts have fallen by the first factor, and a new wave is a rise by the second after that. */
const FALL = 1.25;
const RISE = 1.5;
/** A rise smaller than this share of the highest level in the quarter before is not a new wave. */
const LEAST_RISE = 0.05;
const QUARTER = 91;
/** A fall has stalled if it is less than a tenth over this many days. */
const STALL_DAYS = 21;

/** Counts per week around each period, under a triangular window of two weeks. Missing periods are skipped. */
export function weeklyLevels(counts: Float64Array, step: number): Float64Array {
  const reach = step === 1 ? 7 : 2;
  let level = 0;
  return counts.map((_, i) => {
    let total = 0;
    let weights = 0;
    for (let j = Math.max(0, i - reach + 1); j < Math.min(counts.length, i + reach); j++) {
      if (Number.isNaN(counts[j])) continue;
      const weight = reach - Math.abs(i - j);
      total += weight * counts[j];
      weights += weight;
    }
    if (weights > 0) level = ((7 / step) * total) / weights;
    return level;
  });
}

/** Whether one weekly level is above a multiple of another by more than chance would give. */
export function clearlyAbove(high: number, low: number, factor: number): boolean {
  return high > factor * low + 3 * Math.sqrt(high);
}

/** The index of the lowest point between each wave and the next. */
export function findTroughs(levels: Float64Array, step: number): number[] {
  const troughs: number[] = [];
  let peak = 0;
  let trough: number | undefined;
  for (const [i, level] of levels.entries()) {
    if (trough === undefined) {
      peak = Math.max(peak, level);
      if (clearlyAbove(peak, level, FALL)) trough = i;
    } else if (level <= levels[trough]) trough = i;
    else if (clearlyAbove(level, levels[trough], RISE)) {
      const recentPeak = Math.max(...levels.subarray(Math.max(0, i - QUARTER / step), i));
      if (level - levels[trough] < LEAST_RISE * recentPeak) continue;
      troughs.push(trough);
      peak = level;
      trough = undefined;
    }
  }
  return troughs;
}

export interface Pattern {
  waves: number;
  hasRisen: boolean;
  hasFallen: boolean;
  /** Past the peak, counts have stopped falling, at a level that still adds to the total. */
  hasStalled: boolean;
}

/** Whether two weeks at this level would add more to a wave than is left when it levels off. */
export function stillAdds(weeklyLevel: number, total: number): boolean {
  return 2 * weeklyLevel > (1 - LEVEL_SHARE) * total;
}

export function patternOf(levels: Float64Array, step: number, total: number): Pattern {
  const peak = Math.max(...levels);
  const last = levels[levels.length - 1];
  const earlier = levels.length - 1 - STALL_DAYS / step;
  return {
    waves: findTroughs(levels, step).length + 1,
    hasRisen: clearlyAbove(peak, levels[0], 1),
    hasFallen: clearlyAbove(peak, last, FALL),
    hasStalled: earlier > levels.indexOf(peak) && last > 0.9 * levels[earlier] && stillAdds(last, total),
  };
}
