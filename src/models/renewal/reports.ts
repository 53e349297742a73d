import type { Day } from '../../data/days';
import { dayAt, type Series } from '../../data/series';
import { Refusal } from '../contract';

/** A count and the days that it covers. */
export interface Report {
  first: number;
  last: number;
  count: number;
}

export interface Reports {
  /** Their days count from `start`. */
  reports: Report[];
  start: Day;
  days: number;
  notices: string[];
}

const DEFAULT_DAYS = { 1: 120, 7: 140 };
/** A series up to this much longer than the default is fitted whole. */
const SLACK_DAYS = 30;
const MOST_DAYS = 731;
const LONGEST_REPORT = 28;
const LONGEST_SILENCE = 60;
/** Zeros where this many cases were due are days without a report: by chance, under one in a thousand. */
const IMPLAUSIBLY_MISSED = 7;
const FEWEST_CASES = 5;
const FEWEST_REPORTS = 3;

/** Every report of the series, with the days that went unreported joined to the report that made up for them. */
function allReports(series: Series): Report[] {
  const { cases, step, fromCumulative } = series;
  const catchesUp = fromCumulative || step === 1;
  const reports: Report[] = [];
  let covered = dayAt(series, fromCumulative ? 0 : -1);
  let zeros = 0;
  for (let i = fromCumulative ? 1 : 0; i < cases.length; i++) {
    const count = cases[i];
    const last = dayAt(series, i);
    if (Number.isNaN(count) && fromCumulative) continue;
    let first = covered + 1;
    covered = last;
    if (count > 0 && zeros > 0 && catchesUp && zeros < reports.length) {
      const silentFrom = reports[reports.length - zeros].first;
      const span = last - silentFrom + 1;
      if (span <= LONGEST_REPORT && (count * (first - silentFrom)) / span >= IMPLAUSIBLY_MISSED) {
        reports.length -= zeros;
        first = silentFrom;
      }
    }
    zeros = count === 0 ? zeros + 1 : 0;
    if (count >= 0 && last - first < LONGEST_REPORT) reports.push({ first, last, count });
  }
  return reports;
}

/** How many zeros at the end are days whose report has not come yet. */
function awaited(reports: Report[]): number {
  const end = reports.findLastIndex(({ count }) => count > 0) + 1;
  const zeros = reports.length - end;
  if (zeros === 0 || end === 0) return 0;
  const recent = reports.slice(0, end).filter(({ last }) => last > reports[end - 1].last - 7);
  const rate =
    recent.reduce((total, { count }) => total + count, 0) / (reports[end - 1].last - recent[0].first + 1);
  const usualGap = Math.max(...recent.map(({ first, last }) => last - first));
  return rate >= IMPLAUSIBLY_MISSED || zeros <= usualGap ? zeros : 0;
}

/** Picks the window and turns its counts into reports. Throws a Refusal if they are too few to fit. */
export function readReports(series: Series, from: Day | undefined): Reports {
  const notices: string[] = [];
  const all = allReports(series);
  const end = dayAt(series, series.cases.length - 1);
  const pending = series.step === 1 ? awaited(all) : 0;
  all.length -= pending;
  if (pending > 0) {
    const days = pending === 1 ? 'day shows' : `${pending} days show`;
    notices.push(`The last ${days} zero, which is read as not yet reported.`);
  }
  const to = all.at(-1)?.last ?? end;
  if (end - to > LONGEST_SILENCE) throw new Refusal(`There has been no report for ${end - to} days.`);

  const usual = DEFAULT_DAYS[series.step];
  const firstCase = all.find(({ count }) => count > 0)?.first ?? to;
  const wanted = from ?? (to - firstCase < usual + SLACK_DAYS ? firstCase : to - usual + 1);
  if (to - Math.max(wanted, firstCase) >= MOST_DAYS) notices.push('Only the last two years are fitted.');
  const inWindow = all.filter(({ first, last }) => first > to - MOST_DAYS && last >= wanted);
  const kept = inWindow.slice(
    Math.max(
      0,
      inWindow.findIndex(({ count }) => count > 0),
    ),
  );
  if (kept.reduce((total, { count }) => total + count, 0) < FEWEST_CASES) {
    throw new Refusal(`A trend needs at least ${FEWEST_CASES} recent cases, and there are fewer.`);
  }
  if (kept.length < FEWEST_REPORTS) {
    throw new Refusal(`A trend needs at least ${FEWEST_REPORTS} reports since the first case.`);
  }

  const start = kept[0].first;
  const days = to - start + 1;
  const joined = kept.filter(({ first, last }) => last - first >= series.step).length;
  const missing = kept.reduce((left, { first, last }) => left - (last - first + 1), days);
  if (joined > 0) {
    const these = joined === 1 ? 'One report follows' : `${joined} reports follow`;
    notices.push(`${these} days without one, and ${joined === 1 ? 'is' : 'are'} read as covering those too.`);
  }
  if (missing > 0) {
    const these = missing === 1 ? 'One day' : `${missing} days`;
    notices.push(`${these} with a missing or negative count ${missing === 1 ? 'is' : 'are'} left out.`);
  }
  const reports = kept.map(({ first, last, count }) => ({ first: first - start, last: last - start, count }));
  return { reports, start, days, notices };
}
