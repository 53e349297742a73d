import gammaln from '@stdlib/math-base-special-gammaln';
import { describe, expect, it } from 'vitest';
import { fitNow } from '../../engine/fit-now';
import { resolveRequest } from '../../engine/request';
import { Rng } from '../../stats/rng';
import { standardDeviation } from '../../stats/summary';
import { datasetOf, fitted, seriesOf } from '../../testing/datasets';
import { ORDINARY } from '../../testing/hard-cases';
import { hasSharedData, loadShared, readReference } from '../../testing/shared-data';
import { sirSeries, solveSir } from '../../testing/sir';
import { PAPER_CHECK } from './paper-check';
import { buildProblem } from './problem';

const truth = { beta: 0.3, gamma: 0.225, infectious: 2000, removed: 500, population: 2e6 };

function fitSeries(series, rest = {}) {
  return fitNow({
    dataset: datasetOf([series]),
    region: 'Testland',
    model: 'hidden-sir',
    horizon: 5,
    seed: 1,
    ...rest,
  });
}

/** Posterior means of equation 6 with a whole-number I₀, summed over a grid. With no population R(t) is closed. */
function gridMeans(cases) {
  const priorMean = cases[1] + cases[2] + cases[3] + cases[4];
  const sums = { weight: 0, beta: 0, gamma: 0, initialInfectious: 0 };
  for (let initial = 10; initial < 90; initial++) {
    for (let gamma = 0.05; gamma < 1; gamma += 0.005) {
      for (let growth = -0.0495; growth < 0.08; growth += 0.002) {
        const beta = gamma + growth;
        let log = Math.log(beta * gamma) - 2 * (beta + gamma);
        log += initial * Math.log(priorMean) - priorMean - gammaln(initial + 1);
        let total = cases[0];
        for (let day = 1; day < cases.length; day++) {
          total += cases[day];
          const removed = cases[0] + (gamma * initial * Math.expm1(growth * day)) / growth;
          log += total * Math.log(removed / total) - removed + total;
        }
        for (const [name, value] of Object.entries({ weight: 1, beta, gamma, initialInfectious: initial })) {
          sums[name] += value * Math.exp(log);
        }
      }
    }
  }
  return Object.entries(sums)
    .slice(1)
    .map(([name, total]) => [name, total / sums.weight]);
}

describe('hidden-sir', () => {
  it('recovers the rates and the hidden count of a simulated epidemic', async () => {
    const settings = { likelihood: 'increments', initialSpread: 0.1 };
    const result = fitted(await fitSeries(sirSeries(truth, 20, new Rng(1)), { settings }));
    expect(result.status).toBe('reliable');
    const known = { beta: truth.beta, gamma: truth.gamma, r0: 4 / 3, initialInfectious: truth.infectious };
    for (const [name, value] of Object.entries(known)) {
      expect(Math.abs(result.parameters[name].mean - value)).toBeLessThan(2 * result.parameters[name].sd);
    }
    expect(result.series.infectious.median[25] / solveSir(truth, 25)[25].infectious).toBeCloseTo(1, 0.8);
  });

  it('agrees with the paper’s posterior summed over a grid', async () => {
    const cases = [60, 9, 12, 8, 11, 14, 10, 9, 15, 12, 13, 16, 11, 14];
    const { parameters } = fitted(await fitSeries(seriesOf(cases)));
    for (const [name, value] of gridMeans(cases)) {
      expect(Math.abs(parameters[name].mean - value)).toBeLessThan(0.15 * parameters[name].sd);
    }
  });

  it('recovers the conventional SIR from active and ended cases', async () => {
    const path = solveSir({ ...truth, beta: 0.1, gamma: 0.05 }, 20);
    const daily = (totals) => Float64Array.from(totals, (total, day) => total - (totals[day - 1] ?? 0));
    const series = seriesOf(daily(path.map(({ infectious, removed }) => infectious + removed)), {
      recovered: daily(path.map(({ removed }) => removed)),
      population: truth.population,
    });
    for (const likelihood of ['cumulative', 'increments']) {
      const { parameters } = fitted(
        await fitSeries(series, { settings: { structure: 'conventional', likelihood } }),
      );
      expect(parameters.beta.mean).toBeCloseTo(0.1, 3);
      expect(parameters.gamma.mean).toBeCloseTo(0.05, 3);
    }
  });

  it('fits one late report as published, and cleans weekly pauses', () => {
    const fittedCases = (count) => {
      const series = seriesOf(Array.from({ length: 30 }, (_, day) => count(day)));
      const request = {
        dataset: datasetOf([series]),
        region: series.region,
        model: 'hidden-sir',
        horizon: 0,
        seed: 1,
      };
      return new Set(buildProblem(resolveRequest(request).fit().input).cases);
    };
    expect(fittedCases((day) => ({ 20: 0, 21: 200 })[day] ?? 100)).toEqual(new Set([0, 100, 200]));
    expect(fittedCases((day) => [100, 100, 0, 0, 300, 100, 100][day % 7])).toEqual(new Set([100]));
  });

  it('follows edited priors', async () => {
    const series = sirSeries({ ...truth, infectious: 100 }, 20);
    const mean = async (name, settings) =>
      fitted(await fitSeries(series, { settings })).parameters[name].mean;
    expect(await mean('gamma', { gamma: 0.1, 'gamma.spread': 0.02, initialSpread: 1 })).toBeCloseTo(0.1, 2);
    expect(await mean('beta', { beta: 0.6, 'beta.spread': 0.02, initialSpread: 1 })).toBeCloseTo(0.6, 1);
    const doubled = await mean('initialInfectious', { initialFactor: 2 });
    expect(doubled / (await mean('initialInfectious', {}))).toBeCloseTo(2, 1);
  });

  it('spreads five days by 5 errors when one is repeated, and by √5 when they are independent', async () => {
    const series = seriesOf(Array.from({ length: 21 }, (_, day) => (day % 2 ? 1100 : 900)));
    for (const [noise, spread] of [
      ['repeated', 500],
      ['independent', 100 * Math.sqrt(5)],
    ]) {
      const { ahead } = fitted(await fitSeries(series, { settings: { noise } }));
      expect(standardDeviation(ahead.totalByDraw) / spread).toBeCloseTo(1, 0.8);
    }
  });

  it('applies a change in transmission from its day on', async () => {
    const series = sirSeries(truth, 20);
    const plain = fitted(await fitSeries(series)).series;
    const changes = [{ day: series.start + 22, factor: 0, phaseIn: 0 }];
    const { series: stopped, parameters } = fitted(await fitSeries(series, { changes }));
    expect(stopped.cases.median.slice(0, 21)).toEqual(plain.cases.median.slice(0, 21));
    expect(stopped.re.median[22]).toBe(0);
    const decay = stopped.infectious.median[25] / stopped.infectious.median[24];
    expect(decay).toBeCloseTo(Math.exp(-parameters.gamma.median), 2);
  });

  it.each([
    ['short', [3, 4, 5], {}, /at least 7 days/],
    ['all zero', new Array(30).fill(0), {}, /Nothing has been reported/],
    ['over', [50, ...new Array(60).fill(0)], {}, /too few to show a trend/],
    [
      'a whole wave, fitted at once',
      ORDINARY.values,
      { population: 5e6, settings: { trainingDays: 60 } },
      /fewer days/,
    ],
    ['larger than its population', new Array(30).fill(10), { population: 100 }, /size of the population/],
    [
      'without recoveries',
      new Array(30).fill(10),
      { settings: { structure: 'conventional' } },
      /needs recoveries/,
    ],
  ])('refuses a series that is %s', async (_, cases, rest, reason) => {
    expect((await fitSeries(seriesOf(cases), rest)).reason).toMatch(reason);
  });
});

describe.skipIf(!hasSharedData)('hidden-sir on Johns Hopkins data', () => {
  it('matches the reference modes: rates within 2% and the infectious within 3%', async () => {
    const dataset = await loadShared('jhu-global');
    const { model, from, asOf, horizon } = PAPER_CHECK;
    for (const [region, reference] of Object.entries(readReference('hidden-sir-modes'))) {
      const { parameters, series } = fitted(
        await fitNow({ dataset, region, model, from, asOf, horizon, seed: 1 }),
      );
      expect(Math.abs(parameters.beta.mean / reference.beta - 1)).toBeLessThan(0.02);
      expect(Math.abs(parameters.gamma.mean / reference.gamma - 1)).toBeLessThan(0.02);
      expect(Math.abs(series.infectious.mean.at(-1) / reference.infectiousOnApril24 - 1)).toBeLessThan(0.03);
    }
  });
});
