import { expect, it } from 'vitest';
import { seriesOf } from '../testing/datasets';
import { growthCall, reliabilityOf, scoreGrowth } from './growth';

const calls = [
  [1, 'growing', true],
  [0.9, 'growing', false],
  [0.8, 'likely growing', true],
  [0.5, 'unclear', false],
  [0.05, 'declining', false],
].map(([probability, trend, grew]) => ({ probability, trend, grew, size: 50 }));

it('holds a call against next week and the week before last, and takes a tie for no growth', () => {
  const series = seriesOf([10, 50, 11, 50], { step: 7 });
  const grew = (week) => growthCall(series, series.start + 7 * week, 0.5, 'unclear')?.grew;
  expect([0, 1, 2, 3].map(grew)).toEqual([undefined, true, false, undefined]);
});

it('scores chances, and counts firm calls either way', () => {
  expect(scoreGrowth(calls)).toEqual({
    count: 5,
    brier: expect.closeTo((0.81 + 0.04 + 0.25 + 0.0025) / 5, 10),
    firm: 3 / 5,
    firmWrong: 1 / 3,
  });
  expect(reliabilityOf(calls).at(-1)).toEqual({ from: 0.9, to: 1, count: 2, stated: 0.95, observed: 0.5 });
});
