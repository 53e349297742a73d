import { expect, it } from 'vitest';
import { evenedOut, weeklyRhythm } from './weekly-rhythm';

const FACTORS = [0.5, 0.8, 1.2, 1.3, 1.2, 1.1, 0.9];
const trend = Array.from({ length: 40 }, (_, day) => 100 * 1.06 ** day);

it('takes a known weekday pattern off a growing curve, up to its ends', () => {
  const median = trend.map((value, day) => value * FACTORS[day % 7]);
  const band = evenedOut({ start: 3, step: 1, median });
  for (const [day, value] of trend.entries()) expect(band.median[day]).toBeCloseTo(value, 8);
});

it('finds none in steady growth', () => {
  expect(weeklyRhythm({ start: 0, step: 1, median: trend })).toBeUndefined();
});

it('takes it off a corrected projection alone', () => {
  const median = trend.map((value, day) => (day < 15 ? value : value * FACTORS[day % 7]));
  const band = evenedOut({ start: 3, step: 1, median }, 15);
  for (const [day, value] of trend.entries()) expect(band.median[day] / value).toBeCloseTo(1, 4);
});
