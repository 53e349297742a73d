import type { ChainStats } from '../models/contract';
import { Rng } from '../stats/rng';
import type { Batch } from './draw-store';
import type { Fit } from './fit';

/** No call works much longer than this, so that a fit can be dropped, or passed by a more urgent one. */
export const SLICE_MS = 12;

/** A slice's draws gather here, as an array for each would cost more than some models' draws do. */
let gathered = new Float64Array(0);

function gather(draw: Float64Array, at: number): void {
  if (at + draw.length > gathered.length) {
    const larger = new Float64Array(2 * (at + draw.length));
    larger.set(gathered);
    gathered = larger;
  }
  gathered.set(draw, at);
}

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
    const before = this.drawn;
    let filled = 0;
    while (this.drawn < upTo) {
      const { value } = this.steps.next();
      if (value) {
        gather(value, filled);
        filled += value.length;
        this.drawn++;
      }
      if (performance.now() - started > SLICE_MS) break;
    }
    return {
      chain: this.index,
      count: this.drawn - before,
      values: gathered.slice(0, filled),
      stats: { ...this.stats },
    };
  }
}
