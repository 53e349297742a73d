import { describe, expect, it, vi } from 'vitest';
import { loadModel } from '../models/load';
import { MODELS } from '../models/registry';
import { datasetOf } from '../testing/datasets';
import { faultOf, HARD_SERIES } from '../testing/hard-cases';
import { fitNow } from './fit-now';

describe.each(MODELS)('$id', ({ id }) => {
  it.each(HARD_SERIES)('gives a finite result or a reason on: $region', async (series) => {
    // A few draws show a breakdown; `npm run sweep` runs these in full.
    const model = await loadModel(id);
    const { plan } = model;
    const spy = vi.spyOn(model, 'plan').mockImplementation((problem) => {
      const full = plan(problem);
      return full.independent ? full : { ...full, chains: 1, minDraws: 40, maxDraws: 40 };
    });
    const outcome = await fitNow({
      dataset: datasetOf([series]),
      region: series.region,
      model: id,
      horizon: 60,
      seed: 1,
    });
    spy.mockRestore();
    expect(faultOf(outcome)).toBeUndefined();
  });
});
