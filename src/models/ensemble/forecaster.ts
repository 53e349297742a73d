import { ErrorShape } from './error-shape';
import { FEATURE_COUNT, readFeatures } from './features';
import { GroupTrack } from './group-track';
import { Horizon } from './horizon';
import { indicatedGrowth } from './indicator';
import { Seasons } from './seasons';
import { RecentErrors } from './spread';
import { SteadyShare } from './steady-share';
import type { Weeks } from './weeks';

/** The weeks ahead that get a model of their own. Those between are interpolated. */
export const HORIZONS = [1, 2, 3, 4, 6, 9] as const;

/** Of growth in log counts: in one week, and the power of the horizon by which it rises. */
const CEILING = { week: 1.9, power: 0.35 };

/**
 * Walks through the weeks in order. In each it scores the forecasts made for that week, learns from them, and
 * forecasts again. So coefficients, weights and ranges all rest on errors out of sample, and none can see ahead.
 */
export class Forecaster {
  readonly horizons: Horizon[];
  readonly group: GroupTrack;
  readonly seasons: Seasons;
  private readonly recent: RecentErrors;
  private readonly features: Float64Array;
  private readonly indicated: Float64Array;

  constructor(
    weeks: readonly Weeks[],
    private readonly useSeasons: boolean,
    {
      endemic = false,
      learnsShape = false,
      horizons = HORIZONS,
    }: { endemic?: boolean; learnsShape?: boolean; horizons?: readonly number[] } = {},
  ) {
    this.group = new GroupTrack(weeks);
    this.seasons = new Seasons(this.group);
    this.recent = new RecentErrors(weeks.length);
    this.features = new Float64Array(weeks.length * FEATURE_COUNT);
    this.indicated = new Float64Array(weeks.length);
    this.horizons = horizons.map(
      (weeksAhead) =>
        new Horizon(
          weeksAhead,
          this.group,
          this.recent,
          learnsShape ? new ErrorShape() : undefined,
          endemic ? new SteadyShare() : undefined,
        ),
    );
  }

  /** A `leader` forecasts the regions' indicators, and has been advanced to the same week. */
  advance(leader?: Forecaster): void {
    const { group, seasons, horizons } = this;
    group.advance();
    if (this.useSeasons) seasons.update();
    for (const horizon of horizons) horizon.learn();
    this.recent.endWeek();
    readFeatures(group, this.features);
    for (let k = 0; k < horizons.length; k++) {
      const led = leader && indicatedGrowth(group, leader.group, leader.horizons[k].latest, this.indicated);
      horizons[k].issue(this.features, seasons, led);
    }
  }
}

/** Bends growth towards a ceiling from half way there, as a heavy tail of log errors would otherwise give absurd counts. */
export function saturate(growth: number, weeksAhead: number): number {
  // Most growth is below even one week's bend, and the power is slow.
  if (growth <= CEILING.week / 2 && weeksAhead >= 1) return growth;
  const half = (CEILING.week * weeksAhead ** CEILING.power) / 2;
  return growth > half ? half * (1 + Math.tanh(growth / half - 1)) : growth;
}
