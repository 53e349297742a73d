import { expect, it } from 'vitest';
import { between, joinFans } from './layers';
import { timeTable } from './time-readout';

const fan = (start, median) => ({
  kind: 'fan',
  label: 'Fit',
  band: { start, step: 7, median, q025: median.map((m) => m - 1), q975: median.map((m) => m + 1) },
});

it('joins one fan to the next on a weekly grid', () => {
  const joined = joinFans(between(fan(0, [10, 20, 30]), 1, 13), between(fan(0, [5, 5, 5, 6]), 14, 99));
  expect(joined.band).toMatchObject({ start: 7, median: [20, 5, 6], q975: [21, 6, 7] });
});

it('tabulates layers by day, leaving gaps empty', () => {
  const reported = { kind: 'bars', label: 'Reported', start: 0, step: 7, values: [4, Number.NaN] };
  expect(timeTable([reported, fan(7, [8])], false)).toEqual({
    columns: ['Day', 'Reported', 'Fit', 'Fit, 95% low', 'Fit, 95% high'],
    rows: [
      ['0', 4, '', '', ''],
      ['7', '', 8, 7, 9],
    ],
  });
});
