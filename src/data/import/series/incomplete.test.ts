import { cumsum, range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { dailyTable, imported, outline, reading, refusal } from '../../../testing/import-files';
import { formatIsoDay, isoDay } from '../../days';

const WEEKS = 12;
const LAST = WEEKS - 1;
const weekly = (header, rowsOn) => dailyTable(`Week ending,${header}`, WEEKS, rowsOn, 7);
const usual = (i) => 40 + ((7 * i) % 11);
const incomplete = async (text, options = {}) => (await imported(text, options)).regions[0].incomplete;
const values = async (text, options = {}) => outline(await imported(text, options)).All.split(': ')[1];

describe('the last week is incomplete', () => {
  it.each([
    ['by a note', 'Notes', '', 'incomplete week'],
    ['by its status', 'Data status', 'Final', 'Partial'],
    ['by a flag', 'Complete', 'Yes', 'No'],
    ['by a flag in one word', 'iscomplete', 'true', 'false'],
    ['with fewer hospitals', 'Hospitals reporting', 20, 12],
    ['with fewer visits of any kind', 'Total visits', 9000, 5000],
    ['with a lower completeness', 'Completeness (%)', 97, 60],
    ['with a lower share of them', 'Percent Hospitals Reporting', 95.5, 61.5],
  ])('%s', async (_, name, before, last) => {
    const text = (end) =>
      weekly(`Admissions,${name}`, (date, i) => `${date},${usual(i)},${i < LAST ? before : end}`);
    expect(await incomplete(text(last))).toEqual([LAST]);
    expect(await incomplete(text(before))).toBeUndefined();
  });

  it('with a share of a handful of tests, which is modelled and not they', async () => {
    const text = (last) =>
      weekly(
        'Specimens tested,Percent positive',
        (date, i) => `${date},${i < LAST ? 400 + usual(i) : last},${usual(i) / 4}`,
      );
    expect((await imported(text(10))).measure.kind).toBe('share');
    expect([await incomplete(text(10)), await incomplete(text(200))]).toEqual([[LAST], undefined]);
  });

  it('not by a total of the table’s own diseases', async () => {
    const text = weekly(
      'Flu visits,Total visits',
      (date, i) => `${date},${usual(i)},${usual(i) + (i < LAST ? 200 : 60)}`,
    );
    expect(await incomplete(text, { 'count-column': 'Flu visits' })).toBeUndefined();
  });

  it('by a word after its date, or a footnote', async () => {
    const marked = (date, count) =>
      weekly('Cases', (own, i) => (i < LAST ? `${own},${usual(i)}` : `${own}${date},9${count}`));
    expect(await incomplete(marked(' (partial)', ''))).toEqual([LAST]);
    expect(await incomplete(`${marked('', '*')}*Data are incomplete`)).toEqual([LAST]);
    expect(await incomplete(`${marked('', '*')}*One case was imported`)).toBeUndefined();
  });

  const parts = (names, isLate, prefix = '') =>
    weekly(`${prefix && 'State,'}${names.column},Cases`, (date, i) =>
      names.labels.filter((_, k) => !isLate(i, k)).map((label) => `${date},${prefix}${label},${usual(i)}`),
    );
  const AGES = { column: 'Age group', labels: ['0-4', '5-17', '18-64', '65+'] };

  it('without some of the rows that are added up', async () => {
    expect(await incomplete(parts(AGES, (i, k) => i >= LAST - 1 && k === 0))).toEqual([LAST - 1, LAST]);
    // Rows that come and go are zeros that were left out.
    expect(await incomplete(parts(AGES, (i, k) => i % 3 === 2 && k === 0))).toBeUndefined();
  });

  it('in a state of which a county has yet to report, but not after one has long stopped', async () => {
    const counties = { column: 'County', labels: ['Adams', 'Brown', 'Clark'] };
    expect(await incomplete(parts(counties, (i, k) => i === LAST && k === 0, 'Ohio,'))).toEqual([LAST]);
    expect(await incomplete(parts(counties, (i, k) => i > 4 && k === 0, 'Ohio,'))).toBeUndefined();
  });
});

it('does not take partial vaccination for partial reports', async () => {
  const text = dailyTable('Date,Vaccination status,Cases', WEEKS, (date, i) =>
    ['Full', 'Partial'].map((status) => `${date},${status},${usual(i)}`),
  );
  const { measure, regions } = await imported(text);
  expect([measure.datedByEvent, regions[0].incomplete]).toEqual([undefined, undefined]);
});

describe('suppressed cells', () => {
  const ages = (others) => weekly('0-4,5+', (date, i) => `${date},${i % 2 ? '<5' : 6},${others(i)}`);

  it('do not cost a large sum', async () => {
    expect(await values(ages(usual))).toBe(
      range(WEEKS)
        .map((i) => usual(i) + (i % 2 ? 2 : 6))
        .join(' '),
    );
    expect(await values(ages(usual), { suppressed: 'missing' })).toMatch(/^46 _ 49 _/);
  });

  it('leave a small sum missing, unless their middle is asked for', async () => {
    expect(
      await values(
        ages((i) => i % 3),
        { counts: 'new' },
      ),
    ).toMatch(/^6 _ 8 _/);
    expect(
      await values(
        ages((i) => i % 3),
        { counts: 'new', suppressed: 'middle' },
      ),
    ).toMatch(/^6 3 8 2 /);
  });
});

describe('numbers that are not what is new each week', () => {
  it.each([
    ['a running rate', '"Cumulative rate per 100,000"', [1.1, 3.3, 3.4, 7.7], '1.1 2.2 0.1 4.3'],
    ['logarithms', 'log10 copies/L', [3, 4.5, 2, 5], '1000 31620 100 100000'],
    ['natural logarithms', 'ln copies/L', [3, 4.5, 2, 5], '20.09 90.02 7.389 148.4'],
    ['samples with nothing in them', 'Copies/L', ['ND', '<LOD', 'Not detected', 900], '0 0 0 900'],
    ['a rate beside its bounds', 'Lower 95% CI,Rate,Upper 95% CI', ['1.5,2.5,3.5', '0.5,1.5,2.5'], '2.5 1.5'],
    ['a share beside its change', 'Percent change,Visits %', ['20.5,2.5', '-40.5,1.5'], '2.5 1.5'],
  ])('%s', async (_, header, cells, expected) => {
    expect(
      await values(dailyTable(`Date,${header}`, cells.length, (date, i) => `${date},${cells[i]}`, 7)),
    ).toBe(expected);
  });

  it('subtotals between the weeks', async () => {
    const text = weekly('Cases', (date, i) => [
      `${date},${usual(i)}`,
      ...(i % 4 === 3 ? ['2021 Total,999'] : []),
    ]);
    expect(await values(text)).toBe(range(WEEKS).map(usual).join(' '));
  });
});

it('points out two spellings of a place', async () => {
  const text = weekly(
    'County,Cases',
    (date, i) => `${date},${i < 8 ? 'St. Clair' : 'Saint Clair County'},${usual(i)}`,
  );
  expect((await reading(text)).files[0].notices.map((notice) => notice.text)).toContain(
    '"St. Clair" and "Saint Clair County" were kept apart. If they are one place, spell them alike.',
  );
});

describe('weeks that only rise', () => {
  const RISE = [41, 43, 55, 56, 71, 74, 102, 104, 150, 155, 240, 262, 410, 440, 700, 760];
  const table = (counts) => dailyTable('date,cases', counts.length, (date, i) => `${date},${counts[i]}`, 7);

  it('asks where they may be a season’s new counts', async () => {
    expect((await refusal(table(RISE))).question.option).toBe('counts');
  });

  it('reads their running total as one', async () => {
    const [series] = (await imported(table([...cumsum(RISE)]))).regions;
    expect([...series.values]).toEqual(RISE);
  });
});

it('leaves out rows that are forecasts, unless they are asked for', async () => {
  const rowOn = (date, i) => `${date},${[7, 9, 6, 8, 50, 60][i]},${i < 4 ? 'Observed' : 'Forecast'}`;
  const file = dailyTable('date,new cases,type', 6, rowOn);
  expect(outline(await imported(file))).toEqual({ All: '2021-03-13/1: 7 9 6 8' });
  expect(outline(await imported(file, { where: ['type=*'] }))).toEqual({
    All: '2021-03-13/1: 7 9 6 8 50 60',
  });
});

it('takes dates of update for versions, unless the rows are of different groups', async () => {
  const text = (second) =>
    weekly('Sex,Cases,Date updated', (date, i) =>
      ['F', second].map(
        (sex, k) => `${date},${sex},${usual(i) + k},${formatIsoDay(isoDay(date) + 4 + 7 * k)}`,
      ),
    );
  const [[versions], [groups]] = [(await imported(text('F'))).regions, (await imported(text('M'))).regions];
  expect([versions.values[0], versions.revisions.value[0]]).toEqual([41, 40]);
  expect([groups.values[0], groups.revisions]).toEqual([81, undefined]);
});

it('asks for the base of logarithms that do not name it', async () => {
  const text = weekly('log_copies_per_l', (date, i) => `${date},${[3, 4.5][i % 2]}`);
  expect((await refusal(text)).question.option).toBe('logarithms');
  expect(await values(text, { logarithms: '10' })).toMatch(/^1000 31620 /);
});

describe('a short week', () => {
  const weeks = (header, cells) =>
    [header, ...cells.map((cell, i) => `${formatIsoDay(isoDay('2024-09-07') + 7 * i)},${cell}`)].join('\n');

  it('is shown by a column of days', async () => {
    const cells = [40, 52, 47, 60, 55, 71, 66].map((count) => `${count},7`);
    const [series] = (await imported(weeks('week,admissions,days_reported', [...cells, '45,4']))).regions;
    expect(series.incomplete).toEqual([7]);
    const other = await imported(weeks('week,admissions,median days to diagnosis', [...cells, '45,4']));
    expect(other.regions[0].incomplete).toBeUndefined();
  });

  it.each([
    [57, [17]],
    [100, undefined],
  ])('is the one in which a total starts afresh at %i, from 100 a week', async (first, incomplete) => {
    const totals = Array.from({ length: 17 }, (_, i) => 5000 + 100 * i);
    const [series] = (await imported(weeks('week,admissions', [...totals, first]))).regions;
    expect([...series.values.slice(-2)]).toEqual([100, first]);
    expect(series.incomplete).toEqual(incomplete);
  });
});
