import { type Interval, intervalOf } from '../stats/interval';
import { quantileSorted } from '../stats/summary';

const SAMPLE_SIZE = 200;

/** When a share of a wave's final total is reached. */
export interface FlatPoint {
  share: number;
  day: Interval;
  /** Evenly spaced quantiles of the day. */
  sample: Float64Array;
  /** The median running total at that share. */
  total: number;
}

export interface LevellingOff {
  /** The day on which 99% of the wave is reached. */
  levelsOff?: Interval;
  /** Why there is no such day: in a word or two, and in a phrase. */
  doubt?: { label: string; brief: string };
}

export function flatPoint(share: number, drawnDays: Float64Array, total: number): FlatPoint {
  const days = drawnDays.toSorted();
  const sample = new Float64Array(SAMPLE_SIZE).map((_, k) => quantileSorted(days, (k + 0.5) / SAMPLE_SIZE));
  return { share, day: intervalOf(days), sample, total };
}
