import { type Day, formatDay } from '../../data/days';
import { dayAt, indexAt, lastDay } from '../../data/series';
import { concernsOf } from '../../observation/findings';
import { LONGEST_GAP_DAYS } from '../../observation/gaps';
import type { Observed } from '../../observation/observe';
import { periodsOf, type Report } from '../../observation/reports';
import { sum } from '../../stats/summary';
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
/** A shorter silence may hide cases that were not found. */
const SHORTEST_SILENCE = 21;

/** Why these reports are too few for a trend, if they are. */
function shortfallOf(reports: readonly Report[]): 'cases' | 'spread' | 'reports' | undefined {
  if (sum(reports.map(({ count }) => count)) < FEWEST_CASES) return 'cases';
  if (reports.filter(({ count }) => count > 0).length < 2) return 'spread';
  return reports.length < FEWEST_REPORTS ? 'reports' : undefined;
}

/**
 * The index of the last report that ends a long silence and begins an outbreak, or 0. Earlier cases cannot have
 * caused its cases, and would need an Re of hundreds to do so.
 */
function newIntroduction(reports: readonly Report[], silentDays: number): number {
  const to = reports[reports.length - 1].last;
  let [found, lastCase, silent] = [0, reports[0].last, 0];
  reports.forEach(({ first, last, count }, k) => {
    if (count === 0) {
      silent += periodsOf(reports[k]);
      return;
    }
    // Days without a report may have had cases.
    if (silent >= silentDays || first - lastCase > Math.max(silentDays, LONGEST_GAP_DAYS)) {
      const shortfall = shortfallOf(reports.slice(k));
      // One that is too young to fit is still no part of the last.
      if (!shortfall || (shortfall !== 'cases' && to - last < 7)) found = k;
    }
    [lastCase, silent] = [last, 0];
  });
  return found;
}

/** Many may have been published since that day, and then set aside. */
function whyTooFew(observed: Observed, since: Day): string {
  const { series } = observed;
  const recent = series.values.subarray(Math.max(0, indexAt(series, since)));
  if (recent.every(Number.isNaN)) return 'There is no usable recent report.';
  const published = recent.filter((count) => count > 0);
  const wereEnough = sum(published) >= FEWEST_CASES;
  if (wereEnough && published.length === 1) return 'A trend needs cases in more than one report.';
  const fewer = wereEnough ? 'fewer are left once odd reports are set aside' : 'there are fewer';
  const concerns = concernsOf(observed).map(({ message }) => message);
  return [`A trend needs at least ${FEWEST_CASES} recent cases, and ${fewer}.`, ...concerns].join(' ');
}

export interface WindowChoice {
  from?: Day;
  /** Days without a report before the first. */
  runUp: number;
  /** No chain of infection bridges more days than this without a case. */
  longestInterval: number;
}

/** The reports to fit. Throws a Refusal if they are too few. */
export function chooseWindow(observed: Observed, { from, runUp, longestInterval }: WindowChoice): Window {
  const { series, reports } = observed;
  const notices: string[] = [];
  const all = reports.map((report) => ({
    ...report,
    first: dayAt(series, report.first - 1) + 1,
    last: dayAt(series, report.last),
  }));
  const end = lastDay(series);
  const to = all.at(-1)?.last ?? end;
  refuseIfStale(observed, to, end);

  const usual = DEFAULT_DAYS[series.step];
  const firstCase = all.find(({ count }) => count > 0)?.first ?? to;
  const wanted = from ?? (to - firstCase < usual + SLACK_DAYS ? firstCase : to - usual + 1);
  if (to - Math.max(wanted, firstCase) >= MOST_DAYS) notices.push('Only the last two years are fitted.');
  const inWindow = all.filter(({ first, last }) => first > to - MOST_DAYS && last >= wanted);
  const sinceFirstCase = inWindow.slice(
    Math.max(
      0,
      inWindow.findIndex(({ count }) => count > 0),
    ),
  );
  if (shortfallOf(sinceFirstCase) === 'cases') throw new Refusal(whyTooFew(observed, wanted));
  const skipped =
    from === undefined ? newIntroduction(sinceFirstCase, Math.max(SHORTEST_SILENCE, longestInterval)) : 0;
  const kept = sinceFirstCase.slice(skipped);
  const anew = `The cases from ${formatDay(kept[0].last, observed.dated)} came after a long silence, and are read as a new outbreak.`;
  const refusal = (need: string): Refusal =>
    new Refusal(`${skipped > 0 ? `${anew} ` : ''}A trend needs ${need}.`);
  const shortfall = shortfallOf(kept);
  if (shortfall === 'spread') throw refusal('cases in more than one report');
  if (shortfall) throw refusal(`at least ${FEWEST_REPORTS} reports since the first case`);
  if (skipped > 0) notices.push(anew);
  const start = kept[0].first - runUp;
  const shifted = kept.map((report) => ({
    ...report,
    first: report.first - start,
    last: report.last - start,
  }));
  return { reports: shifted, start, days: to - start + 1, notices };
}
