import { clamp } from '../../stats/special';
import { mean } from '../../stats/summary';
import { Refusal, type Work } from '../contract';
import { fastestWhitened } from './compiled';
import { Density } from './density';
import { ResidualSums } from './noise';
import { initialDocumented, type Problem } from './problem';
import type { Whitened } from './whitened';

const MOST_NEWTON_STEPS = 40;

/** A position that follows the smoothed reports, with positive infections and S on every day. */
export function feasibleStart(density: Density): Float64Array {
  const { problem } = density;
  const { reports, typicalPeriod, priors } = problem;
  const stay = 1 - 1 / typicalPeriod;
  const documented = initialDocumented(problem, stay);
  const smooth = reports.map((_, t) => mean(reports.subarray(Math.max(0, t - 3), t + 4)));
  const likely = clamp((smooth[0] * priors.ratio[1]) / (priors.ratio[0] * documented), 0.05, 0.3);

  // A higher diagnosis rate needs fewer infections, which a small population may force.
  for (const rate of [likely, 0.3, 0.6, 0.9]) {
    const wanted = (t: number): number => Math.max(smooth[t] / rate, reports[t] / (0.5 + rate / 2)) / stay;
    const position = new Float64Array(density.dimension);
    let hidden = wanted(0);
    let infectious = hidden + documented;
    let share = 1 - infectious * problem.perPerson;
    position[0] = Math.log(hidden / documented);
    for (let t = 0; t < problem.days - 1; t++) {
      const left = stay * hidden - reports[t];
      const infected = Math.max(wanted(t + 1) - left, (0.2 * (1 - rate) * infectious) / typicalPeriod);
      position[t + 1] = Math.log(infected / share);
      share -= infected * problem.perPerson;
      hidden = left + infected;
      infectious = stay * infectious + infected;
    }
    position[density.periodAt] = Math.log(typicalPeriod - 1);
    position[density.muAt] = -Math.log(typicalPeriod);
    position[density.etaAt] = problem.link.apply(rate);
    if (density.simulate(position) && density.susceptible[problem.days - 1] > 0.05) return position;
  }
  throw new Refusal('These reports would take more infections than there are people. Check the population.');
}

/** Moves the position to the conditional mode by damped Newton steps, and leaves the whitening anchored there. */
export function* climbToMode(whitened: Whitened, position: Float64Array): Work<void> {
  const { density } = whitened;
  const { priors, days } = density.problem;
  const z = new Float64Array(density.dimension);
  const gradient = new Float64Array(density.dimension);
  const sums = new ResidualSums();
  const next = position.slice();
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    density.simulate(next);
    sums.take(density.transmissionResidual, days - 1, density.diagnosisResidual);
    density.noise.sigmaGamma = Math.sqrt(
      (priors.sigmaGamma[1] + sums.diagnosisSquares / 2) / (priors.sigmaGamma[0] + days / 2),
    );
    if (!whitened.anchorAt(next)) {
      if (step > 0) return;
      throw new Refusal('The reports vary too wildly for this model to get started.');
    }
    position.set(next);
    whitened.fromPosition(position, z);
    const here = whitened.logDensity(z, gradient);
    // z = 0 is the full Newton step.
    let gain = 0;
    for (let length = 1; length > 1e-3 && !(gain > 0); length /= 2) {
      gain =
        whitened.logDensity(
          z.map((value) => (1 - length) * value),
          gradient,
        ) - here;
    }
    if (!(gain > 0.2)) return;
    next.set(whitened.position);
    yield;
  }
}

const climbs = new WeakMap<Problem, { density: Density; position: Float64Array; steps: Work<void> }>();

/** The mode, with the density's noise set to its own. The climb is the same for all chains, so those of a thread take turns at one. */
export function* modeOf({ problem, noise }: Density): Work<Float64Array> {
  let climb = climbs.get(problem);
  if (!climb) {
    const density = new Density(problem);
    const position = feasibleStart(density);
    climb = { density, position, steps: climbToMode(fastestWhitened(density), position) };
    // Only the first step can refuse, and then every chain must.
    climb.steps.next();
    climbs.set(problem, climb);
  }
  while (!climb.steps.next().done) yield;
  Object.assign(noise, climb.density.noise);
  return climb.position.slice();
}
