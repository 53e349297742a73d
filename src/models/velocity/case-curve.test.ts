import { expect, it } from 'vitest';
import { minimise } from '../../stats/minimise';
import { sum } from '../../stats/summary';
import { expectedCases } from './case-curve';

const totals = Float64Array.of(100, 140, 170, 240, 290, 330, 400);

function curve(lines, region = {}, length = 12) {
  const expected = new Float64Array(length);
  expectedCases({ totals, daysBefore: totals.length, ...region }, Float64Array.from(lines), expected);
  return expected;
}

it.each([-0.08, 0.03])('follows equation 8 at slope %d, with the constant that minimises equation 9', (b) => {
  const total = (t, c) => Math.exp(Math.exp(-1.2 + b * t) / b + c);
  const c = minimise((c) => sum(totals.map((u, i) => (u - total(i + 1, c)) ** 2)), -20, 20, 1e-9);
  curve([-1.2, b, -1.2, b]).forEach((cases, i) => {
    expect(cases / (total(i + 1, c) - total(i, c))).toBeCloseTo(1, 6);
  });
});

it('is exponential at slope 0, where equation 8 divides by zero', () => {
  const cases = curve([Math.log(0.2), 0, Math.log(0.2), 0]);
  for (let i = 1; i < cases.length; i++) expect(cases[i] / cases[i - 1]).toBeCloseTo(Math.exp(0.2), 9);
});

it('uses the earlier line up to the intervention', () => {
  const cases = curve([Math.log(0.1), 0, Math.log(0.3), 0], { daysBefore: 3, intervention: { day: 3 } });
  expect(cases[2] / cases[1]).toBeCloseTo(Math.exp(0.3), 9);
  expect(cases[4] / cases[3]).toBeCloseTo(Math.exp(0.1), 9);
});

it.each([5, -50, 900])('stays finite at slope %d', (b) => {
  expect(curve([-1, b, -1, b], {}, 200).every((cases) => cases >= 0 && cases < Infinity)).toBe(true);
});
