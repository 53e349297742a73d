import type { ChainStats } from '../models/contract';
import { Rng } from '../stats/rng';
import { type Batch, batchOf } from './draw-store';
import type { Fit } from './fit';

/** No call works much longer than this, so that a fit can be dropped, or passed by a more urgent one. */
export const SLICE_MS = 12;

/** One of a fit's chains. Its numbers depend on the seed, the stream's labels and its index alone. */
export class RunningChain {
  drawn = 0;
  private readonly stats: ChainStats = { divergences: 0, gradients: 0 };
  private readonly steps: Generator<Float64Array | undefined, never>;

  constructor(
    { model, problem, spec: { seed, warmStart } }: Fit,
    private readonly index: number,
    stream = 'chain',
  ) {
    const rng = new Rng(seed, stream, index);
    this.steps = model.sample(problem, { index, rng, stats: this.stats, warmStart });
  }

  /** Runs for one slice, or until it has `upTo` draws in all. */
  advance(upTo: number): Batch {
    const started = performance.now();
    const draws: Float64Array[] = [];
    while (this.drawn < upTo) {
      const { value } = this.steps.next();
      if (value) {
        draws.push(value.slice());
        this.drawn++;
      }
      if (performance.now() - started > SLICE_MS) break;
    }
    return batchOf(this.index, draws, this.stats);
  }
}
