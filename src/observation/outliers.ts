// Holds each report against what those before it led one to expect, and those after it bear out.
import { median, quantile, sum } from '../stats/summary';
import { joinDisplaced } from './displaced';
import { expectedOf, extrapolate, logRatio } from './expectation';
import { periodsOf, type Report, rateOf } from './reports';

export const ODD = {
  /** In standard deviations: a report further out than `doubtful` counts for less, and one past `outlying` not at all. */
  doubtful: 2.5,
  outlying: 3.5,
  /** A daily report this far below may have its cases in the next ones. */
  displaced: 2,
  /** An outlier is also this many times too high or low, by the days that it covers, and this many cases. */
  ratio: { 1: 2, 7: 2.5 },
  cases: 20,
  /** Of a report's log about its expected value: the first guess, the least, and how fast it is learnt. */
  firstNoise: 0.25,
  leastNoise: { 1: 0.1, 7: 0.15 },
  learningRate: 0.06,
  /** Growth in a week beyond this is not expected to go on. */
  fastest: 3,
  /** After more days without a report, nothing is expected of the next. */
  gap: 13,
  /** A daily report within this factor of that of one or two weeks before follows the rhythm of reporting. */
  rhythm: 1.5,
};

export interface Judged {
  report: Report;
  /** Its count as the periods before it suggest, and how far reports have lately strayed from that. */
  expected: number;
  noise: number;
  /** Set on an outlier: the count that it would have had. */
  usual?: number;
}

export interface Judgement {
  judged: Judged[];
  /** By period, the eventual counts without the outliers, and without short gaps after the first week. */
  track: Float64Array;
}

/** Sets `oddDoubt` on the reports. `trusted` ones are taken at their word, and one is `known` to be an outlier. */
export function judgeReports(
  published: readonly Report[],
  length: number,
  step: 1 | 7,
  trusted: (report: Report, isLow: boolean) => boolean,
  known?: Pick<Judged, 'report' | 'usual'>,
): Judgement {
  const track = new Float64Array(length).fill(Number.NaN);
  const judged: Judged[] = [];
  let variance = ODD.firstNoise ** 2;
  // A second judgement starts afresh, and leaves the first as it was.
  const reports = known ? published.map((report) => ({ ...report, oddDoubt: 0 })) : [...published];
  const asPublished = new Float64Array(length);
  for (const { last, count } of published) asPublished[last] = count;
  const isSuddenlyLow = (report: Report, noise: number): boolean => {
    const expected = expectedOf(track, report);
    return (
      logRatio(report.count, expected) < -ODD.displaced * noise &&
      !trusted(report, true) &&
      !recursWeekly(asPublished, report, expected)
    );
  };
  for (let k = 0; k < reports.length; k++) {
    const unreported = (reports[k - 1] ?? reports[k]).last + 1;
    if ((reports[k].first - unreported) * step <= ODD.gap) {
      extrapolate(track, unreported, reports[k].last, step, ODD.fastest);
      // Samples of some days a week would never make up a first week to go by.
      if (Number.isNaN(track[unreported]))
        track.fill(track[unreported - 1] ?? Number.NaN, unreported, reports[k].first);
    } else track.fill(Number.NaN, unreported);
    // A daily series may be reported by the week.
    const span = periodsOf(reports[k]) * step >= 7 ? 7 : 1;
    const noise = Math.max(ODD.leastNoise[span], Math.sqrt(variance));
    if (step === 1 && isSuddenlyLow(reports[k], noise)) joinDisplaced(reports, k, track, ODD.fastest);
    const report = reports[k];
    const { count, first, last, completeness, lateDoubt } = report;
    const expected = expectedOf(track, report);
    const entry: Judged = { report, expected, noise };
    const chance = 1 / (Math.min(count, expected) / 2 + expected / 2 + 1) + lateDoubt ** 2;
    const spread = Math.sqrt(noise ** 2 + chance);
    const surprise = logRatio(count, expected);
    if (last === known?.report.last) entry.usual = known.usual;
    else if (Math.abs(surprise) > ODD.doubtful * spread && !trusted(report, surprise < 0)) {
      const usual = borneOut(track, reports, judged, entry, step);
      const left = Math.abs(logRatio(count, usual));
      const isFar = left > ODD.outlying * spread && left > Math.log(ODD.ratio[span]);
      if (
        isFar &&
        Math.abs(count - usual) >= ODD.cases &&
        !(step === 1 && recursWeekly(asPublished, report, expected))
      )
        entry.usual = usual;
      else report.oddDoubt = Math.sqrt(Math.max(0, (left / ODD.doubtful) ** 2 - spread ** 2));
    }
    if (!Number.isNaN(surprise))
      variance += ODD.learningRate * (Math.min(surprise ** 2, (2 * spread) ** 2) - chance - variance);
    variance = Math.max(0, variance);
    // A report that holds little of its count says little, so the rest is taken as expected.
    const eventual =
      (entry.usual ?? count) +
      ((1 - completeness) * (Number.isNaN(expected) ? count : expected)) / completeness;
    // Joined days keep their usual shares, or next week's would be expected to be even.
    for (let i = first; i <= last; i++)
      track[i] = Math.max(0, eventual) * (report.parts ? track[i] / expected : 1 / periodsOf(report));
    judged.push(entry);
  }
  return { judged, track };
}

/** The count nearest to the report's own that is expected, or that the reports beside it bear out. */
function borneOut(
  track: Float64Array,
  reports: Report[],
  before: Judged[],
  { report, expected }: Judged,
  step: number,
): number {
  const isHigh = report.count > expected;
  // A backlog or a holiday can last most of a week.
  const later = reports
    .slice(before.length + 1, before.length + 8)
    .filter(({ first }, k) => k < 3 || (step === 1 && (!isHigh || first <= report.last + 7)));
  if (later.length > 0) extrapolate(track, report.last + 1, later[later.length - 1].last, step, ODD.fastest);
  const ratios = later.map((next) => Math.exp(logRatio(next.count, expectedOf(track, next))));
  const candidates = [expected];
  if (later.length > 0)
    candidates.push(
      expected * (isHigh ? lasting(ratios, periodsOf(report) * step < 7) : quantile(ratios, 0.8)),
    );
  const previous = before.at(-1);
  if (
    previous &&
    previous.usual === undefined &&
    Math.abs(logRatio(previous.report.count, previous.expected)) > Math.LN2
  )
    candidates.push((previous.report.count * periodsOf(report)) / periodsOf(previous.report));
  // A wave may have turned in the weeks that are unknown.
  const kept = before.findLast(({ usual }) => usual === undefined)?.report;
  if (step === 7 && !isHigh && kept && kept.last + 1 < report.first)
    candidates.push(rateOf(kept) * report.completeness * periodsOf(report));
  return isHigh
    ? Math.min(report.count, Math.max(...candidates))
    : Math.max(report.count, Math.min(...candidates));
}

/** How much of a rise the reports after it keep up: the next three, those after two, and the last three once a week's have come. */
function lasting(ratios: number[], isDaily: boolean): number {
  if (ratios.length < 3) return Math.min(...ratios);
  const soon = median(ratios.slice(0, 3));
  if (!isDaily) return soon;
  return Math.min(soon, ratios.length < 7 ? Math.max(...ratios.slice(2)) : median(ratios.slice(-3)));
}

function recursWeekly(asPublished: Float64Array, { first, last, count }: Report, expected: number): boolean {
  return [7, 14].some((days) => {
    const then = first < days ? 0 : sum(asPublished.subarray(first - days, last + 1 - days));
    return then > 0 && (count > expected ? count < ODD.rhythm * then : ODD.rhythm * count > then);
  });
}
