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

const SENTENCES = {
  correction: (when) => `The total was revised down ${when}. Earlier reports were reduced to match.`,
  gap: (when) => `The report ${when} followed a gap, and was spread over it.`,
  catchUp: (when) => `A catch-up report ${when} was spread back over the pause before it.`,
  backlog: (when) => `A spike ${when} was taken as a backlog and spread over the four weeks before.`,
  pending: (when) => `Next to nothing was reported ${when}. That is taken as a delay, not as zero.`,
  missing: (when) => `The count is missing ${when}, and was estimated from its neighbours.`,
} satisfies Record<string, (when: string) => string>;

interface Repair {
  kind: keyof typeof SENTENCES;
  /** The indices of the reports that it touched. */
  touched: number[];
}

export interface Cleaned {
  /** On the series' grid, never negative, and NaN where still missing. */
  counts: Float64Array;
  /** The indices of the first and last reports; `last` is −1 if there is none. */
  first: number;
  last: number;
  /** What was done, for a caller that learns its window only from the counts: see `repairNotices`. */
  repairs: Repair[];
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
  const repairs: Repair[] = [{ kind: 'correction', touched: absorbCorrections(counts) }];
  if (series.fromCumulative) repairs.push({ kind: 'gap', touched: spreadOverGaps(counts) });
  if (series.step === 1) {
    repairs.push({ kind: 'catchUp', touched: spreadCatchUps(counts) });
    repairs.push({ kind: 'backlog', touched: spreadBacklogs(counts) });
    repairs.push({ kind: 'pending', touched: blankPendingReports(counts) });
  }
  if (options.fill) repairs.push({ kind: 'missing', touched: interpolateMissing(counts) });
  const reported = (count: number): boolean => !Number.isNaN(count);
  return {
    counts,
    first: Math.max(0, counts.findIndex(reported)),
    last: counts.findLastIndex(reported),
    repairs,
    notices: repairNotices(series, repairs, options),
  };
}

export function repairNotices(
  series: Series,
  repairs: Repair[],
  { dated, noticesFrom }: CleanOptions,
): string[] {
  const period = series.step === 1 ? 'day' : 'week';
  return repairs.flatMap(({ kind, touched }) => {
    const days = touched.map((i) => dayAt(series, i)).filter((day) => day >= (noticesFrom ?? day));
    const latest = days.at(-1);
    if (latest === undefined) return [];
    const date = dated ? longDate.format(dayToDate(latest)) : `day ${latest}`;
    return SENTENCES[kind](
      days.length === 1 ? `on ${date}` : `on ${days.length} ${period}s, most recently ${date}`,
    );
  });
}
