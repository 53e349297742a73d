// A model whose chains have a known fault stands in for a real one, and the engine must find the fault.
import { describe, expect, it } from 'vitest';
import { loadModel } from '../models/load';
import { datasetOf, fitted } from '../testing/datasets';
import { ORDINARY } from '../testing/hard-cases';
import { fitNow } from './fit-now';

const [CHAINS, DRAWS] = [4, 2000];

/** Chains are AR(1) with unit variance. `offset` moves every other one, and every so many steps diverge. */
async function fitWith({
  correlation = 0,
  chains = CHAINS,
  offset = 0,
  divergeEvery = Infinity,
  inRe = false,
  independent = false,
}) {
  const model = await loadModel('hidden-sir');
  const grid = { start: ORDINARY.start, step: 1, length: ORDINARY.values.length + 7 };
  Object.assign(model, {
    details: undefined,
    cautions: undefined,
    plan: () => ({ chains, minDraws: DRAWS, maxDraws: DRAWS, independent }),
    *sample(_, { rng, index, stats }) {
      for (let step = 1, value = rng.normal(); ; step++) {
        value = correlation * value + Math.sqrt(1 - correlation ** 2) * rng.normal();
        if (step % divergeEvery === 0) stats.divergences++;
        yield Float64Array.of(10 + value + offset * (index % 2), 10 + rng.normal());
      }
    },
    projection: () => ({
      from: grid.start,
      to: grid.start + ORDINARY.values.length - 1,
      notices: [],
      parameters: ['x'],
      series: { cases: grid, re: grid },
      readParameters: (draw, out) => out.fill(draw[Number(inRe)]),
      project(draw, _, { cases, re }) {
        cases?.fill(10);
        re?.fill(draw[Number(!inRe)]);
      },
    }),
  });
  const request = { dataset: datasetOf([ORDINARY]), region: ORDINARY.region, model: 'hidden-sir' };
  return fitted(await fitNow({ ...request, horizon: 7, seed: 1 }));
}

describe('a fit is reliable', () => {
  it('with well-mixed chains and a rare divergence', async () => {
    const { status, convergence } = await fitWith({ correlation: 0.5, divergeEvery: 25 });
    expect(status).toBe('reliable');
    // The ESS of an AR(1) chain is n (1 − ρ) / (1 + ρ).
    expect(convergence.lowestEss / ((CHAINS * DRAWS) / 3)).toBeCloseTo(1, 0.5);
  });

  it.each([false, true])('not if chains stand a little apart (in Re alone: %s)', async (inRe) => {
    const { status, convergence } = await fitWith({ chains: 16, offset: 0.33, inRe });
    expect(convergence.worstRhat).toBeGreaterThan(1.01);
    expect(convergence.worstRhat).toBeLessThan(1.02);
    expect(convergence.lowestEss).toBeGreaterThan(400);
    expect(status).toBe('unreliable');
  });

  it('not if the chains agree but have too few effective draws', async () => {
    const { status, convergence } = await fitWith({ correlation: 0.92 });
    expect(convergence.worstRhat).toBeLessThan(1.01);
    expect(convergence.lowestEss).toBeGreaterThan(250);
    expect(status).toBe('unreliable');
  });

  it('not if over one step in twenty diverged', async () => {
    const { status, convergence } = await fitWith({ divergeEvery: 18 });
    expect(convergence.worstRhat).toBeLessThan(1.01);
    expect(status).toBe('unreliable');
  });
});

it('computes R-hat for draws that a model calls independent', async () => {
  const { convergence } = await fitWith({ chains: 2, offset: 1, independent: true });
  // Two halves with unit variance, a unit apart: √(1 + ½), less a little for ranking.
  expect(convergence.worstRhat).toBeCloseTo(Math.sqrt(1.5), 1);
});
