import { expect, it } from 'vitest';
import { isoDay } from '../data/days';
import { fitNow } from '../engine/fit-now';
import { FitHost } from '../engine/host';
import { resolveRequest } from '../engine/request';
import { MODELS } from '../models/registry';
import { madeUpData } from './rehearsal';

it('takes the path that seasonal data take: the blend alone, with its priors and an indicator', async () => {
  const dataset = madeUpData(isoDay('2026-12-19'), true);
  const result = await fitNow({ dataset, region: '0', model: 'auto', horizon: 28, seed: 1, season: true });
  expect(result.parameters.indicatorWeight.mean).toBeGreaterThan(0);
  expect(result.season.peak).toBeDefined();
});

it.each(MODELS.map(({ id }) => id))('has daily data that %s takes', async (model) => {
  const dataset = madeUpData(isoDay('2020-07-01'), false);
  const spec = await resolveRequest({ dataset, region: '0', model, horizon: 28, seed: 1 }).load();
  expect((await new FitHost().open(0, spec)).chains).toBeGreaterThan(0);
});
