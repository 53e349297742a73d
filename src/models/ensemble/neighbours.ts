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

  constructor(private readonly regions: readonly RegionTrack[]) {
    const count = regions.length;
    this.growth = new Float64Array(count);
    if (count >= REGIONS.fewest && count <= REGIONS.most)
      this.likeness = new Float64Array((count * (count - 1)) / 2);
  }

  update(): void {
    const { regions, likeness, growth } = this;
    if (!likeness) return;
    const surprises = Float64Array.from(regions, ({ surprise }) => surprise);
    const slopes = Float64Array.from(regions, ({ offset }) => offset.slope);
    const votes = new Float64Array(regions.length).fill(DOUBT);
    growth.fill(0);
    for (let i = 0, pair = 0; i < regions.length; i++) {
      for (let j = 0; j < i; j++, pair++) {
        likeness[pair] += RATE * (surprises[i] * surprises[j] - likeness[pair]);
        if (likeness[pair] <= 0) continue;
        const vote = likeness[pair] * likeness[pair];
        growth[i] += vote * slopes[j];
        growth[j] += vote * slopes[i];
        votes[i] += vote;
        votes[j] += vote;
      }
    }
    for (let i = 0; i < growth.length; i++) growth[i] /= votes[i];
  }
}
