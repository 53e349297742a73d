import type { Rng } from '../../stats/rng';
import { mean, standardDeviation } from '../../stats/summary';
import { autocorrelationTime } from './autocorrelation';
import type { Hierarchy } from './hierarchy';
import type { RegionSampler } from './region-sampler';

const TARGET_ACCEPTANCE = 0.35;
/** A mean that forgets its past within this many sweeps needs no help. */
const SLOW = 8;
/** Before this, every chain is still drifting. */
const FEWEST_SWEEPS = 150;

/**
 * Moves all regions at once along the line that they follow when their mean of one trait changes. Before the
 * peak, each region leans on the others for its size and lag, and updates of one at a time can only creep.
 * Between those updates, this plays the part of the non-centred step in an interweaving sampler.
 */
export class GroupShift {
  /** The mean after each sweep. Absent once adaptation ends. */
  private means?: number[] = [];
  private directions?: Float64Array[];
  private distance = 0;

  constructor(
    private readonly trait: number,
    private readonly regions: readonly RegionSampler[],
    private readonly hierarchies: readonly Hierarchy[],
    private readonly rng: Rng,
  ) {}

  get needed(): boolean {
    return this.directions !== undefined;
  }

  /** Ends a sweep. */
  record(): void {
    this.means?.push(mean(this.regions.map(({ current }) => current.traits[this.trait])));
  }

  step(): void {
    if (!this.directions) return;
    const probability = this.move(this.directions);
    if (this.means)
      this.distance *= Math.exp(((probability - TARGET_ACCEPTANCE) * 3) / Math.sqrt(this.means.length));
  }

  adapt(): void {
    const { means } = this;
    if (!means || means.length < FEWEST_SWEEPS) return;
    const recent = means.slice(means.length / 2);
    if (!this.directions && autocorrelationTime(recent) < SLOW) return;
    this.distance ||= standardDeviation(recent);
    this.directions = this.regions.map((region) => region.slopesOn(means));
  }

  stopAdapting(): void {
    this.means = undefined;
  }

  private move(directions: readonly Float64Array[]): number {
    const { regions, hierarchies, rng } = this;
    const distance = this.distance * rng.normal();
    let logRatio = 0;
    for (let i = 0; i < regions.length; i++) {
      regions[i].proposeShift(directions[i], distance);
      logRatio += regions[i].proposed.ownLogDensity - regions[i].current.ownLogDensity;
    }
    if (!Number.isFinite(logRatio)) return 0;
    for (const hierarchy of hierarchies) logRatio -= hierarchy.logDensity();
    this.tell('proposed');
    for (const hierarchy of hierarchies) logRatio += hierarchy.logDensity();
    const probability = Math.min(1, Math.exp(logRatio));
    if (rng.uniform() < probability) for (const region of regions) region.acceptShift();
    else this.tell('current');
    return probability;
  }

  private tell(which: 'current' | 'proposed'): void {
    const { regions, hierarchies } = this;
    for (let l = 0; l < hierarchies.length; l++)
      for (let i = 0; i < regions.length; i++) hierarchies[l].set(i, regions[i][which].traits[l]);
  }
}
