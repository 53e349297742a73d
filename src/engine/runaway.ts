// A what-if knows no immunity, so more transmission raises the counts without end.
import type { Day } from '../data/days';
import { wholeOf } from '../data/measures';
import { dayAt, indexAt, mayBeClosed, type Series } from '../data/series';
import type { TransmissionChange } from '../models/contract';
import type { FitResult } from './result';

/** A record takes a year of reports, of which some were not small. A young outbreak is bound to pass its own. */
const RECORD = { days: 365, fewest: 10 };
/** Of a percentage, the first that neither the reports nor the baseline pass. */
const PERCENTAGES = [60, 90];

export const RUNAWAY_CAUTION =
  'Immunity and caution would slow so steep a rise, and the scenario leaves both out. Do not quote its later figures.';

export interface Runaway {
  day: Day;
  /** What is passed on that day, in words. */
  limit: string;
  /** Whether by the sum of the projected counts, and not by one period's. */
  inTotal: boolean;
}

type Projected = Pick<FitResult, 'series' | 'to'>;

function highestOf(values: Float64Array, least = 0): number {
  return values.reduce((most, value) => Math.max(most, value || 0), least);
}

/** A quantile of the sum since the last fitted day. Without one, each period's middle is held against the level. */
type Sum = 'median' | 'q975';

function dayOver({ series, to }: Projected, level: number, sum?: Sum): Day | undefined {
  const band = sum ? series.cumulative : series.cases;
  const before = (sum && band.median[indexAt(band, to)]) || 0;
  const index = band[sum ?? 'median'].findIndex((value, i) => dayAt(band, i) > to && value - before > level);
  return index < 0 ? undefined : dayAt(band, index);
}

/**
 * The first limit that a scenario with more transmission passes, and its baseline does not. Without the
 * baseline, a young outbreak's rise cannot be laid to the scenario, and only its population or 100% limit it.
 */
export function runawayOf(
  result: Projected,
  reported: Series,
  changes: readonly TransmissionChange[] = [],
  baseline?: Projected,
): Runaway | undefined {
  if (!changes.some(({ factor }) => factor > 1)) return undefined;
  const { start, values, measure, population } = reported;
  const isCount = measure.kind === 'count';
  const record = highestOf(values.subarray(0, indexAt(reported, result.to) + 1), isCount ? RECORD.fewest : 0);
  const expected = baseline?.series.cases;
  const highest = expected
    ? highestOf(expected.median.subarray(indexAt(expected, baseline.to) + 1), record)
    : record;
  const whole = wholeOf(measure);
  const percentage = whole && PERCENTAGES.find((percent) => (percent * whole) / 100 > highest);
  const passed: Runaway[] = [];
  const check = (level: number, limit: string, sum?: Sum): void => {
    const day = dayOver(result, level, sum);
    if (day !== undefined && (!baseline || dayOver(baseline, level, sum) === undefined))
      passed.push({ day, limit, inTotal: sum !== undefined });
  };
  if (result.to - start >= RECORD.days) check(3 * record, 'three times the record');
  if (baseline) check(10 * highest, `ten times the ${highest > record ? 'baseline’s peak' : 'record'}`);
  if (percentage) check((percentage * whole) / 100, `${percentage}%`);
  // In a home or on a ship most people may well fall ill, and the projection is held to their number.
  if (isCount && population && !mayBeClosed(reported)) {
    check(population / 5, 'a fifth of the population', 'median');
    if (passed.length === 0) check(population, 'the whole population, at worst,', 'q975');
  }
  return passed.sort((a, b) => a.day - b.day)[0];
}
