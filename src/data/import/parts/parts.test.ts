import { describe, expect, it } from 'vitest';
import { observe } from '../../../observation/observe';
import { imported, outline, reading, refusal, updating, workbook } from '../../../testing/import-files';
import { knownAsOf } from '../../as-of';
import { formatIsoDay, isoDay } from '../../days';
import { findRegion, totalBetween } from '../../series';
import { totalOf } from '../../sum-series';
import { describeChanges } from '../describe-changes';
import { readFiles, UserFile } from '../read-files';

const weekly = (first, counts, header = 'date,cases') =>
  [header, ...counts.map((count, i) => `${formatIsoDay(isoDay(first) + 7 * i)},${count}`)].join('\n');

const named = (name, text, options = {}) => ({
  file: new UserFile(name, new TextEncoder().encode(text)),
  options,
});

const THIS_YEAR = weekly('2024-11-02', [5, 9, 7, 12]);
const BEFORE = weekly('2024-09-21', [3, 1, 4, 2]);
const JOINED = { All: '2024-09-21/7: 3 1 4 2 _ _ 5 9 7 12' };

/** Two cases a day, each reported `delay` days after its onset, for the reports of these days. */
function lineList(first, last, delay, places = ['North']) {
  const rows = ['id,onset_date,report_date,county'];
  for (let day = isoDay(first); day <= isoDay(last); day++)
    for (const lag of [0, delay])
      for (const place of places)
        rows.push(`${place}${day}-${lag},${formatIsoDay(day - lag)},${formatIsoDay(day)},${place}`);
  return rows.join('\n');
}
const BY_ONSET = { 'date-column': 'onset_date' };

describe('a file for each season', () => {
  it('joins them in either order, and leaves the weeks between them missing', async () => {
    expect(outline(await imported(THIS_YEAR, {}, { content: BEFORE }))).toEqual(JOINED);
    expect(outline(await imported(BEFORE, {}, { content: THIS_YEAR }))).toEqual(JOINED);
  });

  it('refuses a year that was kept as a running total', async () => {
    const totals = weekly(
      '2023-10-07',
      Array.from({ length: 30 }, (_, week) => 3 + week ** 2),
    );
    expect((await refusal(THIS_YEAR, {}, { content: totals })).message).toMatch(/like running totals/);
  });

  it('takes the later file where they overlap', async () => {
    const history = weekly('2024-10-05', [3, 1, 4, 2, 4, 6]);
    expect(outline(await imported(history, {}, { content: THIS_YEAR }))).toEqual({
      All: '2024-10-05/7: 3 1 4 2 5 9 7 12',
    });
  });

  it('asks about the same columns only once', async () => {
    const both = (first) =>
      ['date,virus,cases']
        .concat(
          ...[4, 2, 6, 3].map((n, i) =>
            ['RSV', 'Influenza'].map(
              (virus, k) => `${formatIsoDay(isoDay(first) + 7 * i)},${virus},${n + 10 * k}`,
            ),
          ),
        )
        .join('\n');
    const dataset = await imported(
      both('2024-11-02'),
      { where: ['virus=RSV'] },
      { content: both('2024-10-05') },
    );
    expect(outline(dataset)).toEqual({ All: '2024-10-05/7: 4 2 6 3 4 2 6 3' });
    expect([...dataset.regions[0].others[0].values]).toEqual([14, 12, 16, 13, 14, 12, 16, 13]);
  });

  it('dates week numbers by the seasons in the files’ names', async () => {
    const files = [
      ['flu 2023-24.csv', 'week,cases\n51,3\n52,9\n1,4\n2,2'],
      ['flu 2024-25.csv', 'week,cases\n1,8\n2,5\n3,6'],
    ].map(([name, text]) => named(name, text));
    const [series] = (await readFiles(files)).dataset.regions;
    expect(formatIsoDay(series.start)).toBe('2023-12-24');
    expect(totalBetween(series, isoDay('2024-12-30'), isoDay('2025-01-05'))).toBe(8);
  });

  it.each([
    ['start afresh', [4, 9, 15], '4 5 6'],
    ['go on', [44, 49, 55], '4 5 6'],
  ])('reads running totals that %s', async (_, totals, counts) => {
    const header = 'date,cumulative cases';
    const earlier = weekly('2024-10-05', [10, 20, 30, 40], header);
    const all = { All: `2024-10-05/7: 10 10 10 10 ${counts}` };
    const later = weekly('2024-11-02', totals, header);
    expect(outline(await imported(later, {}, { content: earlier }))).toEqual(all);
    expect(outline((await updating(await imported(earlier), later)).dataset)).toEqual(all);
  });

  it('does not count the start of a year twice where its total comes in windows', async () => {
    const header = 'date,cases year to date';
    const base = await imported(weekly('2023-11-25', [900, 920, 940, 960, 980, 1000, 20, 40, 60], header));
    const { dataset } = await updating(base, weekly('2024-01-20', [60, 80, 100], header));
    expect([...dataset.regions[0].values.slice(1)]).toEqual(new Array(10).fill(20));
  });

  it('points to the choice where the columns differ', async () => {
    const content = weekly('2024-09-21', [3, 1, 4, 2], 'week_end,admissions');
    expect(await refusal(THIS_YEAR, {}, { content })).toMatchObject({ option: 'adds' });
    expect(outline(await imported(THIS_YEAR, {}, { content, options: { adds: 'counts' } }))).toEqual(JOINED);
  });

  it('still takes the same columns on the same dates as another series', async () => {
    const [own, other] = [
      [5, 9, 7, 12],
      [1, 0, 3, 2],
    ].map((counts) => weekly('2024-11-02', counts, 'date,admissions'));
    const [series] = (await imported(own, {}, { content: other })).regions;
    expect([...series.values, ...series.others[0].values]).toEqual([5, 9, 7, 12, 1, 0, 3, 2]);
  });

  it('does not join another disease unasked', async () => {
    const { files } = await readFiles([named('flu.csv', THIS_YEAR), named('rsv.csv', BEFORE)]);
    expect(files[1].problem.question.option).toBe('adds');
    const book = workbook({
      'Flu 2024': [
        ['Week', 'Cases'],
        [1, 5],
        [2, 3],
      ],
      'RSV 2023': [
        ['Week', 'Cases'],
        [1, 2],
        [2, 7],
      ],
    });
    expect((await refusal(book)).question.option).toBe('sheet');
  });

  it('refuses weeks that end on another day', async () => {
    const { message } = await refusal(THIS_YEAR, {}, { content: weekly('2024-09-22', [3, 1, 4, 2]) });
    expect(message).toMatch(/cannot be joined .* different weekdays/);
  });
});

describe('a list of cases for each year', () => {
  const [EARLIER, LATER] = [lineList('2023-10-01', '2023-12-31', 6), lineList('2024-01-01', '2024-01-25', 6)];
  const december = ({ regions }) => totalBetween(regions[0], isoDay('2023-12-20'), isoDay('2023-12-31'));

  it('adds the cases that began in one year and were reported in the next', async () => {
    const dataset = await imported(LATER, BY_ONSET, { content: EARLIER });
    const whole = await imported(lineList('2023-10-01', '2024-01-25', 6), BY_ONSET);
    expect(december(dataset)).toBe(24);
    expect(dataset.regions[0].revisions).toEqual(whole.regions[0].revisions);
    expect(dataset.regions[0].incomplete).toBeUndefined();
  });

  it('counts once the cases that are in both', async () => {
    const byReport = { 'date-column': 'report_date' };
    const again = lineList('2023-12-15', '2024-03-01', 6);
    expect(december(await imported(again, byReport, { content: EARLIER }))).toBe(24);
  });

  it('gives zeros to a place that the later list does not name', async () => {
    const content = lineList('2023-10-01', '2023-12-31', 6, ['North', 'South']);
    const south = findRegion(await imported(LATER, BY_ONSET, { content }), 'South');
    expect(totalBetween(south, isoDay('2024-01-01'), isoDay('2024-01-25'))).toBe(0);
    expect(totalOf(south.values)).toBe(184);
  });
});

describe('several sheets', () => {
  const sheet = (counts) => [
    ['Week', 'Cases'],
    ...counts.map((count, i) => [50 + i - (i > 2 ? 52 : 0), count]),
  ];
  const dated = (text) => text.split('\n').map((row) => row.split(','));

  it('joins those that are named after seasons, without a cover', async () => {
    const book = workbook({
      Notes: [['Weekly report']],
      '2023-24': sheet([1, 5, 3, 2]),
      '2024-25': sheet([7, 9, 8, 4]),
    });
    const [series] = (await imported(book)).regions;
    expect(formatIsoDay(series.start)).toBe('2023-12-17');
    expect([...series.values.slice(0, 4), ...series.values.slice(52)]).toEqual([1, 5, 3, 2, 7, 9, 8, 4]);
  });

  it('learns from a whole season that a rising one holds new counts', async () => {
    const book = workbook({ '2024-25': sheet([2, 5, 9]), '2023-24': sheet([1, 5, 3, 2]) });
    expect([...(await imported(book)).regions[0].values.slice(-3)]).toEqual([2, 5, 9]);
  });

  it('asks about others, and can take each as a region', async () => {
    const book = workbook({ North: dated(THIS_YEAR), South: dated(weekly('2024-11-02', [2, 0, 3, 1])) });
    expect((await refusal(book)).question.choices.map(({ value }) => value)).toEqual(['North', 'South', '*']);
    expect(outline(await imported(book, { sheet: '*', whole: 'add' }))).toEqual({
      All: '2024-11-02/7: 7 9 10 13',
      North: '2024-11-02/7: 5 9 7 12',
      South: '2024-11-02/7: 2 0 3 1',
    });
  });

  it('does not lay one over another', async () => {
    const rows = dated(
      weekly('2024-11-02', ['North,5', 'North,9', 'North,7', 'North,8'], 'date,region,cases'),
    );
    const { message } = await refusal(workbook({ Influenza: rows, RSV: rows }), { sheet: '*' });
    expect(message).toBe('"RSV" cannot be joined to "Influenza": they have the same regions and dates.');
  });

  it('names the sheet that has a fault', async () => {
    const book = workbook({ 2023: sheet([1, 5, 3, 2]), 2024: sheet([7, 'many', 8, 4]) });
    expect((await refusal(book)).message).toMatch(/^Sheet "2024": Row 3, column 2/);
  });
});

describe('earlier years as an update', () => {
  async function keptWeekly() {
    let dataset = await imported(weekly('2024-11-02', [50, 90, 70, 60]));
    for (const counts of [
      [50, 90, 70, 80, 60],
      [50, 90, 70, 80, 80, 60],
      [50, 90, 70, 80, 80, 80, 60],
    ])
      dataset = (await updating(dataset, weekly('2024-11-02', counts))).dataset;
    return dataset;
  }
  const EARLIER = weekly('2024-10-05', [30, 10, 40, 20, 45]);

  it('puts them before the counts, which stay as they are', async () => {
    const { dataset, changes } = await updating(await keptWeekly(), EARLIER);
    expect(outline(dataset)).toEqual({ All: '2024-10-05/7: 30 10 40 20 50 90 70 80 80 80 60' });
    expect(describeChanges(changes, dataset)[0]).toMatch(/^4 earlier weeks, from/);
    expect(changes.isSuspect).toBe(false);
  });

  it('keeps the versions, and what they say of late reports', async () => {
    const base = await keptWeekly();
    const [series] = (await updating(base, EARLIER)).dataset.regions;
    expect([...knownAsOf(series, isoDay('2024-11-30')).values]).toEqual([30, 10, 40, 20, 50, 90, 70, 80, 60]);
    expect([...knownAsOf(series, isoDay('2024-10-19')).values]).toEqual([30, 10, 40]);
    const [before, after] = [base.regions[0], series].map((each) =>
      observe(each, { dated: true }).counts.at(-1),
    );
    expect(before).toBeGreaterThan(65);
    expect(after).toBeCloseTo(before, 0);
  });

  it('warns where the dates of both disagree', async () => {
    const { changes } = await updating(await keptWeekly(), weekly('2024-10-05', [300, 100, 400, 200, 450]));
    expect(changes.isSuspect).toBe(true);
  });
});

describe('a total of all regions', () => {
  const LIST = lineList('2024-01-01', '2024-01-25', 3, ['North', 'South']);

  it('is what a list of cases opens on in the page', async () => {
    const { dataset } = await readFiles([named('list.csv', LIST, BY_ONSET)], { wholeOfCases: true });
    expect(dataset.defaultRegion).toBe('All');
    expect(dataset.regions.map(({ values }) => totalOf(values))).toEqual([100, 50, 50]);
    const next = await updating(dataset, lineList('2024-01-01', '2024-02-01', 3, ['North', 'South']));
    expect(totalOf(findRegion(next.dataset, 'All').values)).toBe(128);
  });

  it('is otherwise made only on request', async () => {
    expect(Object.keys(outline(await imported(LIST, BY_ONSET)))).toEqual(['North', 'South']);
  });

  it('is not made of rates', async () => {
    const rates =
      'date,region,rate\n2024-11-02,North,1.5\n2024-11-02,South,2.5\n2024-11-09,North,1.2\n2024-11-09,South,2.1';
    const { dataset, files } = await reading(rates, { whole: 'add' });
    expect(dataset.regions).toHaveLength(2);
    expect(files[0].notices.at(-1).text).toMatch(/^No total was added/);
  });
});

describe('a weekly list of cases', () => {
  const SO_FAR = lineList('2023-10-01', '2023-12-31', 6, ['North', 'South']);

  it.each([
    ['all of them', '2023-10-01'],
    ['those reported in the last four weeks', '2023-12-11'],
    ['those reported since the last', '2024-01-01'],
  ])('gives the same counts and versions with %s', async (_, first) => {
    const list = (from) => lineList(from, '2024-01-07', 6, ['North', 'South']);
    const { dataset, changes } = await updating(await imported(SO_FAR, BY_ONSET), list(first));
    const whole = await imported(list('2023-10-01'), BY_ONSET);
    expect(outline(dataset)).toEqual(outline(whole));
    expect(dataset.regions[0].revisions).toEqual(whole.regions[0].revisions);
    expect(changes).toMatchObject({ isSuspect: false, revised: 12 });
  });

  it('gives zeros to a place without a new case', async () => {
    const base = await imported(SO_FAR, BY_ONSET);
    const south = findRegion(
      (await updating(base, lineList('2024-01-01', '2024-01-07', 6))).dataset,
      'South',
    );
    expect([...south.values.slice(-9)]).toEqual([1, 1, 0, 0, 0, 0, 0, 0, 0]);
    expect(south.revisions.through).toBe(isoDay('2024-01-07'));
  });
});

it('joins a year that is quiet until its end, but none of running totals', async () => {
  const year = (first, countAt) =>
    [
      'week,cases',
      ...Array.from({ length: 52 }, (_, i) => `${formatIsoDay(isoDay(first) + 7 * i)},${countAt(i)}`),
    ].join('\n');
  const joined = (countAt) =>
    reading(
      year('2025-01-04', (i) => (7 * i) % 5),
      {},
      { content: year('2024-01-06', countAt) },
    );
  expect((await joined((i) => Math.max(0, i - 49))).dataset.regions[0].values).toHaveLength(104);
  expect((await joined((i) => 3 * i + (i % 2))).dataset?.regions[0].values.length).not.toBe(104);
});
