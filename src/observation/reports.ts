// Which periods each published number covers.
import type { Series } from '../data/series';
import { median } from '../stats/summary';
import type { Finding } from './findings';

export interface Report {
  /** The indices of the first and last periods that it covers. */
  first: number;
  last: number;
  count: number;
  /** The share of its eventual count that it holds. */
  completeness: number;
  /** The standard deviation of the log of that share. */
  lateDoubt: number;
  /** How much further than usual it may stray from the truth, as a standard deviation of its log. */
  oddDoubt: number;
  /** It holds nothing, or next to nothing for this series. */
  isSilent?: boolean;
  /** As published, where it joins a low report to those that made up for it. */
  parts?: Report[];
}

export const LONGEST_REPORT_DAYS = 28;
/** Silence where this many cases were due is a pause in reporting: by chance, under one in a thousand. */
export const IMPLAUSIBLY_MISSED = 7;

export const periodsOf = ({ first, last }: Report): number => last - first + 1;

/** Per period, once complete. */
export const rateOf = (report: Report): number => report.count / report.completeness / periodsOf(report);

/** A few late cases often trickle in during a pause. Up to this share of the usual rate, a report counts as none. */
export const TRICKLE = 0.05;
/** Where one day brought over `share` of each of two weeks, and so many cases, this share of such a batch counts as none. */
const BATCH = { share: 0.5, cases: 50, trickle: 0.25 };

const usualRate = (reports: readonly Report[]): number => median(reports.slice(-14).map(rateOf)) || 0;

/** Going by the 14 days before `index`. It is 0 if their cases did not come in weekly batches. */
function trickleBetweenBatches(values: Float64Array, index: number): number {
  let smaller = Infinity;
  for (let first = index - 7; first >= index - 14; first -= 7) {
    let [total, most] = [0, 0];
    for (let i = first; i < first + 7; i++) {
      total += Math.max(0, values[i]);
      most = Math.max(most, values[i]);
    }
    if (!(most > BATCH.share * total && most >= BATCH.cases)) return 0;
    smaller = Math.min(smaller, most);
  }
  return BATCH.trickle * smaller;
}

/** Whether a correction fell on a day without new cases in a busy series, and so hides none. */
function fellInPause(values: Float64Array, index: number, reports: readonly Report[]): boolean {
  const rate = usualRate(reports.slice(0, reports.findLastIndex(({ isSilent }) => !isSilent) + 1));
  const most = Math.max(TRICKLE * rate, trickleBetweenBatches(values, index));
  return rate > IMPLAUSIBLY_MISSED && [index, index - 7].some((i) => Math.abs(values[i]) <= most);
}

/**
 * The series' reports in order. A running total's opening balance and corrections are not among them.
 * `endsPause` has the last word on whether a report covers the silent periods from `first`.
 */
export function readReports(
  series: Series,
  findings: Finding[] = [],
  endsPause: (report: Report, first: number, before: Report) => boolean = () => true,
): Report[] {
  const { values, step, fromCumulative } = series;
  const reports: Report[] = [];
  const opening = fromCumulative ? values.findIndex((value) => !Number.isNaN(value)) : -1;
  let [covered, silent, trickle] = [opening, 0, 0];
  const join = (earlier: number, report: Report): void => {
    for (const { first, count } of reports.splice(reports.length - earlier)) {
      report.first = Math.min(report.first, first);
      report.count += count;
    }
  };
  for (let last = opening + 1; last < values.length; last++) {
    const count = values[last];
    if (Number.isNaN(count) && fromCumulative) continue;
    const report: Report = { first: covered + 1, last, count, completeness: 1, lateDoubt: 0, oddDoubt: 0 };
    covered = last;
    const previous = reports.at(-1);
    const followsOn = previous?.last === report.first - 1;
    if (count < 0) {
      const cancels = followsOn && cancelsSpike(reports, count);
      findings.push({ code: cancels ? 'corrected-spike' : 'correction', index: last });
      if (cancels) join(1, report);
      else if (step === 1 && fellInPause(values, last, reports)) report.count = 0;
    }
    if (!(report.count >= 0) || periodsOf(report) * step > LONGEST_REPORT_DAYS) {
      silent = 0;
      continue;
    }
    // A median costs more than the rest of this loop, and only a sharp drop needs one.
    if (silent === 0)
      trickle = previous && report.count < 0.25 * previous.count ? TRICKLE * usualRate(reports) : 0;
    const isSilent = report.count <= Math.max(trickle, step === 1 ? trickleBetweenBatches(values, last) : 0);
    report.isSilent = isSilent;
    const before = reports[reports.length - silent - 1];
    if (before && !isSilent) {
      const first = step === 7 && !fromCumulative ? before.last + 1 : reports[reports.length - silent]?.first;
      if (mayEndPause(first, report, step) && endsPause(report, first, before)) {
        join(silent, report);
        report.first = first;
      }
    }
    if (periodsOf(report) > 1 && count > 0) findings.push({ code: 'catch-up', index: last });
    silent = isSilent ? silent + 1 : 0;
    reports.push(report);
  }
  return reports;
}

function cancelsSpike(reports: readonly Report[], correction: number): boolean {
  const [spike, usual] = [reports[reports.length - 1], median(reports.slice(-8, -1).map(rateOf))];
  return spike.count > 2 * usual * periodsOf(spike) && -correction <= spike.count && -correction > usual;
}

/** Whether cases were due in the silent periods from `first`, had this report covered them. */
function mayEndPause(first: number, report: Report, step: number): boolean {
  const periods = report.last - first + 1;
  return (
    periods * step <= LONGEST_REPORT_DAYS &&
    (report.count / periods) * (report.first - first) >= IMPLAUSIBLY_MISSED
  );
}

/** Shares a total evenly among the periods, in whole counts if it is whole. */
export function spreadOver(
  counts: Float64Array,
  { first, last }: Pick<Report, 'first' | 'last'>,
  total: number,
): void {
  const periods = last - first + 1;
  const isWhole = Number.isInteger(total);
  let before = 0;
  for (let k = 1; k <= periods; k++) {
    const upTo = isWhole ? Math.round((total * k) / periods) : (total * k) / periods;
    counts[first + k - 1] = upTo - before;
    before = upTo;
  }
}
