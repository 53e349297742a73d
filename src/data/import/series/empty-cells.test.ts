import { expect, it } from 'vitest';
import { dailyTable, imported, outline } from '../../../testing/import-files';

const read = async (text, options = {}) => outline(await imported(text, options));
const table = (header, rows) => dailyTable(`date,${header}`, rows.length, (date, i) => `${date},${rows[i]}`);
const PIVOT = ['1,12', ',9', '3,4', '1,', ',11', '2,8', '1,13', ',10', ','];

it('takes a pivot table’s empty cells as zero, up to its last count', async () => {
  expect(await read(table('Adams,Brown', PIVOT))).toEqual({
    Adams: '2021-03-13/1: 1 0 3 1 0 2 1 0',
    Brown: '2021-03-13/1: 12 9 4 0 11 8 13 10',
  });
  expect(await read(table('Flu A,Flu B', PIVOT), { 'count-column': 'Flu A+Flu B' })).toEqual({
    All: '2021-03-13/1: 13 9 7 1 11 10 14 10',
  });
});

it('takes none beside large counts for zero, unless the user does', async () => {
  const text = table('Adams,Brown', ['1,', '2,140', '1,', '3,150', '1,']);
  expect((await read(text)).Brown).toBe('2021-03-13/1: _ 140 _ 150 _');
  expect((await read(text, { 'empty-cells': 'zero' })).Brown).toBe('2021-03-13/1: 0 140 0 150 0');
});

it('does so with a column for each date', async () => {
  const text = 'County,3/13/21,3/14/21,3/15/21,3/16/21,3/17/21\nAdams,3,1,,2,1\nBrown,,4,1,,';
  expect(await read(text)).toEqual({ Adams: '2021-03-13/1: 3 1 0 2 1', Brown: '2021-03-13/1: 0 4 1 0 0' });
});

it.each([
  ['the table has a zero', [...PIVOT.slice(0, 7), '0,10'], {}],
  ['no count is small', PIVOT.map((row) => row.replace(/^1,/, '6,')), {}],
  ['the user says so', PIVOT, { 'empty-cells': 'missing' }],
])('keeps them missing where %s', async (_, rows, options) => {
  expect((await read(table('Adams,Brown', rows), options)).Brown).toMatch(/: 12 9 4 _ 11 8 13 10$/);
});

it('never takes a running total to fall to zero', async () => {
  const totals = [1, 1, 1, '', 2, 4, '', 7, 9];
  expect((await read(table('cumulative cases', totals))).All).not.toContain('-4');
  expect((await read(table('cumulative cases', totals))).All).toMatch(/ 2 _ 3 2$/);
});

it('takes no ward to be empty at weekends', async () => {
  expect((await read(table('ICU patients', [1, 2, 1, '', '', 1, 3]))).All).toMatch(/: 1 2 1 _ _ 1 3$/);
});

it('takes a place that had cases in every period to have stopped reporting', async () => {
  const rows = ['1,4', ',3', '1,5', '2,4', '1,3', ',4', '1,', '2,', '1,'];
  expect(await read(table('Adams,Brown', rows))).toEqual({
    Adams: '2021-03-13/1: 1 0 1 2 1 0 1 2 1',
    Brown: '2021-03-13/1: 4 3 5 4 3 4 _ _ _',
  });
});
