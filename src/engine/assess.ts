// What a result says of the calculation itself: its convergence, and its parameters.
import { indexAt } from '../data/series';
import { type Diagnostics, diagnose } from '../inference/diagnostics';
import type { Projection, Work } from '../models/contract';
import { evenSample, intervalOf } from '../stats/interval';
import { mean, standardDeviation, sum } from '../stats/summary';
import type { Band } from './bands';
import { parameterColumns } from './columns';
import { isReliable } from './convergence';
import type { Fit, RegionDiagnostics } from './fit';
import type { Convergence, FitResult, ParameterSummary } from './result';

const UNDIAGNOSED: Diagnostics = { rhat: Number.NaN, ess: Number.NaN, tailEss: Number.NaN };

export interface Stage {
  finished: boolean;
  progress: number;
  stoppedBy?: Convergence['stoppedBy'];
}

export interface Assessment extends Pick<FitResult, 'status' | 'convergence' | 'parameters' | 'notices'> {
  /** For each day of a band of Re. Undefined while sampling. */
  reEss(band: Band): Float64Array | undefined;
}

export function* assess(
  fit: Fit,
  region: string,
  projection: Projection,
  { finished, stoppedBy }: Stage,
  brief = false,
): Work<Assessment> {
  const { independent } = fit.plan;
  const worth = fit.direct?.ess ?? fit.store.count;
  const columns = parameterColumns(projection, fit.store.all());
  const ofIndependent = (): RegionDiagnostics => ({
    parameters: projection.parameters.map((_, i) => ({
      rhat: diagnose(columns.column(i), 1).rhat,
      ess: worth,
      tailEss: worth,
    })),
    re: [],
  });
  const diagnostics = !finished ? undefined : independent ? ofIndependent() : yield* fit.diagnostics(region);
  const all = diagnostics && [...diagnostics.parameters, ...diagnostics.re];
  const convergence = convergenceOf(fit, all);
  const reliable = all && stoppedBy !== 'preview' && (independent || isReliable(all, convergence));
  return {
    status: reliable ? 'reliable' : finished ? 'unreliable' : 'sampling',
    convergence: { ...convergence, stoppedBy: reliable ? undefined : stoppedBy },
    notices: divergenceNotices(convergence),
    parameters: Object.fromEntries(
      projection.parameters.map((name, i) => [
        name,
        summaryOf(columns.column(i).sort(), diagnostics?.parameters[i] ?? UNDIAGNOSED, brief),
      ]),
    ),
    reEss(band) {
      if (!diagnostics) return undefined;
      const [{ re }, skipped] = [diagnostics, indexAt(projection.series.re, band.start)];
      // Projected days have fresh noise on top of the last fitted day, so they are given its ESS.
      return new Float64Array(band.length).map(
        (_, i) => re[Math.min(i + skipped, re.length - 1)]?.ess ?? worth,
      );
    },
  };
}

function convergenceOf({ store, plan, direct }: Fit, all: Diagnostics[] | undefined): Convergence {
  const sizes = all?.map(({ ess, tailEss }) => Math.min(ess, tailEss));
  return {
    chains: plan.chains,
    independent: plan.independent ?? false,
    paretoK: direct?.paretoK,
    draws: store.count,
    divergences: sum(store.stats.map((stats) => stats.divergences)),
    gradients: sum(store.stats.map((stats) => stats.gradients)),
    worstRhat: all ? Math.max(1, ...all.map(({ rhat }) => rhat)) : Number.NaN,
    lowestEss: sizes ? Math.min(...(sizes.length > 0 ? sizes : [store.count])) : Number.NaN,
  };
}

function divergenceNotices({ divergences, draws, worstRhat }: Convergence): string[] {
  if (Number.isNaN(worstRhat) || divergences <= 0.01 * draws) return [];
  const percent = Math.round((100 * divergences) / draws);
  return [
    `The calculation ran into numerical trouble on ${percent}% of its steps, so the ranges may be too narrow.`,
  ];
}

function summaryOf(sorted: Float64Array, diagnostics: Diagnostics, brief: boolean): ParameterSummary {
  const sample = brief ? new Float64Array(0) : evenSample(sorted);
  return { mean: mean(sorted), sd: standardDeviation(sorted), ...intervalOf(sorted), ...diagnostics, sample };
}
