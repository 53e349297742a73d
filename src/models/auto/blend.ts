// Automatic's use of the ensemble. It loads on demand, as a young outbreak has no need of it.
import type { Series } from '../../data/series';
import { observe } from '../../observation/observe';
import { Rng } from '../../stats/rng';
import type { Chain, FitInput, Grid, Projection, ProjectionRequest, SamplingPlan, Work } from '../contract';
import { rankedPaths } from '../ensemble/draws';
import { model as ensemble } from '../ensemble/model';
import { loadPrior } from '../ensemble/prior/load';
import { type Trained, train } from '../ensemble/train';
import { BlendPaths, WEEKS_AHEAD } from './blend-paths';
import type { AutoSettings, settings } from './info';

export { learntFor } from '../ensemble/prior/load';

export interface Blend {
  plan: SamplingPlan;
  train(): Work<Trained>;
  sample(chain: Chain): Generator<Float64Array | undefined, never>;
  forecast(request: ProjectionRequest, parts: Trained[]): Projection;
  paths(series: Series, forecast: Projection, grids: Record<string, Grid>, chosen: AutoSettings): BlendPaths;
  /** For a chain's draw, which has no ranks of its own. */
  drawRanks(rng: Rng): Float64Array;
}

let spareRanks: Float64Array[] | undefined;

/** What it gives may throw a Refusal. */
export async function loadBlend(input: FitInput<typeof settings>): Promise<() => Blend> {
  const prior = await loadPrior(input);
  return () => {
    const problem = ensemble.prepare({ ...input, regions: input.peers ?? input.regions }, prior);
    return {
      plan: ensemble.plan(problem),
      train: () => train(problem),
      sample: (chain) => ensemble.sample(problem, chain),
      forecast: (request, parts) =>
        ensemble.projection(
          problem,
          { ...request, until: Math.max(request.until, input.asOf + 7 * WEEKS_AHEAD) },
          parts,
        ),
      paths: (series, forecast, grids, chosen) =>
        new BlendPaths(observe(series, input.reading), forecast, grids, chosen),
      drawRanks(rng) {
        spareRanks ??= rankedPaths(new Rng(0));
        return spareRanks[rng.integer(spareRanks.length)];
      },
    };
  };
}
