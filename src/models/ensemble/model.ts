import type { Model } from '../contract';
import { DRAWS, rankedPaths } from './draws';
import type { settings } from './info';
import { loadPrior, type Prior } from './prior/load';
import { type Problem, prepare } from './problem';
import { projection } from './projection';
import { type Trained, train } from './train';

export const model: Model<typeof settings, Problem, Trained, Prior | undefined> = {
  load: loadPrior,
  prepare,
  plan: () => ({ chains: 1, minDraws: DRAWS, maxDraws: DRAWS, independent: true, parts: 1 }),
  train,
  *sample(_, { rng }) {
    for (;;) yield* rankedPaths(rng);
  },
  projection,
};
