import type { ChainStats } from '../models/contract';

/** Consecutive draws of one chain, one after another. */
export interface Batch {
  chain: number;
  count: number;
  values: Float64Array;
  /** The chain's counters so far. */
  stats: ChainStats;
}

export function batchOf(chain: number, draws: Float64Array[], stats: ChainStats): Batch {
  const width = draws[0]?.length ?? 0;
  const values = new Float64Array(draws.length * width);
  for (let k = 0; k < draws.length; k++) values.set(draws[k], k * width);
  return { chain, count: draws.length, values, stats: { ...stats } };
}

export interface NumberedDraw {
  /** The same for a draw however many others there are. */
  id: number;
  values: Float64Array;
}

export class DrawStore {
  private readonly chains: Float64Array[][];
  readonly stats: ChainStats[];

  constructor(chains: number) {
    this.chains = Array.from({ length: chains }, () => []);
    this.stats = this.chains.map(() => ({ divergences: 0, gradients: 0 }));
  }

  /** One chain of these draws, copied so that what lay between them can be freed. */
  static of(draws: Float64Array[]): DrawStore {
    const store = new DrawStore(1);
    store.add(batchOf(0, draws, store.stats[0]));
    return store;
  }

  add({ chain, count, values, stats }: Batch): void {
    const width = values.length / count;
    for (let k = 0; k < count; k++) this.chains[chain].push(values.subarray(k * width, (k + 1) * width));
    this.stats[chain] = stats;
  }

  /** Leaves every chain with the same number of draws. */
  truncate(perChain: number): void {
    for (const chain of this.chains) chain.length = perChain;
  }

  get count(): number {
    return this.chains.reduce((total, chain) => total + chain.length, 0);
  }

  /** Chain after chain. */
  all(): Float64Array[] {
    return this.chains.flat();
  }

  /** At most `limit` draws, evenly spaced. */
  thinned(limit: number): NumberedDraw[] {
    const all = this.chains.flatMap((chain, c) =>
      chain.map((values, k) => ({ id: k * this.chains.length + c, values })),
    );
    if (all.length <= limit) return all;
    return Array.from({ length: limit }, (_, k) => all[Math.floor((k * all.length) / limit)]);
  }
}
