import { clamp } from '../../stats/special';
import { Neighbours } from './neighbours';
import { RegionTrack } from './region-track';
import { TrendFilter } from './trend-filter';
import type { Weeks } from './weeks';

const GROUP = { damping: 0.9, slopeShock: 0.04, levelShock: 0.003, noise: 0.001, agilityRate: 0.5 };

/** In standard deviations: a region further from the rest has less say in the shared level. */
const HUBER = 1.3;

/** Follows the level that all regions share, and each region's offset from it, one week at a time. */
export class GroupTrack {
  week = -1;
  readonly regions: RegionTrack[];
  readonly shared = new TrendFilter(0.05);
  readonly neighbours: Neighbours;
  /** The shared level as seen in each week so far, before filtering. */
  readonly seen: number[] = [];
  lateGrowth = 0;
  /** Grows where regions go their own ways, as countries do, and shrinks where they move together. */
  private agility = 0;

  constructor(weeks: readonly Weeks[]) {
    this.regions = weeks.map((own) => new RegionTrack(own));
    this.neighbours = new Neighbours(this.regions);
  }

  advance(): void {
    const { regions, shared } = this;
    this.week++;
    shared.advance(GROUP.damping, GROUP.slopeShock, GROUP.levelShock);
    for (const region of regions) region.advance(this.week, shared.level, this.agility);
    const seen = this.observeShared();
    this.seen.push(seen);
    let persistence = 0;
    let squares = 3;
    for (const region of regions) {
      region.update(seen, shared.level, regions.length > 2);
      persistence += region.surprise * region.lastSurprise;
      squares += region.surprise ** 2;
    }
    this.agility = clamp(this.agility + (GROUP.agilityRate * persistence) / squares, -2, 4);
    this.neighbours.update();
  }

  /** A robust mean of the regions' reports, less their offsets. Its zero is arbitrary. */
  private observeShared(): number {
    const { shared, week } = this;
    const reporting = this.regions.filter(({ weight }) => weight > 0);
    this.lateGrowth = 0;
    if (reporting.length === 0) {
      const first = this.regions.find(({ observed }) => !Number.isNaN(observed));
      if (first && Number.isNaN(shared.level)) shared.observe(0, first.noise, 0);
      return shared.level;
    }
    let seen = Number.NaN;
    for (let pass = 0; pass < 3; pass++) {
      let sum = 0;
      let weights = 0;
      for (const { observed, offset, weight } of reporting) {
        const value = observed - offset.level;
        const excess = pass === 0 ? 1 : Math.max(1, (Math.abs(value - seen) * Math.sqrt(weight)) / HUBER);
        sum += (weight * value) / excess;
        weights += weight / excess;
      }
      seen = sum / weights;
    }
    const total = reporting.reduce((all, { weight }) => all + weight, 0);
    let noise = GROUP.noise;
    let witnesses = Infinity;
    for (const region of reporting) {
      noise += (region.weight / total) ** 2 * region.noise;
      witnesses = Math.min(witnesses, region.witnesses);
      this.lateGrowth += (region.weight / total) * region.weeks.lateGrowth[week];
    }
    shared.observe(seen, noise, witnesses);
    return seen;
  }
}
