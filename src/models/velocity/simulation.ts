import { drawNegativeBinomial } from '../../stats/counts';
import type { Grove } from '../../stats/forest';
import type { Rng } from '../../stats/rng';
import { expectedCases } from './case-curve';
import { DeathModel } from './death-model';
import { linesOf } from './lines';
import { drawRatio, misfitOf } from './misfit';
import type { Problem } from './problem';
import type { Region } from './region';
import { Sird } from './sird';

/** Stands in for an unknown population, so that unlimited growth stays finite. */
const EVERYONE = 1e10;

/** Runs the SIRD model for one region, one posterior draw at a time, over `length` days from the first fitted one. */
export class Simulation {
  readonly deathModel?: DeathModel;
  private readonly region: Region;
  /** The history of cases, with room for a projection. */
  private readonly cases: Float64Array;

  constructor(
    private readonly problem: Problem,
    groves: readonly Grove[] | undefined,
    private readonly index: number,
    length: number,
  ) {
    const region = problem.regions[index];
    this.region = region;
    this.cases = new Float64Array(region.offset + length);
    this.cases.set(region.cases.counts.subarray(0, region.offset + region.totals.length));
    if (groves && problem.deathTable && region.deaths)
      this.deathModel = new DeathModel(problem, problem.deathTable, groves, index, length);
  }

  /** Steps through the reports and then through the projection. Returns the compartments on the last day. */
  run(draw: Float64Array, rng: Rng, out: Record<string, Float64Array>): Sird {
    const { region, cases, deathModel } = this;
    const { offset, totals, deaths } = region;
    const fitted = totals.length;
    const { centre, spread } = this.problem.settings.illnessDays;
    const illnessDays = Math.max(1, centre + spread * rng.normal());
    const population = region.population ?? Math.max(EVERYONE, 10 * totals[fitted - 1]);
    const sird = new Sird(population, illnessDays, region.cases.earlier, deaths?.earlier ?? 0);
    for (let day = -offset; day < fitted; day++) {
      sird.infect(cases[offset + day]);
      if (deaths) sird.kill(deaths.counts[offset + day]);
      if (day >= 0) out.active[day] = sird.infected;
    }

    this.drawCases(linesOf(draw, this.index), sird.susceptible, rng, out.cases);
    cases.set(out.cases.subarray(fitted), offset + fitted);
    deathModel?.draw(cases, rng, out.deaths);
    for (let day = fitted; day < out.cases.length; day++) {
      sird.infect(out.cases[day]);
      if (deathModel) out.deaths[day] = sird.kill(out.deaths[day]);
      out.active[day] = sird.infected;
    }
    return sird;
  }

  /** Reports scatter around the curve as they did lately, and end when nobody is left to infect. */
  private drawCases(lines: Float64Array, susceptible: number, rng: Rng, cases: Float64Array): void {
    const { region } = this;
    const fitted = region.totals.length;
    expectedCases(region, lines, cases);
    const misfit = misfitOf(this.cases.subarray(region.offset), cases, fitted);
    const ratio = this.problem.settings.level === 'recent' ? drawRatio(misfit, rng) : 1;
    let left = susceptible;
    for (let day = 0; day < cases.length; day++) {
      cases[day] = drawNegativeBinomial(rng, ratio * cases[day], misfit.size);
      if (day < fitted) continue;
      cases[day] = Math.min(cases[day], left);
      left -= cases[day];
    }
  }
}
