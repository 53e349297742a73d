// A week that is off by half passes for a turn. If the next is back on course, it is then that one which looks odd.
import { expectedOf, extrapolate, logRatio } from './expectation';
import { type Judged, type Judgement, ODD } from './outliers';
import { periodsOf, rateOf } from './reports';

const LONE = {
  /** It is off by this factor, and by so many standard deviations. */
  ratio: 1.5,
  deviations: 2.5,
  /** The share of its departure that the last report keeps lies between these. */
  kept: [-0.6, 0.4],
};

/** The weekly report before the last, with the count that it would have had, if those on both sides show it to be odd. */
export function loneWeekOf({ judged, track }: Judgement, step: number): Judged | undefined {
  if (judged.length < 3) return undefined;
  const [before, lone, { report: last }] = judged.slice(-3);
  const { report, expected, noise } = lone;
  if (periodsOf(report) * step < 7 || last.first !== report.last + 1) return undefined;
  const course = track.slice();
  extrapolate(course, report.first, last.last, step, ODD.fastest);
  const surprise = logRatio(report.count, expected);
  const kept = logRatio(last.count, expectedOf(course, last)) / surprise;
  const between =
    Math.sqrt(track[before.report.last] * rateOf(last)) * periodsOf(report) * report.completeness;
  const usual = surprise > 0 ? Math.max(expected, between) : Math.min(expected, between);
  // A line between two reports misses by half as much as one carried on from them.
  const spread = Math.sqrt((noise / 2) ** 2 + 1.5 / (usual + 1) + report.lateDoubt ** 2);
  const off = Math.sign(surprise) * logRatio(report.count, usual);
  return off > Math.max(Math.log(LONE.ratio), LONE.deviations * spread) &&
    kept > LONE.kept[0] &&
    kept < LONE.kept[1]
    ? { ...lone, usual }
    : undefined;
}
