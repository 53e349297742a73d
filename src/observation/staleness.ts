import type { Day } from '../data/days';

/** The most days that a last report may lie back, for each use of it. */
export const OLDEST_REPORT = {
  /** Beyond this, the answer carries a warning. */
  warning: 13,
  /** To speak of the present, and to be on its map. A weekly report is up to two weeks old, or three after a holiday. */
  present: 21,
  /** To be exported or scored as a forecast of the next four weeks. */
  forecast: 28,
  /** To be fitted at all. */
  fit: 60,
};

export function isStale(use: keyof typeof OLDEST_REPORT, lastReport: Day, day: Day): boolean {
  return day - lastReport > OLDEST_REPORT[use];
}
