import { ErrorShape } from './error-shape';
import { FEATURE_COUNT } from './features';
import type { GroupTrack } from './group-track';
import { MEMBERS, memberWeights, SKILL } from './members';
import { Regression } from './regression';
import { evidenceOf, expectedSpread, MEAN_ERROR, type RecentErrors, SPREAD } from './spread';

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

/** Every region's forecast from one week, as levels. NaN for a region with too few reports. */
export interface Issued {
  features: Float64Array;
  start: Float64Array;
  /** Region after region, each member's forecast. */
  members: Float64Array;
  median: Float64Array;
  expectedSpread: Float64Array;
  spread: Float64Array;
  weights: Float64Array;
}

/** One horizon's forecasts. A level is `median + spread × errors[rank]`, by region, with the spread of that side. */
export interface Outlook {
  weeksAhead: number;
  median: Float64Array;
  below: Float64Array;
  above: Float64Array;
  errors: Float64Array;
}

/** Forecasts a fixed number of weeks ahead, and learns from each forecast when its week comes. */
export class Horizon {
  readonly shape = new ErrorShape();
  private readonly regression: Regression;
  private readonly memberErrors = new Float64Array(MEMBERS.length);
  private readonly pending: Issued[] = [];
  /** The long-run ratio of errors to the expected spread. */
  private widening = 1;
  private weeksLearnt = 0;

  constructor(
    readonly weeksAhead: number,
    private readonly group: GroupTrack,
    private readonly recent: RecentErrors,
  ) {
    this.regression = new Regression(weeksAhead);
  }

  get latest(): Issued {
    return this.pending[this.pending.length - 1];
  }

  /** From the forecast that was issued for the group's current week. */
  learn(): void {
    if (this.pending.length < this.weeksAhead) return;
    const { features, start, members, median, expectedSpread, spread } = this.pending.shift() as Issued;
    const { regions, week } = this.group;
    const { memberErrors } = this;
    const scored = [...regions.keys()].filter(
      (i) => !Number.isNaN(median[i] + regions[i].weeks.reported[week]),
    );
    if (scored.length === 0) return;
    const sizeOf = (i: number): number => Math.exp(LEARNING.sizePower * median[i]);
    const totalSize = scored.reduce((total, i) => total + sizeOf(i), 0);
    const evidence = evidenceOf(scored.length);
    this.regression.forget();
    this.shape.forget();
    for (let m = 0; m < MEMBERS.length; m++) memberErrors[m] *= SKILL.memory;

    let [ratios, count] = [0, 0];
    for (const i of scored) {
      const { observed, weeks } = regions[i];
      const paused = Number.isNaN(observed);
      const error = (paused ? weeks.reported[week] : observed) - median[i];
      this.shape.add(error / spread[i], evidence / scored.length);
      if (paused) continue;
      const ratio = Math.min(LEARNING.worst, Math.abs(error) / expectedSpread[i]) / MEAN_ERROR;
      ratios += ratio;
      count++;
      if (this.weeksAhead <= SHORT_RANGE) this.recent.add(i, ratio / this.widening);
      const share = sizeOf(i) / totalSize;
      for (let m = 0; m < MEMBERS.length; m++) {
        const miss = Math.min(
          LEARNING.worst,
          Math.abs(observed - members[i * MEMBERS.length + m]) / spread[i],
        );
        memberErrors[m] += (1 - SKILL.memory) * share * miss;
      }
      const excess = Math.max(1, Math.abs(error) / spread[i] / LEARNING.huber);
      this.regression.add(features, i * FEATURE_COUNT, observed - start[i], share / spread[i] ** 2 / excess);
    }
    if (count === 0) return;
    this.weeksLearnt += 1 - SPREAD.forgetting * this.weeksLearnt;
    const rate = evidence / (this.weeksLearnt + SPREAD.priorWeeks);
    this.widening = Math.max(0.3, this.widening + rate * (ratios / count - this.widening));
  }

  issue(features: Float64Array, hasSeasons: boolean, indicated?: Float64Array): void {
    const { group } = this;
    const count = group.regions.length;
    const unknown = (): Float64Array => new Float64Array(count).fill(Number.NaN);
    const weights = memberWeights(this.memberErrors, {
      seasons: hasSeasons,
      indicator: indicated !== undefined,
    });
    const members = new Float64Array(count * MEMBERS.length);
    const issued = {
      features,
      weights,
      members,
      start: unknown(),
      median: unknown(),
      expectedSpread: unknown(),
      spread: unknown(),
    };
    const coefficients = MEMBERS.map((member) => member.coefficients(this.regression));
    for (let i = 0; i < count; i++) {
      const { level, weeksSeen } = group.regions[i];
      if (weeksSeen < MIN_ENSEMBLE_WEEKS) continue;
      let blend = 0;
      for (let m = 0; m < MEMBERS.length; m++) {
        const own = coefficients[m];
        let forecast = level;
        for (let f = 0; f < own.length; f++) forecast += own[f] * features[i * FEATURE_COUNT + f];
        if (indicated && MEMBERS[m].needs === 'indicator' && !Number.isNaN(indicated[i]))
          forecast = level + indicated[i];
        members[i * MEMBERS.length + m] = forecast;
        blend += weights[m] * forecast;
      }
      issued.start[i] = level;
      issued.median[i] = Math.max(0, blend);
      issued.expectedSpread[i] = expectedSpread(group, i, features, blend, this.weeksAhead);
      issued.spread[i] = issued.expectedSpread[i] * this.widening * this.recent.factor(i);
    }
    this.pending.push(issued);
  }
}
