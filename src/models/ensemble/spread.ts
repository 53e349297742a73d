import { AT, FEATURE_COUNT } from './features';
import type { GroupTrack } from './group-track';
import { countNoise, toCount } from './scale';

const SPREAD = {
  /** The standard deviation of a calm week's growth, and the power of the horizon by which it widens. */
  week: 0.08,
  power: 0.95,
  /** With no typical season to steer it, a wave strays further. */
  powerUnseasonal: 1.2,
  /** It is wider while counts move fast, or are forecast to. */
  byGrowth: 1,
  byChange: 3,
  byNoise: 0.6,
  byLevelDoubt: 1.6,
  /** How fast the recent errors of all regions, and of one, are taken in, and the power by which the first count. */
  sharedRate: 0.3,
  sharedPower: 0.8,
  ownRate: 0.04,
};

/** The mean absolute value of a Student t with 5 degrees of freedom. */
export const MEAN_ERROR = 0.95;

/** How much of a whole week's evidence this many regions give. Their errors are far from independent. */
export function evidenceOf(regions: number): number {
  return Math.min(1, Math.sqrt(regions / 20));
}

/** The weekly count at which a region is half busy. */
const HALF_BUSY = 2;

/**
 * From 0 to 1, by a forecast level. Places without cases are easy to forecast and often the most, so their errors are
 * kept apart: they would make the ranges of an outbreak next door far too narrow.
 */
export function busyShare(level: number): number {
  const squared = toCount(level) ** 2;
  return squared / (squared + HALF_BUSY ** 2);
}

const WIDENING = {
  forgetting: 0.02,
  busy: { priorWeeks: 20, least: 0.3 },
  quiet: { priorWeeks: 2, least: 0.1 },
};

/** The long-run ratio of one horizon's errors to their expected spread, in regions of one kind. */
export class Widening {
  factor = 1;
  private weeks = 0;
  private sum = 0;
  private count = 0;

  constructor(private readonly kind: 'busy' | 'quiet') {}

  add(ratio: number, weight: number): void {
    this.sum += weight * ratio;
    this.count += weight;
  }

  endWeek(): void {
    if (this.count === 0) return;
    const { priorWeeks, least } = WIDENING[this.kind];
    const evidence = evidenceOf(this.count);
    this.weeks += evidence * (1 - WIDENING.forgetting * this.weeks);
    const rate = evidence / (this.weeks + priorWeeks);
    this.factor = Math.max(least, this.factor + rate * (this.sum / this.count - this.factor));
    this.sum = 0;
    this.count = 0;
  }
}

export function calmSpread(weeksAhead: number, endemic: boolean): number {
  return SPREAD.week * weeksAhead ** (endemic ? SPREAD.powerUnseasonal : SPREAD.power);
}

/** A level of this height leaves the upper side as it is. Each unit below widens it by `slope` on the log scale, and up to one above narrows it. */
const UPSIDE = { height: 0.5, slope: 0.2, weeks: 4 };

/**
 * The factor on the spread above a forecast, for a disease without a typical season. From a trough a new wave can take
 * off within a month, and from a crest there is little further to go.
 */
export function upside(height: number, forecast: number, weeksAhead: number): number {
  const full = Math.exp(UPSIDE.slope * Math.max(-1, UPSIDE.height - height));
  return 1 + (full - 1) * busyShare(forecast) * Math.min(1, (weeksAhead - 1) / (UPSIDE.weeks - 1));
}

/** The spread of a forecast level that today's situation suggests, before past errors correct it. */
export function expectedSpread(
  group: GroupTrack,
  region: number,
  features: Float64Array,
  forecast: number,
  weeksAhead: number,
  calm: number,
): number {
  const { offset, level, reportingNoise, weeks } = group.regions[region];
  const at = region * FEATURE_COUNT;
  const unrest =
    SPREAD.byGrowth * Math.abs(features[at + AT.ownGrowth] + features[at + AT.growth]) +
    (SPREAD.byChange * Math.abs(forecast - level)) / weeksAhead;
  const levelDoubt = group.shared.levelVariance + (group.regions.length > 1 ? offset.levelVariance : 0);
  const ofGrowth = calm * (1 + unrest);
  return Math.sqrt(
    ofGrowth * ofGrowth +
      SPREAD.byNoise * (countNoise(forecast) + reportingNoise + weeks.scatterAhead[group.week]) +
      SPREAD.byLevelDoubt * levelDoubt * Math.sqrt(weeksAhead),
  );
}

/** How large short-range errors have been lately against what was expected, for all busy regions and for each. */
export class RecentErrors {
  /** By region, on its spread. */
  readonly factors: Float64Array;
  private shared = 1;
  private readonly own: Float64Array;
  private sum = 0;
  private count = 0;

  constructor(regions: number) {
    this.own = new Float64Array(regions).fill(1);
    this.factors = this.own.slice();
  }

  add(region: number, ratio: number, weight: number): void {
    this.own[region] += weight * SPREAD.ownRate * (Math.min(4, ratio / this.shared) - this.own[region]);
    this.sum += weight * ratio;
    this.count += weight;
  }

  endWeek(): void {
    if (this.count === 0) return;
    const rate = SPREAD.sharedRate * evidenceOf(this.count / 2);
    // A floor, since a long run of identical counts does not make the next one certain.
    this.shared = Math.max(0.3, this.shared + rate * (this.sum / this.count - this.shared));
    this.sum = 0;
    this.count = 0;
    const shared = this.shared ** SPREAD.sharedPower;
    for (let i = 0; i < this.own.length; i++)
      this.factors[i] = shared * Math.sqrt(Math.max(0.3, this.own[i]));
  }
}
