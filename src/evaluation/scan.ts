import type { Day } from '../data/days';
import { dayAt, firstCaseIn, type Intervention, type Series } from '../data/series';
import type { FitRequest } from '../engine/request';
import type { HoldoutRequest, Scored } from './pit-check';

export const SCAN_TEST_DAYS = 7;

/** A change in policy can show in reports for about this many days. */
export const POLICY_LAG = 21;

/** Two weeks, as in section 6 of Huang et al.; weekly data need more to give a model something to fit. */
export function scanTrainingDays(series: Series): number {
  return series.step === 1 ? 14 : 56;
}

/** Every training window from the first report above zero, with its test week ending by `last`. */
export function scanRequests(
  request: FitRequest,
  series: Series,
  trainingDays: number,
  last: Day,
): HoldoutRequest[] {
  const firstCase = firstCaseIn(series);
  if (firstCase < 0) return [];
  const requests: HoldoutRequest[] = [];
  for (let index = firstCase + Math.ceil(trainingDays / series.step) - 1; ; index++) {
    const asOf = dayAt(series, index);
    if (asOf + SCAN_TEST_DAYS > last) return requests;
    requests.push({
      ...request,
      region: series.region,
      from: asOf - trainingDays + 1,
      asOf,
      horizon: SCAN_TEST_DAYS,
    });
  }
}

export type Surprise = 'fewer' | 'more';

/** Whether the test week fell outside the forecast's 95% range. */
export function surpriseOf({ observed, q025, q975 }: Scored): Surprise | undefined {
  if (observed < q025) return 'fewer';
  return observed > q975 ? 'more' : undefined;
}

/** Consecutive windows that surprised in one direction. */
export interface Episode {
  surprise: Surprise;
  /** The first and last test day. */
  first: Day;
  last: Day;
  windows: number;
  /** Policies dated from `POLICY_LAG` days before the first test day to the last. */
  policies: Intervention[];
}

function policiesNear(policies: readonly Intervention[], first: Day, last: Day): Intervention[] {
  return policies.filter(({ day }) => day >= first - POLICY_LAG && day <= last);
}

/** `windows` are in order of date. */
export function findEpisodes(
  windows: readonly Scored[],
  step: number,
  policies: readonly Intervention[],
): Episode[] {
  const runs: Omit<Episode, 'policies'>[] = [];
  for (const window of windows) {
    const surprise = surpriseOf(window);
    if (!surprise) continue;
    const last = window.asOf + SCAN_TEST_DAYS;
    const run = runs.at(-1);
    if (run?.surprise === surprise && run.last === last - step) {
      run.last = last;
      run.windows++;
    } else runs.push({ surprise, first: window.asOf + 1, last, windows: 1 });
  }
  return runs.map((run) => ({ ...run, policies: policiesNear(policies, run.first, run.last) }));
}

export interface SurpriseRate {
  windows: number;
  surprises: number;
}

/** How often windows surprised soon after a policy date, and how often at other times. */
export function surpriseRates(
  windows: readonly Scored[],
  policies: readonly Intervention[],
): { afterPolicy: SurpriseRate; otherwise: SurpriseRate } {
  const rates = { afterPolicy: { windows: 0, surprises: 0 }, otherwise: { windows: 0, surprises: 0 } };
  for (const window of windows) {
    const near = policiesNear(policies, window.asOf + 1, window.asOf + SCAN_TEST_DAYS).length > 0;
    const rate = near ? rates.afterPolicy : rates.otherwise;
    rate.windows++;
    if (surpriseOf(window)) rate.surprises++;
  }
  return rates;
}
