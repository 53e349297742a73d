import type { Grove } from '../../stats/forest';
import { clamp } from '../../stats/special';
import type { Model } from '../contract';
import { cautions } from './cautions';
import { details } from './details';
import type { settings } from './info';
import { LINE_VALUES, writeLines } from './lines';
import { type Problem, prepare } from './problem';
import { projection } from './projection';
import { Regression } from './regression';
import { GROVES, train } from './train';

const CHAINS = 4;
const WARM_UP = 40;
const DRAWS = { least: 400, most: 3000 };
/** Stored values over all chains, past which a fit of many regions gives up sooner. */
const MOST_VALUES = 4e6;

export const model: Model<typeof settings, Problem, Grove> = {
  prepare,

  plan: ({ regions, deathTable }) => ({
    chains: CHAINS,
    minDraws: DRAWS.least,
    maxDraws: clamp(
      2 * Math.floor(MOST_VALUES / (2 * CHAINS * LINE_VALUES * regions.length)),
      DRAWS.least,
      DRAWS.most,
    ),
    parts: deathTable ? GROVES : 0,
    previewsUntrained: true,
  }),

  *sample({ regions, hierarchy }, { rng }) {
    const regression = new Regression(regions, hierarchy, rng);
    const draw = new Float64Array(regions.length * LINE_VALUES);
    for (let sweep = 0; ; sweep++) {
      regression.sweep();
      for (let i = 0; i < regions.length; i++)
        writeLines(regions[i], regression.regions[i].effects, draw, i * LINE_VALUES);
      yield sweep < WARM_UP ? undefined : draw;
    }
  },

  train,
  regions: ({ regions }) => regions.map(({ name }) => name),
  projection,
  cautions,
  details,
};
