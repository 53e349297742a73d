import { range, sum } from 'd3-array';
import { expect, it } from 'vitest';
import { fitNow } from '../engine/fit-now';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { fitted } from '../testing/datasets';
import { dailyTable, imported, outline, updating } from '../testing/import-files';
import { knownAsOf } from './as-of';
import { disclosureOf } from './disclosure';
import { findRegion, lastDay } from './series';
import { withLikelyCounts } from './suppressed';

const shown = (count) => (count > 0 && count < 5 ? '<5' : count);
const weekly = (cells) =>
  dailyTable('week ending,cases', cells.length, (date, i) => `${date},${cells[i]}`, 7);

const WEEKS = 20;
const rng = new Rng(1);
const truth = range(60).map((county) =>
  range(WEEKS).map((week) => drawPoisson(rng, 0.005 * 1.35 ** week * 1.07 ** county)),
);
const totals = range(WEEKS).map((week) => sum(truth, (own) => own[week]));
const counties = (more = () => []) =>
  dailyTable(
    'week ending,county,new cases',
    WEEKS,
    (date, week) => [...truth.map((own, k) => `${date},C${k},${shown(own[week])}`), ...more(date, week)],
    7,
  );

it('keeps suppressed counts missing, and forecasts from their range', async () => {
  const dataset = await imported(weekly([0, 0, 0, '<5', 0, 0, ...Array(10).fill('<5')]), { counts: 'new' });
  expect(outline(dataset).All).toMatch(/: 0 0 0 _ 0 0( _){10}$/);
  const result = fitted(await fitNow({ dataset, region: 'All', model: 'auto', horizon: 7, seed: 1 }));
  expect([result.to, result.concerns]).toEqual([lastDay(dataset.regions[0]), []]);
  expect([1, 2, 3, 4]).toContain(Math.round(result.nextWeek.median));
});

it('fits a place that has never had more', async () => {
  const dataset = await imported(weekly(range(60).map((week) => (week % 9 ? 0 : '<5'))), { counts: 'new' });
  const { nextWeek } = fitted(await fitNow({ dataset, region: 'All', model: 'auto', horizon: 7, seed: 1 }));
  expect([nextWeek.median, nextWeek.q975 >= 1]).toEqual([0, true]);
});

it('estimates them from the weeks before alone', async () => {
  const [series] = (await imported(weekly([0, 0, 0, 0, '<5', 9, 8, 9, 7, '<5', 0]))).regions;
  expect([...withLikelyCounts(series).values]).toEqual([0, 0, 0, 0, 1, 9, 8, 9, 7, 3, 0]);
  expect([...withLikelyCounts(knownAsOf(series, series.start + 28)).values]).toEqual([0, 0, 0, 0, 1]);
});

it.each([
  ['in a file without zeros', [7, '<5', 9, 6], {}, [0, 4]],
  ['up to ten', [0, '<=10', 19, 11], {}, [1, 10]],
  ['beside empty cells', [0, '<5', '', 9, 6], {}, undefined],
  ['of two ranges', [0, '<5', '<10', 19, 12], {}, undefined],
  ['at the user’s word', [0, '<5', 9, 6], { suppressed: 'missing' }, undefined],
])('knows their range, or not, %s', async (_, cells, options, expected) => {
  expect((await imported(weekly(cells), { counts: 'new', ...options })).measure.suppressed).toEqual(expected);
});

it('takes no empty cell at the end for one', async () => {
  const dataset = await imported(weekly([0, ...Array(12).fill('<5'), '']), { counts: 'new' });
  expect(dataset.regions[0].values).toHaveLength(13);
});

it('adds them to a total, which is then close to the true one and gives nothing away', async () => {
  const dataset = await imported(counties(), { whole: 'add' });
  const { values } = findRegion(dataset, 'All');
  for (const week of range(WEEKS).filter((each) => totals[each] >= 10))
    expect(Math.abs(values[week] - totals[week])).toBeLessThan(2 * Math.sqrt(totals[week]));
  expect(disclosureOf(dataset).warnings.join()).not.toMatch(/worked out/);
});

it('gives the same total from an export of the last week alone', async () => {
  const [header, ...rows] = counties().trim().split('\n');
  const [before, last] = [rows.slice(0, -60), rows.slice(-60)].map((some) => [header, ...some].join('\n'));
  const { dataset } = await updating(await imported(before, { whole: 'add' }), last);
  expect(outline(dataset)).toEqual(outline(await imported(counties(), { whole: 'add' })));
  expect(dataset.measure.suppressed).toEqual([1, 4]);
});

it('remembers the range through an export that has none', async () => {
  const base = await imported(weekly([0, '<5', '<5', 6]), { counts: 'new' });
  const { dataset } = await updating(base, 'week ending,cases\n2021-04-10,9');
  expect([outline(dataset).All, dataset.regions[0].measure.suppressed]).toEqual([
    '2021-03-13/7: 0 _ _ 6 9',
    [1, 4],
  ]);
});

it('warns where the file’s own total leaves each of several one case', async () => {
  const hasOnlyOnes = (week) => totals[week] > 1 && truth.every((own) => own[week] <= 1);
  expect(range(WEEKS).some(hasOnlyOnes)).toBe(true);
  const dataset = await imported(counties((date, week) => [`${date},Wexley,${totals[week]}`]));
  expect(disclosureOf(dataset).warnings.join()).toMatch(/can be worked out from "Wexley"/);
});
