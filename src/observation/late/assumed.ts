import { range } from 'd3-array';
import type { Measure } from '../../data/measures';
import type { ReadingChoices, Series } from '../../data/series';
import { gammaCdf } from '../../stats/gamma-distribution';
import { mean } from '../../stats/summary';
import { eventualRates } from './eventual';
import { completenessOf, type OpenPeriod } from './nowcast';
import { agesOf, stillToCome, weighed } from './smooth-course';

/** A typical delay is taken as gamma with this shape. */
const SHAPE = 2;
/** How many days after its last date an export is made, and the chance of that before the counts are seen. */
const EXPORTED_AFTER: Record<Series['step'], [days: number, chance: number][]> = {
  1: [
    [0, 0.5],
    [1, 0.25],
    [2, 0.1],
    [4, 0.08],
    [7, 0.05],
    [14, 0.02],
  ],
  7: [
    [0, 0.15],
    [2, 0.25],
    [4, 0.25],
    [6, 0.15],
    [9, 0.08],
    [12, 0.08],
    [19, 0.04],
  ],
};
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

/** The open periods of a series without versions, given the mean delay. How it ends shows when it was exported. */
export function assumeOpenPeriods(series: Series, withoutDip: Series, meanDelay: number): OpenPeriod[] {
  const { values, step, revisedFor = 0 } = series;
  if (meanDelay === 0) return [];
  const reportedBy = (days: number): number => gammaCdf((SHAPE * (days + 0.5)) / meanDelay, SHAPE);
  const fillings = EXPORTED_AFTER[step].map(([days, chance]) => ({
    lacking: (age: number) =>
      1 - mean(range(step).map((day) => reportedBy((age + revisedFor) * step + day + days))),
    chance,
  }));
  return periodsFrom(
    values,
    step,
    stillToCome(weighed(withoutDip, agesOf(withoutDip), fillings), values.length, SETTLED),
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
