import type { Day } from '../data/days';
import { dayAt, lastDay } from '../data/series';
import type { Observed } from '../observation/observe';
import { isStale } from '../observation/staleness';
import { observedWeek, reportedWeek } from '../observation/week-totals';
import { sum } from '../stats/summary';

export function daysWithoutCases({ findings, series }: Observed): number | undefined {
  const periods = findings.find(({ code }) => code === 'no-recent-cases')?.amount;
  return periods && periods * series.step;
}

/** A series ends with its last report, so only the as-of date shows that none has come since. */
export function withAge(observed: Observed, asOf: Day): Observed {
  const { series, findings } = observed;
  const last = dayAt(series, series.values.findLastIndex(Number.isFinite));
  if (!isStale('warning', last, asOf) || lastDay(series) + series.step > asOf) return observed;
  const [index, amount] = [series.values.length - 1, Math.floor((asOf - last) / series.step)];
  return {
    ...observed,
    findings: [...findings.filter(({ code }) => code !== 'stale'), { code: 'stale', index, amount }],
  };
}

/** With fewer cases than this in four weeks, an estimate of Re owes more to its prior than to them. */
const FEWEST_FOR_RE = 12;

export function hasTooFewForRe(observed: Observed, to: Day): boolean {
  const cases = sum([0, 7, 14, 21].map((back) => observedWeek(observed, to - back)));
  return cases < FEWEST_FOR_RE || daysWithoutCases(observed) !== undefined;
}

/** That the silence is only a lull, going by how many earlier gaps between cases were half as long or more. */
function chanceOfLull({ reports }: Observed): number {
  const withCases = reports.filter(({ count }) => count > 0);
  const silence = reports[reports.length - 1].last - withCases[withCases.length - 1].last;
  const gaps = withCases.slice(1).map(({ first }, k) => first - withCases[k].last - 1);
  return (gaps.filter((gap) => gap >= silence / 2).length + 1) / (gaps.length + 2);
}

/** The model's own chance weighs as much as this many silent weeks. */
const WEIGHT_OF_PATHS = 8;

/**
 * That next week has a case: how often one has followed a silence of half this length, drawn towards the model's
 * chance. If none ever has, the outbreak may be over.
 */
export function chanceOfReturn(observed: Observed, to: Day, ofPaths: number): number {
  const longEnough = Math.max(2, Number(daysWithoutCases(observed)) / 14);
  let [silent, chances, returns] = [Number.NEGATIVE_INFINITY, 0, 0];
  for (let day = to - 7 * Math.floor((to - observed.series.start) / 7); day <= to; day += 7) {
    const cases = reportedWeek(observed, day);
    if (Number.isNaN(cases)) continue;
    if (silent >= longEnough) {
      chances++;
      if (cases > 0) returns++;
    }
    silent = cases > 0 ? 0 : silent + 1;
  }
  if (returns === 0) return Math.min(ofPaths, chanceOfLull(observed));
  return (returns + WEIGHT_OF_PATHS * ofPaths) / (chances + WEIGHT_OF_PATHS);
}
