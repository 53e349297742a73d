import { type Day, dayToDate } from './days';
import {
  absorbCorrections,
  blankPendingReports,
  interpolateMissing,
  spreadBacklogs,
  spreadCatchUps,
  spreadOverGaps,
} from './repairs';
import { dayAt, type Series } from './series';

export interface CleanOptions {
  /** Whether notices give dates or day numbers. */
  dated: boolean;
  /** What to clean, on the series' grid; its cases by default. */
  counts?: Float64Array;
  /** Estimate missing periods between reports, for a model that cannot leave them out. */
  fill?: boolean;
  /** Notices leave out what was done before this day, such as before the fitted window. */
  noticesFrom?: Day;
}

export interface Cleaned {
  /** On the series' grid, never negative, and NaN where still missing. */
  counts: Float64Array;
  /** The indices of the first and last reports; `last` is −1 if there is none. */
  first: number;
  last: number;
  notices: string[];
}

const longDate = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  timeZone: 'UTC',
});

/**
 * Repairs reporting artefacts, keeping the total. It sees only the series that it is given, so cut that at
 * the as-of date first.
 */
export function cleanCounts(series: Series, options: CleanOptions): Cleaned {
  const counts = (options.counts ?? series.cases).slice();
  const notices: string[] = [];
  const period = series.step === 1 ? 'day' : 'week';
  const report = (touched: number[], sentence: (when: string) => string): void => {
    const days = touched.map((i) => dayAt(series, i)).filter((day) => !(day < (options.noticesFrom ?? day)));
    const latest = days.at(-1);
    if (latest === undefined) return;
    const date = options.dated ? longDate.format(dayToDate(latest)) : `day ${latest}`;
    notices.push(
      sentence(days.length === 1 ? `on ${date}` : `on ${days.length} ${period}s, most recently ${date}`),
    );
  };

  report(
    absorbCorrections(counts),
    (when) => `The total was revised down ${when}. Earlier reports were reduced to match.`,
  );
  if (series.fromCumulative) {
    report(spreadOverGaps(counts), (when) => `The report ${when} followed a gap, and was spread over it.`);
  }
  if (series.step === 1) {
    report(
      spreadCatchUps(counts),
      (when) => `A catch-up report ${when} was spread back over the pause before it.`,
    );
    report(
      spreadBacklogs(counts),
      (when) => `A spike ${when} was taken as a backlog and spread over the four weeks before.`,
    );
    report(
      blankPendingReports(counts),
      (when) => `Next to nothing was reported ${when}. That is taken as a delay, not as zero.`,
    );
  }
  if (options.fill) {
    report(
      interpolateMissing(counts),
      (when) => `The count is missing ${when}, and was estimated from its neighbours.`,
    );
  }
  const reported = (count: number): boolean => !Number.isNaN(count);
  return {
    counts,
    first: Math.max(0, counts.findIndex(reported)),
    last: counts.findLastIndex(reported),
    notices,
  };
}
