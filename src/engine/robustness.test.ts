import { beforeAll, describe, expect, it } from 'vitest';
import { MODELS } from '../models/registry';
import { datasetOf } from '../testing/datasets';
import { takeFewDraws } from '../testing/few-draws';
import { faultOf, HARD_SERIES } from '../testing/hard-cases';
import { fitNow } from './fit-now';

describe.each(MODELS)('$id', ({ id }) => {
  beforeAll(() => takeFewDraws(id));

  it.each(HARD_SERIES)('gives a finite result or a reason on: $region', async (series) => {
    const outcome = await fitNow({
      dataset: datasetOf([series]),
      region: series.region,
      model: id,
      horizon: 60,
      seed: 1,
    });
    expect(faultOf(outcome)).toBeUndefined();
  });
});
