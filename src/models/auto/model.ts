import type { Model } from '../contract';
import type { Trained } from '../ensemble/train';
import { model as renewal } from '../renewal/model';
import type { Problem as TrendProblem } from '../renewal/problem';
import { drawDirectly } from '../renewal/weighted';
import type { Blend } from './blend';
import type { settings } from './info';
import { type Problem, projection } from './projection';
import { unlessRefused } from './stand-in';

export const model: Model<typeof settings, Problem, Trained, (() => Blend) | undefined> = {
  load: async (input) =>
    Number(input.chosen.blendWeight) > 0 ? (await import('./blend')).loadBlend(input) : undefined,
  prepare(input, prepareBlend) {
    const weight = Number(input.chosen.blendWeight);
    const trend = weight < 1 ? unlessRefused(() => renewal.prepare(input), weight > 0) : undefined;
    const blend = prepareBlend && unlessRefused(prepareBlend, trend !== undefined);
    return { input, trend, blend, weight };
  },
  plan: ({ trend, blend }) =>
    trend ? { ...renewal.plan(trend), parts: blend ? 1 : 0 } : (blend as Blend).plan,
  train: ({ blend }) => (blend as Blend).train(),
  drawDirectly: ({ trend }, run) => drawDirectly(trend as TrendProblem, run),
  sample: ({ trend, blend }, chain) =>
    trend ? renewal.sample(trend, chain) : (blend as Blend).sample(chain),
  projection,
};
