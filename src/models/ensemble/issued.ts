import { FEATURE_COUNT } from './features';
import { MEMBERS } from './members';

/** Every region's forecast from one week, as levels. NaN for a region with too few reports. */
export class Issued {
  readonly features: Float64Array;
  readonly start: Float64Array;
  /** Region after region, each member's forecast. */
  readonly members: Float64Array;
  /** The members' blend, the steady level, that level's share of the median, and the median. */
  readonly wave: Float64Array;
  readonly steadyLevel: Float64Array;
  readonly steady: Float64Array;
  readonly median: Float64Array;
  readonly busy: Float64Array;
  readonly expectedSpread: Float64Array;
  readonly spread: Float64Array;
  readonly weights = new Float64Array(MEMBERS.length);

  constructor(regions: number) {
    this.features = new Float64Array(regions * FEATURE_COUNT);
    this.members = new Float64Array(regions * MEMBERS.length);
    [
      this.start,
      this.wave,
      this.steadyLevel,
      this.steady,
      this.median,
      this.busy,
      this.expectedSpread,
      this.spread,
    ] = Array.from({ length: 8 }, () => new Float64Array(regions).fill(Number.NaN));
  }
}
