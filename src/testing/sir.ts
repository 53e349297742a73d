import type { Series } from '../data/series';
import { drawPoisson } from '../stats/counts';
import type { Rng } from '../stats/rng';
import { seriesOf } from './datasets';

export interface SirTruth {
  beta: number;
  gamma: number;
  infectious: number;
  removed: number;
  population: number;
}

const STEPS_PER_DAY = 400;

/** I and R from day 0 on, by the midpoint rule in small steps: a check on the model's own solver. */
export function solveSir(truth: SirTruth, days: number): { infectious: number; removed: number }[] {
  const { beta, gamma, population } = truth;
  const h = 1 / STEPS_PER_DAY;
  const change = (i: number, r: number): number => (beta * (1 - (i + r) / population) - gamma) * i;
  let { infectious, removed } = truth;
  const path = [{ infectious, removed }];
  for (let step = 1; step <= days * STEPS_PER_DAY; step++) {
    const middle = infectious + 0.5 * h * change(infectious, removed);
    infectious += h * change(middle, removed + 0.5 * h * gamma * infectious);
    removed += h * gamma * middle;
    if (step % STEPS_PER_DAY === 0) path.push({ infectious, removed });
  }
  return path;
}

/** Daily removals as reports: Poisson with a generator, else exact. Day 0 holds those removed before. */
export function sirSeries(truth: SirTruth, days: number, rng?: Rng, region = 'Testland'): Series {
  const cases = solveSir(truth, days).map(({ removed }, day, path) => {
    const rise = removed - (path[day - 1]?.removed ?? 0);
    return rng && day > 0 ? drawPoisson(rng, rise) : rise;
  });
  return seriesOf(cases, { region, population: truth.population, fromCumulative: true });
}
