import type { Measure } from '../../data/measures';
import type { ReadingChoices, Series } from '../../data/series';
import { gammaCdf } from '../../stats/gamma-distribution';
import { mean } from '../../stats/summary';
import { eventualRates } from './eventual';
import { completenessOf, type OpenPeriod } from './nowcast';

/** A typical delay is taken as gamma with this shape, and what it leaves to come as this uncertain. */
const SHAPE = 2;
const VARIATION = 0.35;
const SETTLED = 0.005;

/** From what is still to come at each age. */
export function periodsFrom(
  values: Float64Array,
  step: 1 | 7,
  byAge: Pick<OpenPeriod, 'up' | 'down'>[],
): OpenPeriod[] {
  const rates = eventualRates(values.toReversed(), byAge.map(completenessOf), step);
  const periods = byAge.map((changes, age): OpenPeriod => {
    const index = values.length - 1 - age;
    return { index, age, reported: values[index], rate: rates[age], ...changes };
  });
  return periods.filter(({ rate }) => rate >= 0).reverse();
}

/** The open periods of a series without versions, given the mean delay. Its last day is taken as that of the export. */
export function assumeOpenPeriods({ values, step }: Series, meanDelay: number): OpenPeriod[] {
  const reportedBy = (days: number): number => gammaCdf((SHAPE * (days + 0.5)) / meanDelay, SHAPE);
  const shares: number[] = [];
  for (let age = 0; age < values.length && meanDelay > 0; age++) {
    const share = mean(Array.from({ length: step }, (_, day) => reportedBy(age * step + day)));
    if (1 - share < SETTLED) break;
    shares.push(share);
  }
  const down = { share: 0, variation: 0 };
  return periodsFrom(
    values,
    step,
    shares.map((share) => ({ up: { share: 1 - share, variation: VARIATION }, down })),
  );
}

/** Its usual revisions are a guess for any export, and were not learnt from its own. */
export function isVague({ usualRevisions }: Measure): boolean {
  return (usualRevisions?.variation ?? 0) > 1;
}

/** With fewer versions than this, what is usual for the measure says more than they do, unless it is vague. */
const VERSIONS_TO_TRUST = { usual: 6, vague: 2 };

/** The open periods by what is usual for the measure, for as long as nothing better is known. */
export function usualOpenPeriods(
  { measure, values, step, revisions, revisedFor = 0 }: Series,
  { reportDelay, incompleteDays }: ReadingChoices,
): OpenPeriod[] | undefined {
  if (!measure.usualRevisions || reportDelay !== undefined) return undefined;
  const { variation, ...profile } = measure.usualRevisions;
  if (new Set(revisions?.published).size >= VERSIONS_TO_TRUST[isVague(measure) ? 'vague' : 'usual'])
    return undefined;
  if (isVague(measure) && incompleteDays !== undefined) return undefined;
  const [up, down] = [profile.up, profile.down].map((shares) => shares.slice(revisedFor));
  return periodsFrom(
    values,
    step,
    up.map((share, age) => ({ up: { share, variation }, down: { share: down[age] ?? 0, variation } })),
  );
}
