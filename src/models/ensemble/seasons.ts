// What happened at this time of year before. Only the distance in weeks matters, never the calendar.
import { YEAR_DAYS } from '../../data/days';
import { clamp } from '../../stats/special';
import type { GroupTrack } from './group-track';

const YEAR = YEAR_DAYS / 7;

const SEASON = {
  /** The standard deviation in weeks of the smoothing kernel: waves do not come on the same week each year. */
  blur: 1.5,
  /** How much of a region's own past departure from the shared curve is expected again. */
  ownShare: 0.5,
  /** Years in which nothing happened, averaged in so that one year counts for half. */
  blankYears: 1,
  /** How fast a lasting gap to earlier years comes to be taken as the new normal. */
  driftRate: 0.04,
};

function between(values: readonly number[], week: number): number {
  const below = Math.floor(week);
  return values[below] + (week - below) * (values[below + 1] - values[below]);
}

function blurredAt(values: readonly number[], week: number, kernel: readonly number[]): number {
  let sum = 0;
  let weights = 0;
  for (let lag = Math.max(-week, 1 - kernel.length); lag < kernel.length; lag++) {
    const value = values[week + lag];
    if (!Number.isFinite(value)) continue;
    sum += kernel[Math.abs(lag)] * value;
    weights += kernel[Math.abs(lag)];
  }
  return Number.isNaN(values[week]) ? Number.NaN : sum / weights;
}

export class Seasons {
  /** How far each region stands above its level of earlier years, beyond what has become usual. */
  readonly excess: Float64Array;
  private readonly drift: Float64Array;
  private readonly kernel = Array.from({ length: Math.ceil(2.5 * SEASON.blur) + 1 }, (_, lag) =>
    Math.exp(-0.5 * (lag / SEASON.blur) ** 2),
  );
  private readonly shared: number[] = [];
  private readonly own: number[][];
  /** The shared level's departures from its smoothed self, which holidays leave. */
  private readonly blips: number[] = [];
  /** This week's place in each earlier year with reports. */
  private earlier: number[] = [];

  constructor(private readonly group: GroupTrack) {
    this.excess = new Float64Array(group.regions.length);
    this.drift = this.excess.slice();
    this.own = group.regions.map(() => []);
  }

  get years(): number {
    return this.earlier.length;
  }

  /** Call it after each week of the group's. */
  update(): void {
    const { seen, regions, week } = this.group;
    const settled = week - this.kernel.length + 1;
    if (settled < 0) return;
    this.shared.push(blurredAt(seen, settled, this.kernel));
    for (let i = 0; i < regions.length; i++)
      this.own[i].push(blurredAt(regions[i].history, settled, this.kernel));
    this.blips.push(clamp(seen[settled] - this.shared[settled], -0.3, 0.3) || 0);
    this.earlier = [];
    for (let then = week - YEAR; then >= 0; then -= YEAR) {
      if (!Number.isNaN(between(this.shared, then))) this.earlier.push(then);
    }
    for (let i = 0; i < regions.length; i++) {
      const { level } = regions[i];
      let gaps = 0;
      for (const then of this.earlier) gaps += level - between(this.own[i], then) || 0;
      const gap = clamp(gaps / (this.years + SEASON.blankYears), -2, 2);
      this.drift[i] += SEASON.driftRate * (gap - this.drift[i]);
      this.excess[i] = gap - this.drift[i];
    }
  }

  /** The shared level's growth over these weeks in earlier years. */
  growth(weeksAhead: number): number {
    return this.changeIn(this.shared, weeksAhead);
  }

  blip(weeksAhead: number): number {
    return this.changeIn(this.blips, weeksAhead);
  }

  regionGrowth(region: number, weeksAhead: number, sharedGrowth: number): number {
    const own = this.changeIn(this.own[region], weeksAhead);
    return Number.isNaN(own) ? sharedGrowth : sharedGrowth + SEASON.ownShare * (own - sharedGrowth);
  }

  private changeIn(values: readonly number[], weeksAhead: number): number {
    const { earlier } = this;
    let sum = 0;
    for (let k = 0; k < earlier.length; k++)
      sum += between(values, earlier[k] + weeksAhead) - between(values, earlier[k]);
    return sum / (this.years + SEASON.blankYears);
  }
}
