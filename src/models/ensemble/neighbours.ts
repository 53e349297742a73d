import type { RegionTrack } from './region-track';

/** Too few regions have no neighbours to tell apart, and too many cost their number squared. */
const REGIONS = { fewest: 6, most: 400 };
const RATE = 0.02;
/** Keeps weak likenesses from adding up to a full vote. */
const DOUBT = 0.05;

/** Regions whose surprises have come together count as neighbours, so no map is needed. */
export class Neighbours {
  /** For each region, its neighbours' growth beyond the shared growth. */
  readonly growth: Float64Array;
  private readonly likeness?: Float64Array;
  private readonly surprises: Float64Array;
  private readonly slopes: Float64Array;
  private readonly votes: Float64Array;

  constructor(private readonly regions: readonly RegionTrack[]) {
    const count = regions.length;
    [this.growth, this.surprises, this.slopes, this.votes] = Array.from(
      { length: 4 },
      () => new Float64Array(count),
    );
    if (count >= REGIONS.fewest && count <= REGIONS.most)
      this.likeness = new Float64Array((count * (count - 1)) / 2);
  }

  update(): void {
    const { regions, likeness, growth, surprises, slopes, votes } = this;
    if (!likeness) return;
    for (let i = 0, pair = 0; i < regions.length; i++) {
      const { surprise, offset } = regions[i];
      const { slope } = offset;
      let ownGrowth = 0;
      let ownVotes = DOUBT;
      for (let j = 0; j < i; j++, pair++) {
        const alike = likeness[pair] + RATE * (surprise * surprises[j] - likeness[pair]);
        likeness[pair] = alike;
        // Its square if positive and else 0, without a branch that would be guessed wrong half the time.
        const vote = 0.5 * alike * (alike + Math.abs(alike));
        ownGrowth += vote * slopes[j];
        ownVotes += vote;
        growth[j] += vote * slope;
        votes[j] += vote;
      }
      surprises[i] = surprise;
      slopes[i] = slope;
      growth[i] = ownGrowth;
      votes[i] = ownVotes;
    }
    for (let i = 0; i < growth.length; i++) growth[i] /= votes[i];
  }
}
