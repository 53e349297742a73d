import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { indexAt } from '../data/series';
import { modelInfo } from '../models/registry';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { mean } from '../stats/summary';
import { datasetOf, fitted, seriesOf } from '../testing/datasets';
import { dailyTable, imported } from '../testing/import-files';
import { occupied } from '../testing/outbreaks';
import { fitNow } from './fit-now';
import { situationOf } from './situation';

const measure = { name: 'patient numbers', kind: 'stock' };

async function forecast(values, rest = {}) {
  const dataset = datasetOf([seriesOf(values, { measure })]);
  const result = fitted(
    await fitNow({ dataset, region: 'Testland', model: 'auto', horizon: 7, seed: 1, ...rest }),
  );
  const { cases } = result.series;
  const on = (ahead) =>
    ['q025', 'median', 'q975'].map((name) => cases[name][indexAt(cases, result.to + ahead)]);
  return { ...result, on };
}

function patients(seed, days) {
  const rng = new Rng(seed, 'admissions');
  return occupied(
    range(days).map((day) => drawPoisson(rng, 20 * Math.exp(0.7 * Math.sin(seed + day / 25)))),
    seed,
  );
}

it('gives tomorrow’s patients about the range that a day’s arrivals and departures do', async () => {
  const [held, widths] = [[], []];
  for (const seed of range(40)) {
    const all = patients(seed, 181);
    const [low, , high] = (await forecast(all.slice(0, -1))).on(1);
    held.push(Number(all[180] >= low && all[180] <= high));
    // A seventh of them leave, and about as many arrive.
    widths.push((high - low) / (2 * 1.96 * Math.sqrt((all[179] * 13) / 49)));
  }
  expect(mean(held)).toBeGreaterThan(0.85);
  expect(mean(widths)).toBeGreaterThan(0.8);
  expect(mean(widths)).toBeLessThan(1.4);
});

it.each(['auto', 'ensemble', 'renewal'])('%s sets out from the last value, at any horizon', async (model) => {
  const values = patients(1, 180);
  const [short, long] = [await forecast(values, { model }), await forecast(values, { model, horizon: 60 })];
  expect(Math.abs(short.on(1)[1] / values[179] - 1)).toBeLessThan(0.04);
  expect(long.on(7)).toEqual(short.on(7));
  expect(long.on(60).every(Number.isFinite)).toBe(true);
});

it('offers no time between infections, which moves nothing', async () => {
  const values = patients(1, 180);
  const [usual, slow] = [await forecast(values), await forecast(values, { settings: { generationMean: 9 } })];
  expect(slow.on(7)).toEqual(usual.on(7));
  const request = { dataset: datasetOf([seriesOf(values, { measure })]), region: 'Testland', model: 'auto' };
  const idle = modelInfo('auto').idleSettings(situationOf(request));
  expect(idle.map(({ name }) => name)).toContain('generationMean');
});

it('gives no Re for a share of occupied beds', async () => {
  const shares = patients(1, 180).map((count) => count / 4);
  const dataset = await imported(
    dailyTable('Date,% Beds Occupied', 180, (date, i) => `${date},${shares[i]}`),
  );
  const { series, concerns } = fitted(
    await fitNow({ dataset, region: 'All', model: 'auto', horizon: 7, seed: 1 }),
  );
  expect([series.re, concerns.map(({ code }) => code)]).toEqual([undefined, ['stock']]);
});

it('puts no patient in a ward that has long been empty', async () => {
  const { on } = await forecast([...patients(1, 150), ...occupied(new Array(90).fill(0), 1)]);
  expect(on(1)[1]).toBeLessThan(0.1);
});

it.each([
  ['a ward that empties', [4, 4, 3, 2, 2, ...new Array(12).fill(0)], []],
  ['a small ward that halves', [15, 16, 16, 13, 13, 9, 4, 5, 5, 5, 6, 7, 6], []],
  ['a feed that breaks', [40, 41, 39, ...new Array(12).fill(0)], ['stopped']],
])('tells %s', async (_, end, codes) => {
  const { concerns } = await forecast([...range(90).map((day) => end[0] - ((day >> 2) % 2)), ...end]);
  expect(concerns.map(({ code }) => code)).toEqual([...codes, 'stock']);
});
