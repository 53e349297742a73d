import type { Target } from '../../inference/target';
import type { BorderedBand } from '../../stats/bordered-band';
import { Bend } from './bend';
import type { Density } from './density';
import { Linearisation } from './linearisation';
import { noiseLogTerms } from './noise';

/** The Gaussian approximation for one value of the noise parameters. */
export interface Frame {
  /** log σβ, logit(ρ / 0.98), log σγ. */
  free: Float64Array;
  /** L, where L Lᵀ is the precision. */
  factor: BorderedBand;
  /** L⁻¹ times the gradient at the anchor: the Newton step to the conditional mode, whitened. */
  offset: Float64Array;
  /** The noise parameters' own terms, less log det L for the change of variables. */
  logTerms: number;
}

/**
 * The posterior in coordinates z, where shift = L⁻ᵀ (z + offset). z is near standard normal whatever the noise
 * parameters are, so they can move freely at fixed z: there is no funnel.
 */
export class Whitened implements Target {
  readonly dimension: number;
  /** The density's coordinates at the z last evaluated. */
  readonly position: Float64Array;
  protected linear!: Linearisation;
  protected bend!: Bend;
  protected frame!: Frame;
  private spare!: Frame;
  private readonly shift: Float64Array;

  constructor(readonly density: Density) {
    this.dimension = density.dimension;
    this.position = new Float64Array(this.dimension);
    this.shift = new Float64Array(this.dimension);
  }

  /** The noise parameters on their free scales. Do not write to it. */
  get free(): Float64Array {
    return this.frame.free;
  }

  /** Expands at a new point, for the density's present noise. False, with nothing changed, if it cannot. */
  anchorAt(anchor: Float64Array): boolean {
    if (!this.density.simulate(anchor)) return false;
    const before = { linear: this.linear, frame: this.frame, spare: this.spare };
    this.linear = new Linearisation(this.density, anchor);
    this.frame = this.emptyFrame();
    this.spare = this.emptyFrame();
    const free = new Float64Array(3);
    this.density.noise.toFree(free);
    if (this.setNoise(free)) {
      this.bend = new Bend(this.linear.levelGradient());
      return true;
    }
    if (!before.linear) return false;
    Object.assign(this, before);
    this.density.noise.fromFree(this.frame.free);
    return false;
  }

  /** Follows the posterior's curve around the anchor. */
  fitBend(): void {
    const anchor = new Float64Array(this.dimension);
    this.fromPosition(this.linear.anchor, anchor);
    this.bend.fit(this, anchor, this.frame.factor);
  }

  /** Moves to other noise parameters. Whether it succeeds or not, `undoNoise` moves back. */
  setNoise(free: Float64Array): boolean {
    const { spare: frame, density } = this;
    this.spare = this.frame;
    this.frame = frame;
    frame.free.set(free);
    density.noise.fromFree(free);
    frame.logTerms = noiseLogTerms(density.problem, density.noise) - this.fillFrame();
    return Number.isFinite(frame.logTerms);
  }

  undoNoise(): void {
    const { spare } = this;
    this.spare = this.frame;
    this.frame = spare;
    this.density.noise.fromFree(spare.free);
  }

  logDensity(z: Float64Array, gradient: Float64Array): number {
    const logDensity = this.density.logDensity(this.toPosition(z), gradient);
    this.linear.pullBack(gradient);
    this.bend.pullBack(gradient);
    this.frame.factor.solveLower(gradient);
    return logDensity + this.frame.logTerms;
  }

  toPosition(z: Float64Array): Float64Array {
    const { shift } = this;
    const { offset, factor } = this.frame;
    for (let i = 0; i < shift.length; i++) shift[i] = z[i] + offset[i];
    factor.solveLowerTransposed(shift);
    this.bend.apply(shift);
    this.linear.toPosition(shift, this.position);
    return this.position;
  }

  fromPosition(position: Float64Array, z: Float64Array): void {
    const { offset, factor } = this.frame;
    this.linear.toShift(position, z);
    this.bend.undo(z);
    factor.multiplyLowerTransposed(z);
    for (let i = 0; i < z.length; i++) z[i] -= offset[i];
  }

  /** Sets the frame's factor and offset for the density's noise. Returns log det L, or NaN if there is no factor. */
  protected fillFrame(): number {
    const { factor, offset } = this.frame;
    this.linear.expand(this.density.noise, factor, offset);
    const logDeterminant = factor.factor();
    factor.solveLower(offset);
    return logDeterminant;
  }

  private emptyFrame(): Frame {
    const offset = new Float64Array(this.dimension);
    return { free: new Float64Array(3), factor: this.linear.emptyPrecision(), offset, logTerms: 0 };
  }
}
