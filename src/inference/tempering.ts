import type { Rng } from '../stats/rng';
import { accepts } from './metropolis';

/** One copy of a chain's state. */
export interface Replica {
  logLikelihood(): number;
  /**
   * Updates the state with the likelihood raised to `power`. `steps` are the proposal scales that belong to this
   * temperature, to be adapted at the rate `tuning`.
   */
  sweep(power: number, steps: Float64Array, tuning: number, rng: Rng): void;
}

/** Parallel tempering (Geyer 1991): hotter replicas see a flatter likelihood, and neighbours swap states. */
export class Ladder<State extends Replica> {
  /** For each pair of neighbours, coldest first: how many swaps were accepted after tuning. */
  readonly swaps: number[];
  rounds = 0;
  private readonly steps: Float64Array[];

  /** Replica k has temperature ratioᵏ. */
  constructor(
    private readonly replicas: State[],
    private readonly ratio: number,
    initialSteps: Float64Array,
  ) {
    this.swaps = replicas.slice(1).map(() => 0);
    this.steps = replicas.map(() => initialSteps.slice());
  }

  /** The replica that targets the posterior. */
  get cold(): State {
    return this.replicas[0];
  }

  round(tuning: number, rng: Rng): void {
    const { replicas, ratio } = this;
    for (let k = 0; k < replicas.length; k++) replicas[k].sweep(ratio ** -k, this.steps[k], tuning, rng);
    for (let k = replicas.length - 2; k >= 0; k--) {
      const gain = replicas[k + 1].logLikelihood() - replicas[k].logLikelihood();
      if (!accepts((ratio ** -k - ratio ** -(k + 1)) * gain, rng)) continue;
      [replicas[k], replicas[k + 1]] = [replicas[k + 1], replicas[k]];
      if (tuning === 0) this.swaps[k]++;
    }
    if (tuning === 0) this.rounds++;
  }
}
