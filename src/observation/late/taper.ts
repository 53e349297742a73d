// One export of counts that are still filling in falls away at its end, ever faster. A real trend seldom does.
import { cross } from 'd3-array';
import { areDeathsByEvent } from '../../data/measures';
import type { Series } from '../../data/series';
import { periodsFrom } from './assumed';
import type { OpenPeriod } from './nowcast';
import { agesOf, stillToCome, weighed } from './smooth-course';

interface Design {
  /** The least number of periods that will do. */
  fewest: number;
  /** The share that the last period lacks, and what is left of that a period earlier. */
  delays: [last: number, kept: number][];
  /** That reports are late, before the counts are seen. */
  prior: { byEvent: number; other: number };
  /** Unless the period of this age still lacks such a share, leaving out a short tail will do. */
  long: { age: number; share: number };
}

const DESIGNS: Record<Series['step'], Design> = {
  1: {
    fewest: 28,
    delays: cross([0.35, 0.55, 0.75, 0.9, 0.98], [0.35, 0.55, 0.7, 0.8, 0.87, 0.92, 0.95]),
    prior: { byEvent: 0.7, other: 0.05 },
    long: { age: 4, share: 0.15 },
  },
  7: {
    fewest: 6,
    delays: cross([0.25, 0.4, 0.55, 0.7], [0.15, 0.35, 0.55]),
    prior: { byEvent: 0.5, other: 0.1 },
    long: { age: 0, share: 0 },
  },
};

/** Weeks of deaths start emptier and fill in more slowly. */
const WEEKLY_DEATHS: Design = {
  ...DESIGNS[7],
  delays: cross([0.25, 0.45, 0.6, 0.75, 0.87], [0.35, 0.55, 0.7]),
};

const SETTLED = 0.01;

export interface Taper {
  /** The counts have made late reports likelier than they were. */
  isSuspected: boolean;
  /** They are the likelier cause, and seem to come within days. */
  seemsShort?: boolean;
  /** Where they are the likelier cause, and take longer. */
  open?: OpenPeriod[];
}

/** `withoutDip` lacks any holiday dip, which would pass for late reports. */
export function taperOf(series: Series, withoutDip: Series): Taper {
  const { measure, step } = withoutDip;
  const design = step === 7 && areDeathsByEvent(measure) ? WEEKLY_DEATHS : DESIGNS[step];
  const ages = agesOf(withoutDip);
  if (!(ages.length >= 0.7 * design.fewest && ages[ages.length - 1] + 1 >= design.fewest))
    return { isSuspected: false };
  const prior = design.prior[measure.datedByEvent ? 'byEvent' : 'other'];
  const fillings = weighed(withoutDip, ages, [
    { lacking: () => 0, chance: 1 - prior },
    ...design.delays.map(([last, kept]) => ({
      lacking: (age: number) => last * kept ** age,
      chance: prior / design.delays.length,
    })),
  ]);
  const byAge = stillToCome(fillings, design.fewest, SETTLED);
  const chance = 1 - fillings[0].chance;
  const isFound = chance > 0.5 && byAge[design.long.age]?.up.share > design.long.share;
  return {
    isSuspected: isFound || chance > prior,
    seemsShort: chance > 0.5 && !isFound,
    open: isFound ? periodsFrom(series.values, step, byAge) : undefined,
  };
}
