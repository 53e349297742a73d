import { Ladder } from '../../inference/tempering';
import { sum } from '../../stats/summary';
import type { Chain, ChainStats } from '../contract';
import { Density } from './density';
import { DrawWriter } from './draw';
import type { Problem } from './problem';
import { GibbsReplica } from './replica';
import { modeOf } from './start';

const TEMPERATURES = 10;
const TEMPERATURE_RATIO = 1.5;
const BURN_IN = 1500;
const THINNING = 10;

/** The sampler of the paper's section 4.1. */
export function* sampleWithTempering(
  problem: Problem,
  { rng, stats }: Chain,
): Generator<Float64Array | undefined, never> {
  const density = new Density(problem);
  const position = yield* modeOf(density);
  const replicas = Array.from({ length: TEMPERATURES }, () => new GibbsReplica(density, position));
  const ladder = new Ladder(replicas, TEMPERATURE_RATIO, new Float64Array(problem.days + 1).fill(0.1));
  const writer = new DrawWriter(density);
  for (let round = 1; ; round++) {
    ladder.round(round <= BURN_IN ? 0.05 : 0, rng);
    if (round <= BURN_IN || round % THINNING !== 0) {
      yield;
      continue;
    }
    stats.swapRounds = ladder.rounds;
    for (const [pair, count] of ladder.swaps.entries()) stats[`swaps${pair}`] = count;
    ladder.cold.toPosition(position);
    density.simulate(position);
    yield writer.write(position, ladder.cold.noise, rng);
  }
}

export interface SwapRate {
  colder: number;
  hotter: number;
  rate: number;
}

/** The share of swaps accepted between each temperature and the next, coldest first. */
export function swapRates(stats: ChainStats[]): SwapRate[] {
  const total = (counter: string): number => sum(stats.map((chain) => chain[counter] ?? 0));
  return Array.from({ length: TEMPERATURES - 1 }, (_, pair) => ({
    colder: TEMPERATURE_RATIO ** pair,
    hotter: TEMPERATURE_RATIO ** (pair + 1),
    rate: total(`swaps${pair}`) / total('swapRounds'),
  }));
}
