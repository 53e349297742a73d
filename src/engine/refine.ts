import type { Work } from '../models/contract';
import { RunningChain } from './chain';
import { Fit } from './fit';
import { nextCheck } from './sampling';

const KEPT_REGIONS = 6;

/** The second stage of a group's fit: each region's own chains, which run when it is asked for. */
export class Refinements {
  /** Oldest first. */
  private readonly kept = new Map<string, Fit>();

  constructor(private readonly group: Fit) {}

  *of(region: string): Work<Fit> {
    const { group, kept } = this;
    const { model, spec } = group;
    if (!model.refine) throw new Error(`${spec.model} plans to refine but cannot.`);
    const known = kept.get(region);
    if (known) return known;
    const fit = new Fit(model, spec, model.refine(group.problem, region, group.posterior), group.steps);
    const chains = fit.store.stats.map((_, index) => new RunningChain(fit, index, `chain of ${region}`));
    for (let upTo = fit.plan.minDraws; ; upTo = nextCheck(fit.plan, upTo)) {
      for (const chain of chains) {
        while (chain.drawn < upTo) {
          fit.store.add(chain.advance(upTo));
          yield;
        }
      }
      if (upTo >= fit.plan.maxDraws || (yield* fit.converged())) break;
    }
    if (kept.size >= KEPT_REGIONS) kept.delete([...kept.keys()][0]);
    kept.set(region, fit);
    return fit;
  }
}
