// A what-if knows no immunity, so more transmission raises the counts without end.
import type { Day } from '../data/days';
import { dayAt, indexAt, type Series } from '../data/series';
import type { TransmissionChange } from '../models/contract';
import type { FitResult } from './result';

/** In a place with a year of reports, of which some were not small. A young outbreak is bound to pass its record. */
const RUNAWAY = { times: 3, days: 365, fewest: 10 };

export const RUNAWAY_CAUTION =
  'Immunity and caution would slow so steep a rise, and the scenario leaves both out. Do not quote its later figures.';

/** The day on which the middle of a scenario with more transmission passes three times the highest report. */
export function runawayDay(
  { series: { cases }, to }: FitResult,
  reported: Series,
  changes: readonly TransmissionChange[] = [],
): Day | undefined {
  const { start, values, measure } = reported;
  if (to - start < RUNAWAY.days || !changes.some(({ factor }) => factor > 1)) return undefined;
  const record = values
    .subarray(0, indexAt(reported, to) + 1)
    .reduce((most, value) => Math.max(most, value || 0), measure.kind === 'count' ? RUNAWAY.fewest : 0);
  const index = cases.median.findIndex((value, i) => dayAt(cases, i) > to && value > RUNAWAY.times * record);
  return index < 0 ? undefined : dayAt(cases, index);
}
