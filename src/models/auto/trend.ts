// Automatic's use of the renewal model. It loads on demand, as a long history has no need of it.
import type {
  Chain,
  DirectDraws,
  DirectRun,
  FitInput,
  ProjectionRequest,
  SamplingPlan,
  Work,
} from '../contract';
import { model as renewal } from '../renewal/model';
import { projection } from '../renewal/projection';
import { drawDirectly } from '../renewal/weighted';
import type { settings } from './info';

export interface Trend {
  plan: SamplingPlan;
  drawDirectly(run: DirectRun): Work<DirectDraws | undefined>;
  sample(chain: Chain): Generator<Float64Array | undefined, never>;
  projection(request: ProjectionRequest): ReturnType<typeof projection>;
}

export function prepareTrend(input: FitInput<typeof settings>): Trend {
  const problem = renewal.prepare(input);
  return {
    plan: renewal.plan(problem),
    drawDirectly: (run) => drawDirectly(problem, run),
    sample: (chain) => renewal.sample(problem, chain),
    projection: (request) => projection(problem, request),
  };
}
