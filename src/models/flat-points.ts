import { evenSample, type Interval, intervalOf } from '../stats/interval';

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
  return { share, day: intervalOf(days), sample: evenSample(days), total };
}
