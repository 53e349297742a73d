import { indexAt } from '../../data/series';
import { drawPoisson } from '../../stats/counts';
import type { Rng } from '../../stats/rng';
import type { Projection, ProjectionRequest } from '../contract';
import { FLAT_SHARES, flatTime, shareReached } from './curve';
import { readCurve } from './draw';
import { fitNotices } from './notices';
import { type Problem, populationOf, waveIndex } from './problem';
import { totalByShare } from './running-total';
import type { Wave } from './wave';

/** The flat days are in the order of FLAT_SHARES. */
const FLAT_DAYS = ['flatDay90', 'flatDay99', 'flatDay999', 'flatDay9999'];
const PARAMETERS = ['finalSize', 'growthRate', 'lagDay', 'shape', ...FLAT_DAYS, 'finalTotal', 'daysToPeak'];

const NO_FALL_YET = {
  code: 'no-fall-yet',
  message:
    'The reports have not begun to fall. This curve often turns down too soon, so its projection may be far too low.',
} as const;

export function projection(problem: Problem, { region, until }: ProjectionRequest): Projection {
  const { cumulative } = problem;
  const index = waveIndex(problem, region);
  const wave = problem.waves[index];
  const { from, to, series, periodsPerBlock } = wave;
  const { step } = series;
  const span = { start: from, step };
  const grid = { ...span, length: indexAt(span, until) + 1 };
  const fittedPeriods = indexAt(span, to) + 1;
  // Reported days count the region's first report as day 1, wherever its wave starts.
  const dayOffset = wave.origin - series.start + 1;
  const population = populationOf(wave);
  const factors = new Float64Array(periodsPerBlock);
  return {
    from,
    to,
    notices: fitNotices(problem, index),
    doubtOfFall: wave.pattern.hasFallen ? undefined : NO_FALL_YET,
    chosen: problem.chosen,
    parameters: population ? [...PARAMETERS, 'sizePerCapita'] : PARAMETERS,
    series: { cases: grid, cumulative: grid },
    readParameters(draw, out) {
      const curve = readCurve(draw, index);
      out[0] = curve.size;
      out[1] = curve.rate;
      out[2] = curve.lag + dayOffset;
      out[3] = curve.shape;
      for (let k = 0; k < FLAT_SHARES.length; k++) out[4 + k] = flatTime(curve, FLAT_SHARES[k]) + dayOffset;
      out[8] = totalByShare(wave, curve, cumulative)(1);
      out[9] = curve.lag;
      if (population) out[10] = (1e5 * curve.size) / population;
    },
    project(draw, rng, { cases, cumulative: totals }) {
      const curve = readCurve(draw, index);
      const totalAt = totalByShare(wave, curve, cumulative);
      // One error for the whole path has each day's distribution right, and never makes the total fall.
      const error = cumulative ? curve.noise * rng.normal() : 0;
      let place = (periodsPerBlock - (fittedPeriods % periodsPerBlock)) % periodsPerBlock;
      let before = shareReached(curve, 0);
      for (let i = 0; i < grid.length; i++) {
        if (i === 0 || place === 0) drawFactors(factors, wave, cumulative ? 0 : curve.noise, rng);
        const share = shareReached(curve, (i + 1) * step);
        cases[i] = drawPoisson(rng, curve.size * Math.max(0, share - before) * factors[place]);
        totals[i] =
          cumulative || i < fittedPeriods ? Math.max(0, totalAt(share) + error) : totals[i - 1] + cases[i];
        before = share;
        place = (place + 1) % periodsPerBlock;
      }
    },
  };
}

/** A block's gamma-distributed departure from the curve, shared out as unevenly as recent days were. */
function drawFactors(factors: Float64Array, { dailyVariation }: Wave, scatter: number, rng: Rng): void {
  const block = scatter > 0 ? rng.gamma(scatter ** -2) * scatter ** 2 : 1;
  if (dailyVariation === 0) {
    factors.fill(block);
    return;
  }
  let total = 0;
  for (let k = 0; k < factors.length; k++) {
    factors[k] = rng.gamma(1 / dailyVariation) + Number.MIN_VALUE;
    total += factors[k];
  }
  for (let k = 0; k < factors.length; k++) factors[k] = block * factors.length * (factors[k] / total);
}
