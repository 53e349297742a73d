import type { Day } from '../../data/days';
import { dayAt, lastDay } from '../../data/series';
import { concernsOf } from '../../observation/findings';
import type { Observed } from '../../observation/observe';
import type { Report } from '../../observation/reports';
import { Refusal } from '../contract';
import { refuseIfStale } from '../stale';

export interface Window {
  /** Their `first` and `last` are days since `start`. */
  reports: Report[];
  start: Day;
  days: number;
  notices: string[];
}

const DEFAULT_DAYS = { 1: 120, 7: 140 };
/** A series up to this much longer than the default is fitted whole. */
const SLACK_DAYS = 30;
const MOST_DAYS = 731;
const FEWEST_CASES = 5;
const FEWEST_REPORTS = 3;

/** The reports to fit, after `runUp` days without any. Throws a Refusal if they are too few. */
export function chooseWindow(observed: Observed, from: Day | undefined, runUp = 0): Window {
  const { series, reports } = observed;
  const notices: string[] = [];
  const all = reports.map((report) => ({
    ...report,
    first: dayAt(series, report.first - 1) + 1,
    last: dayAt(series, report.last),
  }));
  const end = lastDay(series);
  const to = all.at(-1)?.last ?? end;
  refuseIfStale(to, end);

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
    const why = concernsOf(observed).map(({ message }) => ` ${message}`);
    throw new Refusal(
      `A trend needs at least ${FEWEST_CASES} recent cases, and there are fewer.${why.join('')}`,
    );
  }
  if (kept.filter(({ count }) => count > 0).length < 2)
    throw new Refusal('A trend needs cases in more than one report.');
  if (kept.length < FEWEST_REPORTS) {
    throw new Refusal(`A trend needs at least ${FEWEST_REPORTS} reports since the first case.`);
  }
  const start = kept[0].first - runUp;
  const shifted = kept.map((report) => ({
    ...report,
    first: report.first - start,
    last: report.last - start,
  }));
  return { reports: shifted, start, days: to - start + 1, notices };
}
