import type { Rng } from '../../stats/rng';
import type { Chain, Work } from '../contract';
import { PRIOR_FAMILIES } from '../priors';
import { CountLikelihood } from './count-likelihood';
import { CumulativeLikelihood } from './cumulative-likelihood';
import { coefficientsAt, emptyDraw, groupAt, writeCurve } from './draw';
import { GroupShift } from './group-shift';
import { Hierarchy, type HierarchyModel } from './hierarchy';
import type { Normal } from './likelihood';
import { isAnchored, type Problem, populationOf } from './problem';
import { RegionSampler } from './region-sampler';
import { GROUP_STAGE, hasTwoStages } from './two-stages';

/** The sweeps after which regions adapt their proposals. Tails take long to show, so it goes on, ever more rarely. */
const ADAPTATIONS = [60, 100, 150, 200, 340, 560, 900];
const WARMUP = 200;
/** A preview, while a slider moves, need not have converged. */
const PREVIEW_WARMUP = 70;
const SWEEPS_PER_DRAW = 2;
/** Regions settle under the fixed priors before the hierarchy learns from them. */
const SWEEPS_APART = 25;
/** Where the group as a whole is what mixes slowly, the same steps are better spent in several short rounds. */
const ROUNDS_IF_SLOW = 5;
/** A region in its second stage keeps each draw of the group's for this many sweeps, which is long enough to follow it. */
const SWEEPS_PER_GIVEN = 20;
const REGIONS_PER_YIELD = 16;
/** The variance of rounding to whole cases, below which σ² has no meaning. */
const ROUNDING = 1 / 12;

/** The state of one chain: a Gibbs sampler over the regions, the hierarchy and the shared error. */
class Group {
  private readonly regions: RegionSampler[];
  private readonly hierarchies: Hierarchy[];
  private readonly shifts: GroupShift[];
  private readonly totals: CumulativeLikelihood[];
  private sweeps = 0;

  constructor(
    private readonly problem: Problem,
    private readonly rng: Rng,
    private readonly given?: Normal[][],
  ) {
    const { waves, priors, logShape, logScatter } = problem;
    this.totals = problem.cumulative
      ? waves.map(({ totals, guess }) => new CumulativeLikelihood({ totals, guess, logShape }))
      : [];
    this.regions = waves.map((wave, i) => {
      const { blocks, guess } = wave;
      const exposure = problem.exposures[i];
      const largestSize = populationOf(wave) ?? Number.POSITIVE_INFINITY;
      const likelihood =
        this.totals[i] ?? new CountLikelihood({ blocks, guess, exposure, largestSize, logShape, logScatter });
      return new RegionSampler(likelihood, priors, rng);
    });
    this.hierarchies =
      problem.variant === 'alone' || given
        ? []
        : priors.map((prior) => new Hierarchy(hierarchyModel(problem, prior), rng));
    // A shift needs the size in the position, and the paper's likelihood integrates it out. An anchored group has no need of one.
    this.shifts =
      problem.cumulative || isAnchored(problem)
        ? []
        : this.hierarchies.map((_, trait) => new GroupShift(trait, this.regions, this.hierarchies, rng));
    this.drawError();
  }

  *sweep(): Work<void> {
    const { given } = this;
    if (given && this.sweeps >= SWEEPS_APART)
      this.regions[0].priors = given[Math.floor(this.sweeps / SWEEPS_PER_GIVEN) % given.length];
    this.sweeps++;
    const rounds = this.shifts.some(({ needed }) => needed) ? ROUNDS_IF_SLOW : 1;
    for (let round = 0; round < rounds; round++) yield* this.round(rounds);
    for (const region of this.regions) region.record();
    for (const shift of this.shifts) shift.record();
    if (ADAPTATIONS.includes(this.sweeps)) yield* this.adapt();
  }

  private *round(rounds: number): Work<void> {
    const { regions, hierarchies } = this;
    const together = this.sweeps > SWEEPS_APART;
    for (let i = 0; i < regions.length; i++) {
      const region = regions[i];
      if (together)
        for (let l = 0; l < hierarchies.length; l++) hierarchies[l].conditional(i, region.priors[l]);
      region.advance(rounds);
      for (let l = 0; l < hierarchies.length; l++) hierarchies[l].set(i, region.current.traits[l]);
      if (i % REGIONS_PER_YIELD === 0) yield;
    }
    for (const shift of this.shifts) shift.step();
    for (const hierarchy of hierarchies) hierarchy.update();
    this.drawError();
  }

  private *adapt(): Work<void> {
    for (const region of this.regions) {
      region.adapt(this.sweeps < WARMUP);
      yield;
    }
    for (const shift of this.shifts) {
      shift.adapt();
      yield;
    }
    if (this.sweeps === ADAPTATIONS.at(-1))
      for (const part of [...this.regions, ...this.shifts]) part.stopAdapting();
  }

  write(draw: Float64Array): void {
    for (const [i, { current }] of this.regions.entries())
      writeCurve(
        draw,
        i,
        current,
        this.totals[i] ? Math.sqrt(this.totals[i].errorVariance) : current.scatter,
      );
    for (const [l, { coefficients, spread }] of this.hierarchies.entries()) {
      draw.set(coefficients.subarray(1), coefficientsAt(this.problem, l));
      draw.set([this.problem.priors[l].mean + coefficients[0], spread], groupAt(this.problem, l));
    }
  }

  /** σ² under the prior 1/σ²: one for the group, or one for each region that is fitted alone. */
  private drawError(): void {
    const { totals, regions } = this;
    const sharing = this.hierarchies.length > 0 ? totals.length : 1;
    for (let first = 0; first < totals.length; first += sharing) {
      let squares = 0;
      let count = 0;
      for (let i = first; i < first + sharing; i++) {
        squares += totals[i].residualSquares(regions[i].current);
        count += totals[i].observations;
      }
      const variance = Math.max(ROUNDING, squares / (2 * this.rng.gamma(count / 2)));
      for (let i = first; i < first + sharing; i++) totals[i].errorVariance = variance;
    }
  }
}

export function* sample(
  problem: Problem,
  { index, rng, warmStart }: Chain,
): Generator<Float64Array | undefined, never> {
  const group = new Group(problem, rng, problem.given?.[index]);
  const [warmUp, sweepsPerDraw] = hasTwoStages(problem) ? [GROUP_STAGE.warmUp, 1] : [WARMUP, SWEEPS_PER_DRAW];
  for (let sweep = 0; sweep < (warmStart ? PREVIEW_WARMUP : warmUp); sweep++) yield* group.sweep();
  const draw = emptyDraw(problem);
  for (;;) {
    for (let sweep = 0; sweep < sweepsPerDraw; sweep++) yield* group.sweep();
    group.write(draw);
    yield draw;
  }
}

/** In a group, a parameter's prior is that of the group's mean. The paper's likelihood has the paper's flat priors. */
function hierarchyModel(
  { design, cumulative, regionSpread, effectScale }: Problem,
  prior: Normal,
): HierarchyModel {
  const spread = { ...regionSpread, centre: regionSpread.centre * prior.sd };
  return {
    design: design.rows,
    intercept: cumulative ? { ...prior, sd: Number.POSITIVE_INFINITY } : prior,
    variance: cumulative ? [0, 0] : PRIOR_FAMILIES.inverseGammaVariance.toExact(spread),
    effectScale,
  };
}
