import { expect, test } from 'vitest';
import { referenceText } from '../../testing/shared-data';
import { weekday } from '../days';
import { findRegion } from '../series';
import { loadSource } from './registry';

const load = (id) => loadSource(id, () => Promise.reject(new Error('A bundled source reads no file.')));
const sum = (values) => values.reduce((total, value) => total + value, 0);

test('the real outbreaks are undated and credited', async () => {
  const dataset = await load('examples');
  expect(dataset.dated).toBe(false);
  const [baltimore, hongKong] = ['Baltimore 1918', 'Hong Kong 2003'].map((name) => findRegion(dataset, name));
  expect([baltimore.values.length, baltimore.disease, baltimore.credit]).toEqual([
    92,
    'influenza',
    expect.stringContaining('Frost'),
  ]);
  expect([hongKong.values.length, hongKong.disease]).toEqual([107, 'sars']);
});

test.each([
  ['Baltimore 1918', 'baltimore-influenza-1918.csv'],
  ['Hong Kong 2003', 'hong-kong-sars-2003.csv'],
])('%s has the counts that EpiEstim ships', async (region, file) => {
  const lines = referenceText(file).trim().split(/\r?\n/).slice(1);
  const { values: cases, start } = findRegion(await load('examples'), region);
  expect([...cases].map((count, i) => `${start + i},${count}`)).toEqual(lines);
});

test('the simulated country is the same every time, and says that it is simulated', async () => {
  const dataset = await load('simulated');
  expect(dataset).toEqual(await load('simulated'));
  expect(dataset).toMatchObject({ simulated: true, credit: expect.stringContaining('Simulated') });
  expect(new Set(dataset.regions.map(({ region }) => region)).size).toBe(24);
  const growing = dataset.regions.filter(({ trueRe }) => trueRe.at(-1) > 1);
  expect(growing.length).toBeGreaterThan(6);
  expect(growing.length).toBeLessThan(18);
});

test('its cases grow at the rate that its true Re implies', async () => {
  const { regions } = await load('simulated');
  // Wallinga and Lipsitch (2007): for a gamma generation interval, R = (1 + r · scale) ^ shape.
  const [shape, scale] = [(4.7 / 2.9) ** 2, 2.9 ** 2 / 4.7];
  const errors = regions.map(({ values: cases, trueRe }) => {
    const rate = Math.log(sum(cases.slice(70, 84)) / sum(cases.slice(56, 70))) / 14;
    return (1 + rate * scale) ** shape - trueRe[70];
  });
  expect(Math.abs(sum(errors) / errors.length)).toBeLessThan(0.015);
});

test('its Sundays are low', async () => {
  const { regions } = await load('simulated');
  const on = (day) =>
    sum(regions.map(({ values: cases, start }) => sum(cases.filter((_, i) => weekday(start + i) === day))));
  expect(on(0) / on(3)).toBeCloseTo(0.75 / 1.12, 1);
});
