import { clamp } from '../../stats/special';
import { countNoise } from './scale';
import { SteadyLevel } from './steady-level';
import { TrendFilter } from './trend-filter';
import type { Weeks } from './weeks';

const TRACK = {
  damping: 0.67,
  slopeShock: 0.002,
  levelShock: 0.0135,
  /** The variance of reporting beyond chance in counts: its first guess, and how fast it is learnt. */
  firstNoise: 0.006,
  noiseRate: 0.047,
  /** How much regions differ in a week, however well each is measured. */
  spread: 0.02,
  /** How fast surprises of one sign make the filter more agile. */
  agilityRate: 0.05,
  /** A region's usual level forgets this share of its past each week. */
  forgetting: 0.003,
  /** How far its level may lie above both its report and its level before. */
  overshoot: 1,
};

/** One region, as an offset from the level that all regions share. */
export class RegionTrack {
  readonly offset = new TrendFilter(0.02);
  readonly steady = new SteadyLevel();
  /** Its level in each week so far, with the noise filtered out. */
  readonly history: number[] = [];
  /** This week's level as reported, and its variance. */
  observed = Number.NaN;
  noise = 0;
  witnesses = 0;
  reportingNoise = TRACK.firstNoise;
  /** In standard deviations, this week and last. */
  surprise = 0;
  lastSurprise = 0;
  weeksSeen = 0;
  usualOffset = 0;
  /** On the scale of counts, so that peaks weigh most. */
  private usualCount = 0;
  private remembered = 0;
  private agility = 0;
  private lastGap = Number.NaN;
  private gapBefore = Number.NaN;

  constructor(readonly weeks: Weeks) {}

  get level(): number {
    return this.history[this.history.length - 1];
  }

  /** NaN if it has no level that far back. */
  riseOver(weeks: number): number {
    const then = this.history.length - 1 - weeks;
    return then < 0 ? Number.NaN : this.level - this.history[then];
  }

  /** How far the level stands above its average so far. */
  get height(): number {
    return clamp(this.level - Math.log(this.usualCount), -3, 3);
  }

  /** How much say this week's report has in the shared level. */
  get weight(): number {
    return Number.isNaN(this.observed - this.offset.level) ? 0 : 1 / (this.noise + TRACK.spread);
  }

  /** Moves on to `week` and reads its report. Agility is the log of a factor on the shocks. */
  advance(week: number, expectedShared: number, sharedAgility: number): void {
    const factor = Math.exp(sharedAgility + this.agility);
    this.offset.advance(TRACK.damping, TRACK.slopeShock * factor, TRACK.levelShock * Math.sqrt(factor));
    this.observed = this.weeks.levels[week];
    this.witnesses = this.weeks.witnesses[week];
    const expected = expectedShared + this.offset.level;
    const level = Number.isNaN(expected) ? this.observed : (expected + this.observed) / 2;
    this.noise =
      countNoise(level) + this.reportingNoise + this.weeks.unsettled[week] + this.weeks.scatter[week];
  }

  /** Takes in the report, given the shared level as seen this week and as filtered. */
  update(seenShared: number, shared: number, amongPeers: boolean): void {
    const { offset, observed } = this;
    this.lastSurprise = this.surprise;
    this.surprise = clamp((observed - seenShared - offset.level) * Math.sqrt(this.weight), -2, 2) || 0;
    this.agility = 0.97 * this.agility + TRACK.agilityRate * this.surprise * this.lastSurprise;
    this.learnNoise(amongPeers ? observed - seenShared : observed);
    if (!Number.isNaN(observed)) offset.observe(observed - seenShared, this.noise, this.witnesses);
    // An outlier is no guide to the level, but shows that the region is reporting.
    if (!Number.isNaN(observed) || !Number.isNaN(offset.level + this.weeks.reported[this.history.length]))
      this.weeksSeen++;
    // The offset may follow a jump before the shared level does.
    const most = Math.max(observed || 0, this.level) + TRACK.overshoot || Infinity;
    this.history.push(clamp(shared + offset.level, 0, most));
    if (this.weeksSeen === 0) return;
    this.steady.observe(observed);
    this.remembered += 1 - TRACK.forgetting * this.remembered;
    this.usualOffset += (offset.level - this.usualOffset) / this.remembered;
    this.usualCount += (Math.exp(this.level) - this.usualCount) / this.remembered;
  }

  /** A second difference of independent noise has six times its variance, and little of the trend. */
  private learnNoise(gap: number): void {
    const { noise, reportingNoise } = this;
    const variance = (gap - 2 * this.lastGap + this.gapBefore) ** 2 / 6;
    this.gapBefore = this.lastGap;
    this.lastGap = gap;
    if (Number.isNaN(variance)) return;
    const rate = TRACK.noiseRate * Math.sqrt(reportingNoise / noise);
    this.reportingNoise = Math.max(5e-4, reportingNoise + rate * (Math.min(variance, 8 * noise) - noise));
  }
}
