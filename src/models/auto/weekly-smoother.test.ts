import { expect, it } from 'vitest';
import { Rng } from '../../stats/rng';
import { between, dailyInto } from './weekly-smoother';

it.each([-2.3, 0, 3 / 7])('gives the same curve day by day as point by point, from week %d', (first) => {
  const rng = new Rng(1);
  const curve = new Float64Array(8).map(() => rng.normal());
  const days = new Float64Array(80);
  dailyInto(curve, first, 2, days);
  for (const [day, value] of days.entries())
    expect(value).toBeCloseTo(2 + between(curve, first + day / 7), 12);
});
