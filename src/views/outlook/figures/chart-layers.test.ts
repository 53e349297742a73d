import { expect, test } from 'vitest';
import { legendOf, withColours } from '../../../charts/time/time-legend';
import { timeProbe, timeTable } from '../../../charts/time/time-readout';
import { withSetAside } from './chart-layers';

const reported = { kind: 'bars', label: 'Reported', start: 0, step: 7, values: [80, 95, 30] };

test('a report after the last fitted one is drawn apart, and stays in the table', () => {
  const layers = withColours(withSetAside(reported, 7));
  expect(legendOf(layers, []).map(({ label, shape }) => [label, shape])).toEqual([
    ['Reported', 'box'],
    ['Incomplete or in doubt', 'outline'],
  ]);
  expect(timeTable(layers, false)).toEqual(timeTable([reported], false));
  const { describe } = timeProbe(layers, false, String);
  expect([1, 2].map((week) => describe(week).rows)).toMatchObject([
    [{ value: '95', detail: undefined }],
    [{ value: '30', detail: 'Incomplete or in doubt' }],
  ]);
});

test('with all reports fitted, no fit, or only zeros after it, the legend gains nothing', () => {
  const pending = { ...reported, values: [80, 95, 0] };
  expect(withSetAside(reported, 14)).toEqual([reported]);
  expect(withSetAside(reported)).toEqual([reported]);
  expect(withSetAside(pending, 7)).toEqual([pending]);
});
