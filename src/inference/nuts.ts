import type { Rng } from '../stats/rng';
import { DIVERGENCE, type Target } from './target';

class Point {
  readonly position: Float64Array;
  readonly momentum: Float64Array;
  readonly gradient: Float64Array;
  logDensity = 0;

  constructor(dimension: number) {
    this.position = new Float64Array(dimension);
    this.momentum = new Float64Array(dimension);
    this.gradient = new Float64Array(dimension);
  }

  moveTo(other: Point): void {
    this.position.set(other.position);
    this.gradient.set(other.gradient);
    this.logDensity = other.logDensity;
  }
}

/**
 * The No-U-Turn sampler (Hoffman and Gelman 2014) with multinomial choice of the next point (Betancourt
 * 2017). Its metric is the identity: give it a whitened target. A transition allocates nothing.
 */
export class Nuts {
  stepSize = 0.5;
  /** Of the last transition: mean acceptance probability, leapfrog steps, and whether it diverged. */
  acceptance = 0;
  steps = 0;
  diverged = false;

  private readonly current: Point;
  private readonly candidate: Point;
  private readonly backwardEnd: Point;
  private readonly forwardEnd: Point;
  /** The first points of the subtrees that are still open. */
  private readonly checkpoints: Point[];
  private startEnergy = 0;

  constructor(
    private readonly target: Target,
    private readonly rng: Rng,
    private readonly maxDepth = 9,
  ) {
    const point = (): Point => new Point(target.dimension);
    this.current = point();
    this.candidate = point();
    this.backwardEnd = point();
    this.forwardEnd = point();
    this.checkpoints = Array.from({ length: maxDepth }, point);
  }

  /** The chain's state. After changing it or the target, call `refresh`. */
  get position(): Float64Array {
    return this.current.position;
  }

  get logDensity(): number {
    return this.current.logDensity;
  }

  refresh(): number {
    this.current.logDensity = this.target.logDensity(this.current.position, this.current.gradient);
    return this.current.logDensity;
  }

  transition(): void {
    const { current, backwardEnd, forwardEnd, rng } = this;
    let kinetic = 0;
    for (let i = 0; i < current.position.length; i++) {
      const momentum = rng.normal();
      forwardEnd.momentum[i] = momentum;
      backwardEnd.momentum[i] = momentum;
      kinetic += momentum * momentum;
    }
    forwardEnd.moveTo(current);
    backwardEnd.moveTo(current);
    this.startEnergy = 0.5 * kinetic - current.logDensity;
    this.acceptance = 0;
    this.steps = 0;
    this.diverged = false;
    // Jitter keeps trajectories from locking onto the period of a near-Gaussian target.
    const stepSize = this.stepSize * (0.85 + 0.3 * rng.uniform());

    let weight = 1;
    for (let depth = 0; depth < this.maxDepth; depth++) {
      const forward = rng.uniform() < 0.5;
      const added = this.extend(
        forward ? forwardEnd : backwardEnd,
        forward ? stepSize : -stepSize,
        1 << depth,
      );
      if (added === 0) break;
      if (rng.uniform() * weight < added) current.moveTo(this.candidate);
      weight += added;
      if (turned(backwardEnd, forwardEnd, 1)) break;
    }
    this.acceptance /= this.steps;
  }

  /** Adds a subtree at one end and picks a candidate in it. Returns its weight, or 0 if it turned or diverged. */
  private extend(end: Point, stepSize: number, leaves: number): number {
    let weight = 0;
    let open = 0;
    for (let leaf = 0; leaf < leaves; leaf++) {
      const energyError = this.leapfrog(end, stepSize) - this.startEnergy;
      this.steps++;
      if (!(energyError < DIVERGENCE)) {
        this.diverged = true;
        return 0;
      }
      const leafWeight = Math.exp(Math.min(-energyError, 300));
      this.acceptance += Math.min(1, leafWeight);
      weight += leafWeight;
      if (this.rng.uniform() * weight < leafWeight) this.candidate.moveTo(end);

      if (leaf % 2 === 0) {
        if (leaves === 1) break;
        const checkpoint = this.checkpoints[open++];
        checkpoint.position.set(end.position);
        checkpoint.momentum.set(end.momentum);
        continue;
      }
      // Each trailing 1 bit of the leaf's number closes a subtree; the largest one's start stays open.
      for (let bits = leaf; bits & 1; bits >>= 1) {
        if (turned(this.checkpoints[--open], end, stepSize)) return 0;
      }
      open++;
    }
    return weight;
  }

  /** Returns the energy after the step. */
  private leapfrog(point: Point, stepSize: number): number {
    const { position, momentum, gradient } = point;
    const half = 0.5 * stepSize;
    for (let i = 0; i < position.length; i++) {
      const kicked = momentum[i] + half * gradient[i];
      momentum[i] = kicked;
      position[i] += stepSize * kicked;
    }
    point.logDensity = this.target.logDensity(position, gradient);
    let kinetic = 0;
    for (let i = 0; i < position.length; i++) {
      const kicked = momentum[i] + half * gradient[i];
      momentum[i] = kicked;
      kinetic += kicked * kicked;
    }
    return 0.5 * kinetic - point.logDensity;
  }
}

/** Whether going on at either end would bring the two closer. `direction` is positive if `to` is later. */
function turned(from: Point, to: Point, direction: number): boolean {
  const { position: fromPosition, momentum: fromMomentum } = from;
  const { position: toPosition, momentum: toMomentum } = to;
  let alongFrom = 0;
  let alongTo = 0;
  for (let i = 0; i < toPosition.length; i++) {
    const span = toPosition[i] - fromPosition[i];
    alongFrom += span * fromMomentum[i];
    alongTo += span * toMomentum[i];
  }
  return alongFrom * direction < 0 || alongTo * direction < 0;
}
