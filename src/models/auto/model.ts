import type { Model } from '../contract';
import type { Trained } from '../ensemble/train';
import type { Blend } from './blend';
import type { settings } from './info';
import { type Problem, projection } from './projection';
import { unlessRefused } from './stand-in';
import type { Trend } from './trend';

/** Each half loads only if it has a share of the paths. What it gives may throw a Refusal. */
interface Halves {
  prepareTrend?(): Trend;
  prepareBlend?(): Blend;
}

export const model: Model<typeof settings, Problem, Trained, Halves> = {
  // A worker learns of a module's imports only once it has the module, so the large one is asked for beside it.
  preload: ({ hasHistory, seasonalOn }) =>
    hasHistory
      ? import('./blend').then(({ learntFor }) => (seasonalOn ? learntFor(seasonalOn) : undefined))
      : Promise.all([import('./trend'), import('../renewal/model')]),
  async load(input) {
    const weight = Number(input.chosen.blendWeight);
    const [trend, prepareBlend] = await Promise.all([
      weight < 1 ? import('./trend') : undefined,
      weight > 0 ? import('./blend').then(({ loadBlend }) => loadBlend(input)) : undefined,
    ]);
    return { prepareTrend: trend && (() => trend.prepareTrend(input)), prepareBlend };
  },
  prepare(input, { prepareTrend, prepareBlend } = {}) {
    const trend = prepareTrend && unlessRefused(prepareTrend, prepareBlend !== undefined);
    const blend = prepareBlend && unlessRefused(prepareBlend, trend !== undefined);
    return { input, trend, blend, weight: Number(input.chosen.blendWeight) };
  },
  plan: ({ trend, blend }) => (trend ? { ...trend.plan, parts: blend ? 1 : 0 } : (blend as Blend).plan),
  train: ({ blend }) => (blend as Blend).train(),
  drawDirectly: ({ trend }, run) => (trend as Trend).drawDirectly(run),
  sample: ({ trend, blend }, chain) => (trend ?? (blend as Blend)).sample(chain),
  projection,
};
