import { expect, it } from 'vitest';
import { Rng } from '../../stats/rng';
import { mean, standardDeviation } from '../../stats/summary';
import { EFFECTS, Regression } from './regression';

const TRUE_MEANS = [-1, -0.03, 0.3, -0.05, 2, 0.04];
const SPREADS = [0.5, 0.02, 0.4, 0.02, 0.6, 0.04];

function simulate(rng) {
  const truth = TRUE_MEANS.map((centre, k) => centre + SPREADS[k] * rng.normal());
  const [alpha, beta, gamma, delta, eta, zeta] = truth;
  const daysBefore = rng.integer(36);
  const logVelocity = new Float64Array(30).map((_, i) => {
    const t = i + 1;
    const line = alpha + beta * t + (t > daysBefore ? gamma + delta * t : 0);
    return rng.uniform() < 0.1 ? NaN : line + rng.normal() * Math.exp(-(eta + zeta * t) / 2);
  });
  return { truth, logVelocity, daysBefore: Math.min(30, daysBefore), addedScatter: 0 };
}

it('recovers every effect and its shared mean, with errors as large as it claims', () => {
  const rng = new Rng(1);
  const regions = Array.from({ length: 150 }, () => simulate(rng));
  const hierarchy = {
    priorMean: [0, 0, 0, 0, 0, 0],
    priorPrecision: [1, 10, 1, 10, 1, 10],
    precision: SPREADS.map((spread) => spread ** -2),
  };
  const regression = new Regression(regions, hierarchy, rng);
  const draws = Array.from({ length: 600 }, () => {
    regression.sweep();
    return {
      means: regression.means.slice(),
      effects: regression.regions.map(({ effects }) => effects.slice()),
    };
  }).slice(100);
  const standardised = (values, truth) => (mean(values) - truth) / standardDeviation(values);
  EFFECTS.forEach((effect, k) => {
    const shared = standardised(
      draws.map(({ means }) => means[k]),
      TRUE_MEANS[k],
    );
    expect(Math.abs(shared), effect).toBeLessThan(3);
    const errors = regions.map(({ truth }, i) =>
      standardised(
        draws.map(({ effects }) => effects[i][k]),
        truth[k],
      ),
    );
    // Three standard errors of a standard deviation from 150 values.
    expect(Math.abs(standardDeviation(errors) - 1), effect).toBeLessThan(0.18);
  });
});
