// A column that is picked as the measure reads as it would if it had been imported as the counts.
import { cumsum, range } from 'd3-array';
import { expect, it } from 'vitest';
import { observe } from '../../observation/observe';
import { dailyTable, imported } from '../../testing/import-files';
import { withMeasure } from '../other-measures';

const DAYS = 56;
const admissions = range(DAYS).map((i) => 20 + ((3 * i) % 7));
const totals = cumsum(admissions);

it.each([
  ['a running total', (i) => totals[i]],
  ['a code for missing counts', (i) => (i % 9 === 4 ? 9999 : admissions[i])],
  ['points between thousands', (i) => (i < 30 ? 900 + admissions[i] : `1.0${admissions[i]}`)],
  ['suppressed counts', (i) => (i % 3 === 1 ? '<5' : admissions[i] - 15)],
  ['no rows at weekends', (i) => (i % 7 < 2 ? undefined : admissions[i])],
])('with %s', async (_, cellOn) => {
  const text = dailyTable('date,cases,admissions', DAYS, (date, i) =>
    cellOn(i) === undefined ? [] : `${date},${100 + ((5 * i) % 11)},${cellOn(i)}`,
  );
  const picked = withMeasure(await imported(text), 'admissions');
  const direct = await imported(text, { 'count-column': 'admissions' });
  const [own, expected] = [picked, direct].map(({ regions: [series] }) => [
    series.measure.kind,
    [...observe(series, { dated: true }).counts],
  ]);
  expect(own).toEqual(expected);
});

it('spreads a weekly total among daily rows over its week', async () => {
  const text = dailyTable(
    'date,cases,admissions',
    DAYS,
    (date, i) => `${date},${100 + (i % 3)},${i % 7 === 6 ? 140 : ''}`,
  );
  const [series] = withMeasure(await imported(text), 'admissions').regions;
  expect([...observe(series, { dated: true }).counts.slice(-7)]).toEqual(Array(7).fill(20));
});

it.each(['icu_patients', 'people in hospital', 'total in isolation'])(
  'leaves %s a stock, though it has only risen',
  async (name) => {
    const text = dailyTable(`date,cases,${name}`, 20, (date, i) => `${date},${100 + (i % 3)},${totals[i]}`);
    expect(withMeasure(await imported(text), name).measure.kind).toBe('stock');
  },
);

it('takes decimals beside a code of three digits for decimals', async () => {
  const text = dailyTable(
    'date,cases,Rt',
    20,
    (date, i) => `${date},${100 + (i % 3)},${i % 7 ? `1.2${i % 9}5` : 999}`,
  );
  expect((await imported(text)).regions[0].others[0].values[1]).toBe(1.215);
});
