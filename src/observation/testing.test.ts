import { expect, it } from 'vitest';
import { formatIsoDay, isoDay } from '../data/days';
import { fitNow } from '../engine/fit-now';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { fitted } from '../testing/datasets';
import { imported } from '../testing/import-files';

/** 60 weeks of 5,000 tests, a tenth of them positive, each changing by a factor a week over the last three. */
async function outlook(header, ofTests, ofShare, isRunning = false) {
  const rng = new Rng(1);
  let total = 0;
  const rows = Array.from({ length: 60 }, (_, week) => {
    const weeks = Math.max(0, week - 56);
    const tests = drawPoisson(rng, 5000 * ofTests ** weeks);
    total += tests;
    const positives = drawPoisson(rng, 0.1 * ofShare ** weeks * tests);
    return [formatIsoDay(isoDay('2023-09-02') + 7 * week), positives, isRunning ? total : tests];
  });
  const dataset = await imported([`week_ending,cases,${header}`, ...rows].join('\n'));
  const request = { dataset, region: dataset.regions[0].region, model: 'auto', horizon: 7, seed: 1 };
  const { trend, concerns } = fitted(await fitNow(request));
  return [trend, concerns.find(({ code }) => code === 'testing')?.message];
}

it('calls no firm trend where only the number of tests has changed', async () => {
  expect(await outlook('tests', 0.75, 1)).toEqual([
    'likely declining',
    expect.stringContaining('Tests have fallen by about 45%'),
  ]);
  expect(await outlook('cumulative_tested', 1.35, 1, true)).toEqual([
    'likely growing',
    expect.stringContaining('Tests have risen'),
  ]);
});

it('stays firm where the share that is positive moves too, or the column is not of all tests', async () => {
  expect(await outlook('tests', 0.9, 0.8)).toEqual(['declining', undefined]);
  expect(await outlook('tests', 1.15, 1.2)).toEqual(['growing', undefined]);
  expect(await outlook('visits', 0.75, 1)).toEqual(['declining', undefined]);
});
