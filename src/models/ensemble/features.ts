import { clamp } from '../../stats/special';
import type { GroupTrack } from './group-track';
import type { Seasons } from './seasons';

/**
 * What is believed of a feature before the data at hand speak. Its effect on growth in the first week is
 * `effect` ± `doubt`, and in each later week `fade` times that of the week before.
 */
export interface FeaturePrior {
  effect: number;
  fade: number;
  doubt: number;
}

const prior = (effect: number, fade: number, doubt: number): FeaturePrior => ({ effect, fade, doubt });

/** The seasonal ones come last. */
export const FEATURES = {
  ownResidual: prior(0.15, 0, 0.55),
  ownGrowth: prior(0.7, 0.65, 0.55),
  ownAcceleration: prior(0.1, 0.6, 0.55),
  ownLateGrowth: prior(0.25, 0.5, 0.55),
  ownGrowthWhenHigh: prior(0, 1, 0.2),
  neighbourGrowth: prior(0.35, 0.8, 0.55),
  offsetFromUsual: prior(-0.03, 0.9, 0.08),
  residual: prior(0.1, 0, 0.3),
  growth: prior(0.6, 0.8, 0.1),
  acceleration: prior(0.1, 0.3, 0.3),
  lateGrowth: prior(0.45, 0.5, 0.55),
  rising: prior(0.15, 1, 0.1),
  height: prior(-0.005, 1, 0.055),
  heightAbove: prior(-0.085, 1, 0.055),
  risingByHeight: prior(-0.21, 1, 0.07),
  fallingByHeight: prior(0.05, 1, 0.07),
  monthRise: prior(0.05, 0.7, 0.055),
  quarterRise: prior(0.02, 1, 0.04),
  seasonalGrowth: prior(0.38, 0, 0.2),
  seasonalBlip: prior(0.6, 0, 0.2),
  seasonalExcess: prior(-0.1, 1, 0.07),
};

export type FeatureName = keyof typeof FEATURES;
const FEATURE_NAMES = Object.keys(FEATURES) as FeatureName[];
export const FEATURE_COUNT = FEATURE_NAMES.length;
/** Where each feature stands in a region's row. */
export const AT = Object.fromEntries(FEATURE_NAMES.map((name, i) => [name, i])) as Record<
  FeatureName,
  number
>;
export const UNSEASONAL_COUNT = AT.seasonalGrowth;

/** Growth beyond this, a little over doubling in a week, has never kept up. */
const FASTEST = 0.8;

/** The features that hold for any horizon, region after region. All are bounded, so that no artefact runs away. */
export function readFeatures(group: GroupTrack, features: Float64Array): void {
  const { regions, shared, week, lateGrowth, neighbours } = group;
  const seen = group.seen[week];
  const growth = FASTEST * Math.tanh(shared.slope / FASTEST);
  for (let i = 0; i < regions.length; i++) {
    const { offset, observed, usualOffset, height, weeks } = regions[i];
    const ownGrowth = FASTEST * Math.tanh(offset.slope / FASTEST);
    const at = i * FEATURE_COUNT;
    features[at + AT.ownResidual] = clamp(observed - seen - offset.level, -0.5, 0.5) || 0;
    features[at + AT.ownGrowth] = ownGrowth;
    features[at + AT.ownAcceleration] = clamp(offset.acceleration, -0.3, 0.3);
    features[at + AT.ownLateGrowth] = weeks.lateGrowth[week] - lateGrowth;
    features[at + AT.ownGrowthWhenHigh] = Math.max(0, ownGrowth) * height;
    features[at + AT.neighbourGrowth] = clamp(neighbours.growth[i], -FASTEST, FASTEST);
    features[at + AT.offsetFromUsual] = clamp(offset.level - usualOffset, -2, 2);
    features[at + AT.residual] = clamp(seen - shared.level, -0.5, 0.5);
    features[at + AT.growth] = growth;
    features[at + AT.acceleration] = clamp(shared.acceleration, -0.3, 0.3);
    features[at + AT.lateGrowth] = lateGrowth;
    features[at + AT.rising] = Math.max(0, growth);
    features[at + AT.height] = height;
    features[at + AT.heightAbove] = Math.max(0, height);
    features[at + AT.risingByHeight] = Math.max(0, growth) * height;
    features[at + AT.fallingByHeight] = Math.min(0, growth) * height;
    features[at + AT.monthRise] = clamp(regions[i].riseOver(4), -2, 2) || 0;
    features[at + AT.quarterRise] = clamp(regions[i].riseOver(12), -3, 3) || 0;
  }
}

export function addSeasons(features: Float64Array, seasons: Seasons, weeksAhead: number): void {
  if (seasons.years === 0) return;
  const growth = seasons.growth(weeksAhead);
  const blip = seasons.blip(weeksAhead);
  for (let region = 0, at = 0; at < features.length; region++, at += FEATURE_COUNT) {
    features[at + AT.seasonalGrowth] = clamp(seasons.regionGrowth(region, weeksAhead, growth), -3, 3);
    features[at + AT.seasonalBlip] = blip;
    features[at + AT.seasonalExcess] = seasons.excess[region];
  }
}
