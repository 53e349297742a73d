import { describe, expect, it } from 'vitest';
import { createLocalFitter } from '../../engine/fit-now';
import { Rng } from '../../stats/rng';
import { mean, quantile } from '../../stats/summary';
import { datasetOf, seriesOf } from '../../testing/datasets';
import { PAPER_DAYS, paperCountries, richardsTotal, runChain, simulateWave } from '../../testing/richards';
import { mirrorHas, readReference } from '../../testing/shared-data';
import { flatTime } from './curve';
import { effectsOf } from './effects';
import { projection } from './projection';
import { hasTwoStages } from './two-stages';

/** Each parameter's draws, by name. */
function parametersOf({ problem, draws }, region) {
  const { parameters, readParameters } = projection(problem, {
    region,
    until: problem.waves[0].to,
    changes: [],
  });
  const rows = draws.map((draw) => {
    const row = new Float64Array(parameters.length);
    readParameters(draw, row);
    return row;
  });
  return Object.fromEntries(parameters.map((name, i) => [name, rows.map((row) => row[i])]));
}

/** With 100 regions, a true rate of 90% gives between 82% and 97% in 99 of 100 trials. */
function expectCoverage(run, truths) {
  const regions = truths.map((_, i) => parametersOf(run, `R${i}`));
  const rates = Object.entries({
    finalSize: (curve) => curve.size,
    growthRate: (curve) => curve.rate,
    lagDay: (curve) => curve.lag,
    shape: (curve) => curve.shape,
    flatDay99: (curve) => flatTime(curve, 0.99),
  }).map(([name, truthOf]) => {
    const covered = truths.map((curve, i) => {
      const values = regions[i][name];
      return Number(quantile(values, 0.05) <= truthOf(curve) && truthOf(curve) <= quantile(values, 0.95));
    });
    return [name, mean(covered)];
  });
  expect(rates.filter(([, rate]) => rate < 0.82 || rate > 0.97)).toEqual([]);
}

function countedGroup(count) {
  const rng = new Rng(1);
  const populations = Array.from({ length: count }, () => 3e6 * Math.exp(rng.normal()));
  const truths = populations.map((population) => ({
    size: 0.004 * population * Math.exp(0.7 * rng.normal()),
    rate: 0.12 * Math.exp(0.25 * rng.normal()),
    lag: 60 + 12 * rng.normal(),
    shape: Math.exp(rng.normal()),
  }));
  const regions = truths.map((curve, i) =>
    simulateWave(curve, 77, rng, { region: `R${i}`, population: populations[i] }),
  );
  return { truths, request: { dataset: datasetOf(regions), from: regions[0].start } };
}

it('gives in two stages what one long chain of the whole group gives, also before the peak', async () => {
  const { truths, request } = countedGroup(60);
  const whole = runChain(request, 1500);
  expect(hasTwoStages(whole.problem)).toBe(true);
  const byLag = [...truths.keys()].sort((a, b) => truths[a].lag - truths[b].lag);
  const fitter = createLocalFitter();
  for (const region of [byLag[0], byLag[30], ...byLag.slice(-3)].map((i) => `R${i}`)) {
    const result = await fitter({ ...request, region, model: 'richards', horizon: 0, seed: 1 });
    expect(result).toMatchObject({ status: 'reliable', convergence: { chains: 4 } });
    for (const name of ['finalSize', 'growthRate', 'lagDay']) {
      const values = parametersOf(whole, region)[name];
      const below = (limit) => mean(values.map((value) => Number(value < limit)));
      const { q10, median, q90 } = result.parameters[name];
      // Three standard errors, for two samples that are each worth about 700 independent draws.
      expect(Math.abs(below(median) - 0.5), `${region} ${name}`).toBeLessThan(0.08);
      expect(Math.abs(below(q90) - below(q10) - 0.8), `${region} ${name}`).toBeLessThan(0.065);
    }
  }
});

describe('90% intervals cover simulated truth', () => {
  it('with the count likelihood, before and after the peak', () => {
    const { truths, request } = countedGroup(100);
    expectCoverage(runChain(request, 500), truths);
  });

  it('with the paper’s likelihood', () => {
    const rng = new Rng(1);
    const truths = Array.from({ length: 100 }, () => ({
      size: 20_000 + 4000 * rng.normal(),
      rate: 0.25 + 0.04 * rng.normal(),
      lag: 26 + 4 * rng.normal(),
      shape: Math.exp(rng.normal()),
    }));
    const regions = truths.map((curve, i) => {
      const totals = Array.from({ length: 40 }, (_, k) => richardsTotal(curve, k + 1) + 150 * rng.normal());
      return seriesOf(
        totals.map((total, k) => total - (totals[k - 1] ?? 0)),
        { region: `R${i}`, fromCumulative: true },
      );
    });
    const request = {
      dataset: datasetOf(regions),
      from: regions[0].start,
      settings: { likelihood: 'cumulative' },
    };
    expectCoverage(runChain(request, 250), truths);
  });
});

it('finds 3 planted covariates among 45, in 40 regions', () => {
  const rng = new Rng(1);
  const planted = { x4: 0.8, x20: -0.6, x41: 0.5 };
  const regions = Array.from({ length: 40 }, (_, i) => {
    const covariates = Object.fromEntries(Array.from({ length: 45 }, (_, j) => [`x${j}`, rng.normal()]));
    const shift = Object.entries(planted).reduce((all, [name, effect]) => all + effect * covariates[name], 0);
    const curve = {
      size: 20_000 * Math.exp(shift + 0.25 * rng.normal()),
      rate: 0.14 * Math.exp(0.15 * rng.normal()),
      lag: 45 + 6 * rng.normal(),
      shape: 0.8,
    };
    return simulateWave(curve, 84, rng, { region: `R${i}`, covariates });
  });
  const { problem, draws } = runChain({ dataset: datasetOf(regions) }, 300);
  const { size, rate, lag } = effectsOf(problem, draws);
  const clear = (effects) => effects.filter(({ q025, q975 }) => q025 > 0 || q975 < 0);
  expect(clear(size).map(({ covariate }) => covariate)).toEqual(Object.keys(planted));
  for (const { covariate, median } of clear(size))
    expect(Math.abs(median - planted[covariate])).toBeLessThan(0.2);
  expect([...clear(rate), ...clear(lag)]).toEqual([]);
});

describe.skipIf(!mirrorHas('richards'))('the paper’s 40 countries', () => {
  it('are within 0.8 sd of BHRM after one short chain, wherever its effective sample size is above 25', async () => {
    const run = runChain(
      { dataset: await paperCountries(), ...PAPER_DAYS, settings: { likelihood: 'cumulative' } },
      300,
    );
    expect(run.problem.design.covariates).toHaveLength(45);
    const references = Object.entries(readReference('richards-bhrm').countries).filter(
      ([, { essFinalSize }]) => essFinalSize > 25,
    );
    expect(references).toHaveLength(14);
    for (const [region, reference] of references) {
      const { finalSize, lagDay, flatDay99 } = parametersOf(run, region);
      expect(Math.abs(mean(finalSize) - reference.finalSize) / reference.finalSizeSd, region).toBeLessThan(
        0.8,
      );
      for (const [days, expected] of [
        [lagDay, reference.lagDay],
        [flatDay99, reference.flatDay99],
      ]) {
        expect(expected, region).toBeGreaterThan(quantile(days, 0.025));
        expect(expected, region).toBeLessThan(quantile(days, 0.975));
      }
    }
  });
});
