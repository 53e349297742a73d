import { logVelocityAt } from './lines';
import type { Region } from './region';

/** Growth by e to this power passes any population, and stays finite. */
const MOST_LOG_GROWTH = 40;

/**
 * Equations 8 and 9: fills `expected` with new cases on days t = 1, 2, …. The total is u(t) = K exp(G(t)),
 * where G integrates the velocity from the last fitted day, and least squares gives K = Σ u eᴳ / Σ e²ᴳ.
 */
export function expectedCases(region: Region, lines: Float64Array, expected: Float64Array): void {
  const { totals } = region;
  const fitted = totals.length;
  let products = 0;
  let squares = 0;
  let shape = 1;
  for (let day = fitted; day >= 1; day--) {
    products += totals[day - 1] * shape;
    squares += shape * shape;
    expected[day - 1] = -shape * Math.expm1(-logGrowth(region, lines, day));
    shape -= expected[day - 1];
  }
  let grown = 0;
  for (let day = fitted + 1; day <= expected.length; day++) {
    const step = Math.min(logGrowth(region, lines, day), MOST_LOG_GROWTH - grown);
    expected[day - 1] = Math.exp(grown) * Math.expm1(step);
    grown += step;
  }
  for (let i = 0; i < expected.length; i++) expected[i] *= products / squares;
}

/** The integral of exp(a + bt) over the day that ends at t = `day`, in a form that holds at b = 0. */
function logGrowth(region: Region, lines: Float64Array, day: number): number {
  const start = logVelocityAt(lines, region, day, day - 1);
  const slope = logVelocityAt(lines, region, day) - start;
  return Math.exp(start) * (slope === 0 ? 1 : Math.expm1(slope) / slope);
}
