import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expInto, LogArray } from './fast-math';

const options = { seed: 1, numRuns: 5000 };
const usual = fc.integer({ min: -7.2e8, max: 7.2e8 }).map((n) => n / 1e6);

function expectClose(actual, expected, scale) {
  if (Number.isFinite(expected)) expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-13 * scale);
  else expect(actual).toBe(expected);
}

it('agrees with Math.exp on any number', () => {
  const out = new Float64Array(1);
  fc.assert(
    fc.property(fc.oneof(fc.double(), usual), (x) => {
      expInto(Float64Array.of(0, x), 1, 1, out);
      expectClose(out[0], Math.exp(x), Math.exp(x));
    }),
    options,
  );
});

it('agrees with Math.log on any number', () => {
  const array = new LogArray(1);
  const out = new Float64Array(1);
  fc.assert(
    fc.property(fc.oneof(fc.double(), usual), (x) => {
      array.values[0] = x;
      array.logInto(out);
      expectClose(out[0], Math.log(x), Math.max(1, Math.abs(Math.log(x))));
    }),
    options,
  );
});
