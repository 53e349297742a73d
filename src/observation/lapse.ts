// A holiday or an outage takes a working day's reports out of the last week, which then passes for a fall.
import { range } from 'd3-array';
import { clamp } from '../stats/special';
import { median, sum } from '../stats/summary';
import type { Judged } from './outliers';
import { periodsOf } from './reports';

const WEEKS_BEFORE = 3;
/** A working day usually holds this share of its week, and in each earlier week held `steadily` of its usual share. */
const WORKING_DAY = { share: 0.05, steadily: 0.5 };
/** A lapsed day holds under this share of what the week's other days suggest, which is at least so many cases. */
const LAPSED = { share: 0.4, cases: 10 };
/** No more of a week than this is put down to a lapse, and a smaller lack than `least` is let be. */
const LACK = { most: 0.6, least: 0.05 };
/** The share of the growth before the last week that is expected to go on, and the most of it that counts. */
const TREND = { momentum: 0.7, fastest: 1.6 };
/** On the log scale: how much of a lack the following weeks bore out, and the doubt about that. */
const BORNE_OUT = { share: 0.7, doubt: 0.5 };

export interface Lapse {
  /** The indices of the lapsed days. */
  days: number[];
  /** The cases that the last week is taken to lack, and that as a share of those that it has. */
  missing: number;
  share: number;
  /** The standard deviation of the log of that week's total. */
  doubt: number;
}

/** Each weekday's share of a week. Nothing if the weeks have no common pattern. */
function weekdaysOf(weeks: Float64Array[]): { share: number; working: boolean; steady: boolean }[] {
  const shares = range(7).map((day) => weeks.map((week) => week[day] / sum(week)));
  const usual = shares.map(median);
  const total = sum(usual);
  if (!(total > 0.5)) return [];
  return usual.map((share, day) => ({
    share: share / total,
    working: share / total > WORKING_DAY.share,
    steady: Math.min(...shares[day]) > (WORKING_DAY.steadily * share) / total,
  }));
}

/** In the seven days to index `last` of a daily series. `counts` may have made up for it already. */
export function lapseOf(values: Float64Array, counts: Float64Array, last: number): Lapse | undefined {
  const first = last - 6;
  if (first < 7 * WEEKS_BEFORE) return undefined;
  const weekOf = (days: Float64Array, back: number): Float64Array =>
    days.slice(first - 7 * back, last + 1 - 7 * back);
  const [week, ...before] = range(WEEKS_BEFORE + 1).map((back) =>
    weekOf(values, back).map((value) => Math.max(0, value) || 0),
  );
  const working = weekdaysOf(before)
    .map((weekday, day) => ({ ...weekday, index: first + day, impliedWeek: week[day] / weekday.share }))
    .filter(({ working }) => working);
  const typical = median(working.map(({ impliedWeek }) => impliedWeek)) || sum(before[0]);
  const lapsed = working.filter(
    ({ steady, share, impliedWeek }) =>
      steady && impliedWeek < LAPSED.share * typical && share * typical >= LAPSED.cases,
  );
  const others = working.filter((day) => !lapsed.includes(day));
  const [counted, previous, earlier] = range(3).map((back) => sum(weekOf(counts, back)));
  const lack = Math.log(
    Math.min(
      median(others.map(({ impliedWeek }) => impliedWeek)),
      counted / (1 - Math.min(LACK.most, sum(lapsed.map(({ share }) => share)))),
      // The other days may hold the lapsed day's cases already, so only a shortfall against the trend counts.
      previous * clamp(previous / earlier, 1 / TREND.fastest, TREND.fastest) ** TREND.momentum,
    ) / counted,
  );
  if (!(lack > LACK.least)) return undefined;
  const share = Math.expm1(BORNE_OUT.share * lack);
  return {
    days: lapsed.map(({ index }) => index),
    missing: Math.round(counted * share),
    share,
    doubt: BORNE_OUT.doubt * lack,
  };
}

/** Shares the missing cases among the lapsed days, in the counts and in the reports that cover them. */
export function makeUpFor({ days, missing }: Lapse, counts: Float64Array, judged: readonly Judged[]): void {
  const each = Math.round(missing / days.length);
  for (const day of days) {
    counts[day] += each;
    const { report } = judged.findLast(({ report }) => report.first <= day) as Judged;
    report.count += each;
    report.oddDoubt = Math.hypot(report.oddDoubt, BORNE_OUT.doubt / Math.sqrt(periodsOf(report)));
  }
}
