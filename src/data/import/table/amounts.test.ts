import { expect, it } from 'vitest';
import { dailyTable, imported, outline } from '../../../testing/import-files';

it.each([
  ['-1 in place of the smallest counts', '7 -1 12 -1 5 -1 9', '7 _ 12 _ 5 _ 9'],
  ['-1 among small counts', '7 -1 2 -1 5 -1 9', '7 -1 2 -1 5 -1 9'],
  ['a single -1', '7 -1 12 8 5 6 9', '7 -1 12 8 5 6 9'],
  ['9999 far above the rest', '7 9999 12 9999 5 9999 9', '7 _ 12 _ 5 _ 9'],
  ['9999 among its like', '8000 9999 7000 9999 5 9999 9', '8000 9999 7000 9999 5 9999 9'],
])('reads %s', async (_, written, read) => {
  const cells = written.split(' ');
  const text = dailyTable('date,new cases', cells.length, (date, i) => `${date},${cells[i]}`);
  expect(outline(await imported(text)).All).toBe(`2021-03-13/1: ${read}`);
});

it.each([
  ['cases', ['7', 'TBD', 'nil', 'Closed', '~12', '5'], 'count', '7 _ 0 _ 12 5'],
  ['Positive (%)', ['12 (4.5%)', '7 (2.1%)', '15 (5%)'], 'count', '12 7 15'],
  ['Rate (95% CI)', ['1.2 (0.9-1.5)', '0.7 (0.5-0.9)', '1.5 (1.1-1.9)'], 'rate', '1.2 0.7 1.5'],
  ['Percent positive', ['1.2%', '<0.1%', '0.7%'], 'share', '1.2 _ 0.7'],
])('reads what people write under "%s"', async (name, cells, kind, read) => {
  const dataset = await imported(
    dailyTable(`date,${name}`, cells.length, (date, i) => `${date},${cells[i]}`),
  );
  expect([dataset.measure.kind, outline(dataset).All]).toEqual([kind, `2021-03-13/1: ${read}`]);
});
