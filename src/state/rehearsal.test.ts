import { expect, it } from 'vitest';
import { isoDay } from '../data/days';
import { fitNow } from '../engine/fit-now';
import { madeUpSeasons } from './rehearsal';

it('takes the path that seasonal data take: the blend alone, with its priors and an indicator', async () => {
  const dataset = madeUpSeasons(isoDay('2026-12-19'));
  const result = await fitNow({ dataset, region: '0', model: 'auto', horizon: 28, seed: 1, season: true });
  expect(result.parameters.indicatorWeight.mean).toBeGreaterThan(0);
  expect(result.season.peak).toBeDefined();
});
