import { expect, it } from 'vitest';
import { withExpectedEnd } from './expected-end';

it('draws a week that is still filling in at its expected total, and not as a fall', () => {
  expect(withExpectedEnd([50, 60, 55, 30], { median: 78 })).toEqual([50, 60, 55, 78]);
  expect(withExpectedEnd([50, 60, 55, 30], { median: 78 }, 2)).toEqual([50, Number.NaN, Number.NaN, 78]);
});

it('keeps reports that are about complete', () => {
  for (const lastWeek of [undefined, { median: 31 }])
    expect(withExpectedEnd([55, 30], lastWeek)).toEqual([55, 30]);
});
