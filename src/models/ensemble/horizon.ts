import { dot } from '../../stats/summary';
import type { ErrorShape } from './error-shape';
import { addSeasons, FEATURE_COUNT } from './features';
import type { GroupTrack } from './group-track';
import { Issued } from './issued';
import { MEMBERS, MemberSkill } from './members';
import { Regression } from './regression';
import type { Seasons } from './seasons';
import {
  busyShare,
  calmSpread,
  evidenceOf,
  expectedSpread,
  MEAN_ERROR,
  type RecentErrors,
  Widening,
} from './spread';
import type { SteadyShare } from './steady-share';

/** A region with fewer weeks of reports than this, counted from its first case, gets no forecast. */
export const MIN_ENSEMBLE_WEEKS = 2;

const LEARNING = {
  /** A region-week counts by this power of its size: less than the score gives it, as small ones teach too. */
  sizePower: 0.6,
  /** In spreads. A larger error teaches the regression less, and one past `worst` no more than that. */
  huber: 1.5,
  worst: 6,
};

/** Errors up to this many weeks ahead arrive soon enough to say how hard forecasting is right now. */
const SHORT_RANGE = 2;

/** How much of the doubt about growth is gone where a steady level has all the weight. */
const STEADY_CALM = 0.5;

const INDICATOR_MEMBER = MEMBERS.findIndex(({ needs }) => needs === 'indicator');

/** One horizon's forecasts. A level is `median + spread × errors[rank]`, by region, with the spread of that side. */
export interface Outlook {
  weeksAhead: number;
  median: Float64Array;
  below: Float64Array;
  above: Float64Array;
  errors: Float64Array;
}

function missOf(forecast: number, observed: number, precision: number): number {
  return Math.min(LEARNING.worst, Math.abs(observed - forecast) * precision);
}

/** Forecasts a fixed number of weeks ahead, and learns from each forecast when its week comes. */
export class Horizon {
  private readonly regression: Regression;
  private readonly coefficients: Float64Array[];
  private readonly skill = new MemberSkill();
  /** By week, in a ring: a forecast's place is taken in the week in which it is scored. */
  private readonly pending: Issued[];
  private readonly sizes: Float64Array;
  private readonly whenBusy = new Widening('busy');
  private readonly whenQuiet = new Widening('quiet');

  constructor(
    readonly weeksAhead: number,
    private readonly group: GroupTrack,
    private readonly recent: RecentErrors,
    readonly shape?: ErrorShape,
    private readonly steadyShare?: SteadyShare,
  ) {
    const { length } = group.regions;
    this.regression = new Regression(weeksAhead, length);
    this.coefficients = MEMBERS.map((member) => member.coefficients(this.regression));
    this.pending = Array.from({ length: weeksAhead }, () => new Issued(length));
    this.sizes = new Float64Array(length);
  }

  /** Once this week's has been issued. */
  get latest(): Issued {
    return this.pending[this.group.week % this.weeksAhead];
  }

  /** From the forecast that was issued for the group's current week. */
  learn(): void {
    const { features, start, members, wave, steadyLevel, steady, median, busy, expectedSpread, spread } =
      this.latest;
    const { regions, week } = this.group;
    const { skill, sizes } = this;
    let busyRegions = 0;
    let totalSize = 0;
    for (let i = 0; i < regions.length; i++) {
      const isScored = !Number.isNaN(median[i] + regions[i].weeks.reported[week]);
      sizes[i] = isScored ? Math.exp(LEARNING.sizePower * median[i]) : 0;
      totalSize += sizes[i];
      if (isScored) busyRegions += busy[i];
    }
    if (totalSize === 0) return;
    const evidenceEach = evidenceOf(busyRegions) / busyRegions || 0;
    this.shape?.forget();
    let inWaves = 1;

    for (let i = 0; i < regions.length; i++) {
      if (sizes[i] === 0) continue;
      const { observed, weeks } = regions[i];
      const paused = Number.isNaN(observed);
      const error = (paused ? weeks.reported[week] : observed) - median[i];
      const precision = 1 / spread[i];
      this.shape?.add(error * precision, busy[i] * evidenceEach);
      if (paused) continue;
      const ratio = Math.min(LEARNING.worst, Math.abs(error) / expectedSpread[i]) / MEAN_ERROR;
      this.whenBusy.add(ratio, busy[i]);
      this.whenQuiet.add(ratio, 1 - busy[i]);
      if (this.weeksAhead <= SHORT_RANGE) this.recent.add(i, ratio / this.blended(busy[i], 1), busy[i]);
      const bySize = sizes[i] / totalSize;
      this.steadyShare?.add(
        missOf(steadyLevel[i], observed, precision) - missOf(wave[i], observed, precision),
        bySize,
      );
      // Steady weeks would teach the members that every rise is undone at once.
      const share = bySize * (1 - steady[i]) ** 2;
      inWaves -= bySize - share;
      for (let m = 0; m < MEMBERS.length; m++)
        skill.add(m, missOf(members[i * MEMBERS.length + m], observed, precision), share);
      const excess = Math.max(1, (Math.abs(error) * precision) / LEARNING.huber);
      const weight = (share * precision * precision) / excess;
      this.regression.add(features, i * FEATURE_COUNT, observed - start[i], weight);
    }
    skill.endWeek(inWaves);
    this.steadyShare?.endWeek();
    this.regression.endWeek();
    this.whenBusy.endWeek();
    this.whenQuiet.endWeek();
  }

  issue(current: Float64Array, seasons: Seasons, indicated?: Float64Array): void {
    const { group, weeksAhead, coefficients, latest } = this;
    const { features, weights, members } = latest;
    features.set(current);
    addSeasons(features, seasons, weeksAhead);
    this.skill.weigh({ seasons: seasons.years > 0, indicator: !!indicated }, weights);
    const calm = calmSpread(weeksAhead, this.steadyShare !== undefined);
    for (let i = 0; i < group.regions.length; i++) {
      const { level, weeksSeen, steady } = group.regions[i];
      if (weeksSeen < MIN_ENSEMBLE_WEEKS) continue;
      const led = indicated ? indicated[i] : Number.NaN;
      let blend = 0;
      for (let m = 0; m < MEMBERS.length; m++) {
        const isLed = m === INDICATOR_MEMBER && !Number.isNaN(led);
        const forecast = level + (isLed ? led : dot(coefficients[m], features, i * FEATURE_COUNT));
        members[i * MEMBERS.length + m] = forecast;
        blend += weights[m] * forecast;
      }
      latest.start[i] = level;
      const share = this.steadyShare?.of(steady) ?? 0;
      const median = blend + share * (steady.level - blend);
      latest.wave[i] = blend;
      latest.steadyLevel[i] = steady.level;
      latest.steady[i] = share;
      latest.median[i] = Math.max(0, median);
      const ownCalm = calm * (1 - STEADY_CALM * share);
      latest.expectedSpread[i] = expectedSpread(group, i, features, median, weeksAhead, ownCalm);
      latest.busy[i] = busyShare(latest.median[i]);
      latest.spread[i] = latest.expectedSpread[i] * this.blended(latest.busy[i], this.recent.factors[i]);
    }
  }

  /** The factor on the spread of a region that is so busy. Recent errors count only as far as it is. */
  private blended(busy: number, recent: number): number {
    const quiet = this.whenQuiet.factor;
    return quiet + busy * (this.whenBusy.factor * recent - quiet);
  }
}
