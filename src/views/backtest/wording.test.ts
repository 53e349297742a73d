import { expect, it } from 'vitest';
import { HUB_LEVELS } from '../../evaluation/scores';
import { verdictOf } from './wording';

const forecasts = (model, wis, length) =>
  Array(length).fill({ model, weeks: [{ wis, baselineWis: 20, observed: 0.5, quantiles: HUB_LEVELS }] });

it.each([
  [10, 20, /^“Recent trend” did best\. Its errors were 50% smaller/],
  [14.9, 20, /^“Recent trend” and “Automatic” did about as well/],
  [10, 3, /^The models have only 3 forecasts in common/],
])('judges a rival’s score of %d over %d forecasts', (wis, count, expected) => {
  expect(verdictOf([forecasts('auto', 15, count), forecasts('renewal', wis, count)])).toMatch(expected);
});
