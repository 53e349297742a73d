// What the learnt correction knows of one region in one week. Each input is scaled to about ±1.
import type { Day } from '../../../data/days';
import { isSevereOutcome, type Measure } from '../../../data/measures';
import type { SeasonalDisease } from '../../../data/seasonal';
import { clamp } from '../../../stats/special';
import { AT, FEATURE_COUNT, type FeatureName } from '../features';
import { type Forecaster, HORIZONS } from '../forecaster';
import type { GroupTrack } from '../group-track';
import type { TypicalYear } from './typical-year';

/** Errors and changes grow about so with the weeks ahead. */
export const REACH = HORIZONS.map((weeksAhead) => weeksAhead ** 0.7);

/** The part that does not depend on the time of year. */
export interface Standing {
  growth: number;
  /** The level against the mean count of the weeks seen. */
  height: number;
  weeksSeen: number;
  now: number[];
  /** For each horizon. */
  ahead: number[][];
}

function featureReader({ horizons }: Forecaster, region: number, horizon = 0) {
  const { features } = horizons[horizon].latest;
  return (name: FeatureName): number => features[region * FEATURE_COUNT + AT[name]];
}

/** How far the indicator is ahead. All are zero for a region without one. */
function leadOf(own: Forecaster, leader: Forecaster | undefined, region: number): number[] {
  if (!leader || Number.isNaN(leader.horizons[0].latest.median[region])) return new Array(7).fill(0);
  const gap = (of: (forecaster: Forecaster) => number): number => of(leader) - of(own);
  const rise =
    (weeks: number) =>
    ({ group }: Forecaster) =>
      group.regions[region].riseOver(weeks);
  const lastStep = ({ group: { regions, week } }: Forecaster): number =>
    regions[region].weeks.levels[week] - regions[region].weeks.levels[week - 1];
  const feature = featureReader(leader, region);
  return [
    1,
    feature('ownResidual') + feature('residual'),
    gap((each) => featureReader(each, region)('ownGrowth') + featureReader(each, region)('growth')),
    clamp(gap(rise(3)), -1, 1),
    clamp(gap(rise(8)), -1, 1),
    clamp(gap(lastStep), -0.7, 0.7),
    gap(({ group }) => group.regions[region].height) / 3,
  ];
}

/** How much the last report may still change, and how much the nowcast has added to it. */
function revisionOf({ regions, week }: GroupTrack, region: number): number[] {
  const { unsettled, levels, reported } = regions[region].weeks;
  return [Math.sqrt(unsettled[week]), levels[week] - reported[week]].map(
    (value) => 3 * clamp(value, -0.5, 0.5),
  );
}

export function standingOf(
  own: Forecaster,
  leader: Forecaster | undefined,
  region: number,
  disease: SeasonalDisease,
  measure: Measure,
): Standing {
  const { regions } = own.group;
  const { level, history, height, weeksSeen, noise } = regions[region];
  const feature = featureReader(own, region);
  const top = Math.max(...history.slice(-13).filter(Number.isFinite));
  const now = [
    ...(
      [
        'ownResidual',
        'ownGrowth',
        'ownAcceleration',
        'neighbourGrowth',
        'residual',
        'growth',
        'acceleration',
      ] as const
    ).map(feature),
    feature('offsetFromUsual') / 2,
    feature('monthRise') / 2,
    feature('quarterRise') / 3,
    height / 3,
    clamp(regions[region].riseOver(2), -1.5, 1.5),
    Math.min(3, top - level) / 2,
    Math.min(1, weeksSeen / 52),
    Math.min(1, Math.log(regions.length) / 3),
    own.seasons.years / (1 + own.seasons.years),
    Math.sqrt(noise),
    Math.exp(-level / 2),
    Number(disease === 'influenza'),
    Number(disease === 'covid-19'),
    // The only counts learnt from are admissions. Those of cases and consultations move more as rates and shares do.
    Number(!(measure.kind === 'count' && isSevereOutcome(measure))),
    ...leadOf(own, leader, region),
    ...revisionOf(own.group, region),
  ];
  const ahead = HORIZONS.map((weeksAhead, k) => {
    const growthIn = ({ horizons }: Forecaster): number =>
      horizons[k].latest.median[region] - horizons[k].latest.start[region];
    const seasonal = featureReader(own, region, k);
    return [
      Math.log(weeksAhead) / 2,
      growthIn(own) / REACH[k],
      Math.log(own.horizons[k].latest.spread[region] / REACH[k] / 0.2) / 2,
      seasonal('seasonalGrowth') / REACH[k],
      seasonal('seasonalBlip') / REACH[k],
      seasonal('seasonalExcess') / 2,
      leader ? (growthIn(leader) - growthIn(own)) / REACH[k] : 0,
    ].map((value) => value || 0);
  });
  return {
    growth: feature('ownGrowth') + feature('growth'),
    height,
    weeksSeen,
    now: now.map((value) => value || 0),
    ahead,
  };
}

/** How far the level stands above what is typical on that day, given the weeks seen. */
export function excessOf(
  { height, weeksSeen }: Pick<Standing, 'height' | 'weeksSeen'>,
  year: TypicalYear,
  day: Day,
): number {
  return clamp(height - year.level(day) + year.meanLevel(day, weeksSeen), -3, 3);
}

/** `early` is by how many days the waves are taken to come sooner than in the typical year. */
export function inputsOf(
  standing: Standing,
  year: TypicalYear,
  day: Day,
  horizon: number,
  early = 0,
): number[] {
  const [today, days] = [day + early, 7 * HORIZONS[horizon]];
  const [level, excess] = [year.level(today), excessOf(standing, year, today)];
  const { growth, height } = standing;
  const holidays = [0, 7, 14].map((back) => 2 * year.holiday(day - back));
  return [
    ...standing.now,
    ...standing.ahead[horizon],
    excess / 3,
    (excess * Math.min(1, standing.weeksSeen / 52)) / 3,
    (excess * Math.max(0, growth)) / 2,
    (height * Math.max(0, growth)) / 2,
    Math.min(0, growth),
    Math.abs(growth),
    level / 3,
    (level - year.level(today - 14)) / 2,
    (year.level(today + days) - level) / REACH[horizon],
    (year.level(today + 56) - level) / 3,
    ...holidays,
    // Growth that was measured across the holidays says less of the wave.
    ...holidays.map((holiday) => 2 * holiday * growth),
    (2 * (year.holiday(day + days) - year.holiday(day))) / REACH[horizon],
  ];
}
