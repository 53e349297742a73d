import { clamp } from '../../stats/special';
import type { Work } from '../contract';
import { Density } from './density';
import { Linearisation, WhitenedDensity } from './laplace';
import { type Problem, SCALES, SEED_DAYS } from './problem';

export interface Mode {
  /** About the most probable latent vector at these scales. */
  linear: Linearisation;
  /** The same for other scales. It helps a chain to mix, and would make direct draws' weights less even. */
  linearAt(scales: Float64Array): Linearisation;
  scales: Float64Array;
  /** Roughly the scales' posterior standard deviations. */
  spreads: Float64Array;
}

const PROBE = 0.2;
const LONGEST_STEP = 0.7;
/** Of the log scales: a cell's width, and how many lie on each side of the mode's. */
const GRID = { cell: 0.8, reach: 4 };

/** The log of a moving average of the reports. */
function roughLatent({ reports, days, dimension, delayDays }: Problem): Float64Array {
  const latent = new Float64Array(dimension);
  for (let i = 0; i < SEED_DAYS + days; i++) {
    let counted = 0;
    let covered = 0;
    for (const { first, last, count, completeness } of reports) {
      const weight = (1 + ((i - SEED_DAYS + delayDays - (first + last) / 2) / 8) ** 2) ** -4;
      counted += weight * (count + 0.1);
      covered += weight * completeness * (last - first + 1);
    }
    latent[i] = Math.log(counted / covered);
  }
  return latent;
}

/** Gauss–Newton steps on the latent vector, halved until they climb. */
function* climb(linear: Linearisation, target: WhitenedDensity, scales: Float64Array): Work<void> {
  const { density, point } = linear;
  for (let iteration = 0; iteration < 25; iteration++) {
    target.setScales(scales);
    const before = density.valueAt(point);
    let gain = 0;
    for (let share = 1; share > 1e-3 && !(gain > 0); share /= 2) {
      const moved = point.map((value, i) => value + share * (target.centre[i] - value));
      gain = density.valueAt(moved) - before;
      if (gain > 0) linear.moveTo(moved);
    }
    yield;
    if (!(gain > 0.05)) return;
  }
}

/** Maximises the Laplace approximation to the scales' marginal posterior, one scale at a time. */
export function* findMode(problem: Problem, warmStart?: Float64Array): Work<Mode> {
  const { weeklyChange, reportingNoise } = problem.settings;
  const warm = warmStart?.length === SCALES + problem.dimension + 1 ? warmStart : undefined;
  const scales =
    warm?.slice(0, SCALES) ?? Float64Array.of(weeklyChange.centre, reportingNoise.centre).map(Math.log);
  const spreads = new Float64Array(SCALES);
  const linear = new Linearisation(new Density(problem));
  const target = new WhitenedDensity(linear);
  const marginal = (k: number, shift: number): number => {
    target.setScales(scales.with(k, scales[k] + shift));
    return target.logDensityAt(target.centre);
  };

  linear.moveTo(warm?.subarray(SCALES, -1) ?? roughLatent(problem));
  for (let round = 0, moved = 1; round < 15 && moved > 0.05; round++) {
    moved = 0;
    for (let k = 0; k < SCALES; k++) {
      yield* climb(linear, target, scales);
      const below = marginal(k, -PROBE);
      const above = marginal(k, PROBE);
      const curvature = Math.max(0.5, (2 * marginal(k, 0) - below - above) / PROBE ** 2) || 0.5;
      const step = clamp((above - below) / (2 * PROBE * curvature), -LONGEST_STEP, LONGEST_STEP) || 0;
      scales[k] += step;
      spreads[k] = curvature ** -0.5;
      moved = Math.max(moved, Math.abs(step));
    }
  }
  yield* climb(linear, target, scales);
  return { linear, linearAt: linearisations(linear, scales), scales, spreads };
}

/**
 * A sharp turn in few reports is either a change in transmission or noise, and the paths of the two lie far apart.
 * So each cell of the scales gets a linearisation of its own, when it is first visited.
 */
function linearisations(modal: Linearisation, centre: Float64Array): Mode['linearAt'] {
  const cells = new Map([[0, modal]]);
  return (scales) => {
    const steps = centre.map((middle, k) =>
      clamp(Math.round((scales[k] - middle) / GRID.cell), -GRID.reach, GRID.reach),
    );
    const key = (2 * GRID.reach + 1) * steps[0] + steps[1];
    let linear = cells.get(key);
    if (!linear) {
      linear = new Linearisation(modal.density);
      linear.moveTo(modal.point);
      const middle = centre.map((value, k) => value + GRID.cell * steps[k]);
      for (const _ of climb(linear, new WhitenedDensity(linear), middle));
      cells.set(key, linear);
    }
    return linear;
  };
}
