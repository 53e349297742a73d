import { expect, it } from 'vitest';
import { datasetOf, seriesOf } from '../../../testing/datasets';
import { comparesWeeks, hasBeenRising, mayBePeaking } from './growth';

it.each([
  ['auto', 300, { re: {} }, true],
  ['auto', 100, { re: {} }, false],
  ['auto', 300, { daysWithoutCases: 20 }, false],
  ['renewal', 300, { re: {} }, false],
  ['ensemble', 300, {}, true],
  ['state-space', 300, { re: {}, corrected: true }, true],
])('whether the chance of growth of %s, after %i days, compares weeks', (model, days, result, expected) => {
  const dataset = datasetOf([seriesOf(Array(days).fill(50))]);
  expect(comparesWeeks({ dataset, region: 'Testland', model }, result)).toBe(expected);
});

it.each([
  ['a fall from now on', 'likely growing', [1100, 1000], true],
  ['a holiday’s dip', 'likely growing', [1100, 1500], false],
  ['a further rise', 'growing', [1400, 1200], false],
  ['a decline', 'declining', [1100, 1000], false],
  ['the lull at New Year', 'likely growing', [1100, 1000], false, 3],
])('whether %s may be a peak', (_, trend, ahead, expected, to = 40) => {
  const cases = { start: to, step: 7, median: [1350, ...ahead] };
  const result = { trend, to, nextWeek: { median: ahead[0] }, weeks: {}, series: { cases } };
  expect(mayBePeaking(result, 1302)).toBe(expected);
});

it.each([
  [[140, 160, 200, 215], true],
  [[140, 200, 160, 215], false],
  [[200, 205, 210, 215], false],
  [[4, 5, 7, 9], false],
])('whether %j has been rising', (weeks, expected) => {
  const series = seriesOf(weeks, { step: 7 });
  expect(hasBeenRising(series, series.start + 21)).toBe(expected);
});
