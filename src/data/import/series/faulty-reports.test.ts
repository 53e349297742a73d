// One fault in an otherwise steady file. It must not pass for a change in the epidemic.
import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { dailyTable, imported, outline } from '../../../testing/import-files';
import { formatIsoDay, isoDay } from '../../days';
import { findRegion, lastDay } from '../../series';

const day = (i) => formatIsoDay(isoDay('2024-09-07') + i);
const lines = (...parts) => parts.flat(3).join('\n');
const incomplete = async (text, options) => (await imported(text, options)).regions[0].incomplete;

it.each([31, 400])('does not wait for a date of report that is %i days late', async (late) => {
  const cases = range(40).map((i) => range(5).map((k) => `${day(i)},${day(Math.min(39, i + (k % 3)))}`));
  const { regions } = await imported(lines('onset_date,report_date', cases, `${day(36)},${day(39 + late)}`), {
    layout: 'line-list',
    'date-column': 'onset_date',
    'version-column': 'report_date',
  });
  expect([formatIsoDay(lastDay(regions[0])), regions[0].values[36]]).toEqual([day(39), 6]);
});

it('waits for the late reports of an outbreak that is over', async () => {
  const cases = range(10).map((i) => range(6).map(() => `${day(i)},${day(i + 1)}`));
  const { regions } = await imported(lines('onset_date,report_date', cases, `${day(8)},${day(26)}`), {
    layout: 'line-list',
    'date-column': 'onset_date',
    'version-column': 'report_date',
  });
  expect(formatIsoDay(lastDay(regions[0]))).toBe(day(26));
});

it('keeps a total’s week in which a district is back to normal', async () => {
  const rows = range(10).map((week) => [
    `${day(7 * week)},North,${week === 8 ? 218 : 17}`,
    `${day(7 * week)},South,${90 + (week % 4)}`,
  ]);
  const dataset = await imported(lines('week_ending,district,new cases', rows), { whole: 'add' });
  expect(findRegion(dataset, 'All').incomplete).toBeUndefined();
});

it.each([
  [-2, [11]],
  [4, undefined],
])('marks a week whose last version came %i days after its end', async (after, marked) => {
  const versions = [9, 10, 11].map((last) =>
    range(last + 1).map(
      (week) =>
        `${day(7 * week)},${day(7 * last + (last < 11 ? 4 : after))},${50 + (week % 3) - (week === last ? 9 : 0)}`,
    ),
  );
  expect(await incomplete(lines('week_ending,as_of,new admissions', versions))).toEqual(marked);
});

it.each([
  ['holds it', 400, '0 0 0 0 0 0 400'],
  ['does not', 180, '_ _ _ _ 0 0 180'],
])('reads a skipped report of two a week where the next %s', async (_, next, ending) => {
  const weeks = range(6).map((week) => [`${day(2 + 7 * week)},230`, `${day(5 + 7 * week)},170`]);
  const { All } = outline(await imported(lines('date,new cases', weeks, `${day(47)},${next}`)));
  expect(All.endsWith(`170 ${ending}`)).toBe(true);
});

it.each([
  ['lack their negative results', '400,15', [20, 21]],
  ['are only fewer', '400,5.5', undefined],
])('judges a share whose last tests %s', async (_, last, marked) => {
  const text = dailyTable(
    'date,tests,percent_positive',
    22,
    (date, i) => `${date},${i < 20 ? `1200,${4.8 + (i % 3) / 5}` : last}`,
  );
  expect(await incomplete(text)).toEqual(marked);
});

it.each([
  ['a part of it', [900, 910, 905, 920, 500], [4]],
  ['a weekend of zeros', [900, 910, 0, 0, 930], [2, 3]],
  ['a day that was too high', [130, 132, 260, 140, 145], undefined],
  ['a small ward', [6, 7, 6, 3, 4], undefined],
  ['a lasting step', [900, 910, ...new Array(9).fill(500)], undefined],
])('knows that a stock does not vanish overnight: %s', async (_, stock, marked) => {
  const text = dailyTable('date,ICU patients', stock.length, (date, i) => `${date},${stock[i]}`);
  expect(await incomplete(text)).toEqual(marked);
});

describe('a total of twelve districts', () => {
  it.each([
    ['two send next to nothing', [3, 0], [9]],
    ['one has an outbreak', [1000], undefined],
    ['one sends nothing, which hardly matters', [0], undefined],
    ['all are a third lower', new Array(12).fill(66), undefined],
  ])('in whose last week %s', async (_, last, marked) => {
    const rows = range(10).map((week) =>
      range(12).map(
        (k) =>
          `${day(7 * week)},District ${'ABCDEFGHIJKL'[k]},${(week === 9 ? last[k] : undefined) ?? 98 + ((week + k) % 5)}`,
      ),
    );
    const dataset = await imported(lines('week_ending,district,new cases', rows), { whole: 'add' });
    expect(findRegion(dataset, 'All').incomplete).toEqual(marked);
  });
});
