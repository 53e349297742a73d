// Small imitations of agencies' files, one for each kind of misreading, and the real files beside their known totals.
import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { imported, outline, reading, refusal } from '../../testing/import-files';
import { importShared, mirrorHas, mirrorPath } from '../../testing/shared-data';
import { formatIsoDay, isoDay } from '../days';
import { findRegion, indexAt } from '../series';
import { totalOf } from '../sum-series';

const file = (name) => readFileSync(new URL(`./fixtures/faults/${name}`, import.meta.url));
const choices = ({ question }) => question.choices.map(({ value }) => value);

it.each([
  ['week-start-infodengue.csv', {}],
  ['week-start-infodengue.csv', { 'date-column': 'SE' }],
  ['nndss-dash-is-zero.csv', {}],
  ['nndss-flag-column-as-filter.csv', { 'count-column': 'Gonorrhea, Current week' }],
  ['wide-week-numbers.csv', { year: '2024' }],
  ['wide-cases-and-deaths.csv', {}],
  ['where-total-dropped.csv', { where: ['metric=Influenza cases'] }],
  ['event-rows-no-zeros.csv', {}],
  ['linelist-three-place-levels.csv', {}],
  ['register-with-total-no-zeros.tsv', {}],
  ['tx-is-texas.csv', {}],
  ['wide-measure-and-region.csv', {}],
])('reads %s with %j', async (name, options) => {
  const plain = { layout: 'long', counts: 'new', 'week-date': 'end', 'absent-dates': 'missing' };
  const expected = await imported(file(name.replace(/\.\w+$/, '.expected.csv')), plain);
  expect(outline(await imported(file(name), options))).toEqual(outline(expected));
});

it.each([
  ['d1904-general.xlsx', 'All', '2024-03-01/1: 20 27 21'],
  ['fmt-pad.xlsx', 'All', '2024-03-01/1: 20 27 21'],
  ['tz-berlin-midnight.parquet', 'North', '2024-03-01/1: 20 27 21'],
  ['row-index.csv', 'All', '2023-05-01/1: 40 47 54'],
  ['fluview-national.csv', 'All', '2026-01-10/7: 90000 84000'],
  ['nssp-states-summed.csv', 'Montana', '2025-11-01/7: 1.2 1.34'],
  ['nssp-states-summed.csv', 'Alder, Montana', '2025-11-01/7: 1.5 1.64'],
])('starts %s right', async (name, region, start) => {
  expect(outline(await imported(file(name)))[region]).toContain(start);
});

it.each(['two-row-header.csv', 'merged-header.xlsx'])('finds measures and places in %s', async (name) => {
  const dataset = await imported(file(name));
  expect(outline(dataset)).toEqual({
    North: expect.stringContaining(': 20 27'),
    South: expect.stringContaining(': 40 54'),
  });
  expect(outline(dataset, 'deaths').South).toContain(': 0 1');
});

it('does not take sexes for places', async () => {
  const text =
    'date,cases_male,cases_female,deaths_male,deaths_female\n2024-03-01,9,8,0,0\n2024-03-02,4,7,1,0';
  expect(choices(await refusal(text))).toContain('cases_male+cases_female');
});

it('finds years and weeks above a row of totals', async () => {
  const text = String(file('nndss-dash-is-zero.csv'));
  expect(outline(await imported(`${text}Total,,78,17,,120,,72,1440,960,2280`))).toEqual(
    outline(await imported(text)),
  );
});

it('carries a year that is written once, and keeps no row index', async () => {
  expect((await imported(file('merged-year.xlsx'))).regions[0].values).toHaveLength(24);
  expect((await imported(file('row-index.csv'))).regions[0].others).toEqual([]);
});

it('takes no denominator for the counts: it sees one that diseases share, and else asks', async () => {
  const survey = String(file('denominator-as-cases.tsv'));
  expect((await imported(survey, { where: ['Erkrankung=ILI'] })).measure.kind).toBe('rate');
  expect(choices(await refusal(survey.replace(/^.*ARE.*\n/gm, '')))).toEqual(['Inzidenz', 'Meldungen']);
});

it('does not read column names alone as data', async () => {
  const [names] = String(file('nndss-dash-is-zero.csv')).split('\n');
  expect((await refusal(names)).message).toMatch(/column names without data/);
});

it('never sums serial numbers', async () => {
  const list = await imported(file('row-number-as-count.csv'), {
    'date-column': 'dtjaundice',
    duplicates: 'sum',
  });
  expect(list.regions.reduce((total, { values }) => total + totalOf(values), 0)).toBe(24);
});

it('asks about a date of birth, and points out a wrong year', async () => {
  expect((await refusal(file('stray-dates.csv'))).message).toMatch(/Row 26.*1 Feb 1930/);
  const { dataset, files } = await reading(file('stray-dates.csv'), { 'stray-dates': 'drop' });
  expect(dataset.regions[0].start).toBe(isoDay('2016-09-14'));
  expect(JSON.stringify(files[0].notices)).toMatch(/1 Sep 2017 is far from most dates/);
});

describe.skipIf(!mirrorHas('agencies'))('agencies’ own files', { timeout: 60_000 }, () => {
  it.each([
    ['dpc-covid19-ita-andamento-nazionale.csv', {}, 'ITA', 2_958_938],
    ['COVID19BE_CASES_AGESEX.csv', {}, 'Flanders', 278_231],
    ['ukhsa-chart-data1.csv', {}, 'England', 129_324],
    ['donnees-hospitalieres-nouveaux-covid19-2020-11-03-19h00.csv', {}, '75', 12_871],
    ['COVID-19_ziekenhuis_ic_opnames_per_leeftijdsgroep.csv', {}, 'All', 103_021],
    ['newly_confirmed_cases_daily.csv', {}, 'ALL', 30_910_665],
    ['covid19-download.csv', { 'count-column': 'numtoday' }, 'Canada', 228_542],
    ['weekly-infectious-disease-bulletin-cases.csv', { where: ['disease=Dengue Fever'] }, 'All', 164_023],
    ['18_NNDSS.csv', { where: ['Disease=Measles††'] }, 'All', 103],
    ['NNDSS_test_dataset.csv', { 'count-column': 'Gonorrhea, Current week' }, 'Ohio', 2169],
    ['Top_states_time_series.csv', {}, 'Texas', 989],
  ])('%s', async (name, options, region, total) => {
    expect(totalOf(findRegion(await importShared(`agencies/${name}`, options), region).values)).toBe(total);
  });

  it.each([
    ['COVID19BE_HOSP.csv', 147_063],
    ['COVID19_Fallzahlen_CH_total_v2.csv', 29_092],
    ['cases_state.csv', 4_524_727],
    ['dpc-covid19-ita-regioni.csv', 2_958_938],
    ['WHO-COVID-19-global-data.csv', 9_296_202],
    ['nicaragua_weekly_data.csv', 646_582],
  ])('%s adds up over its regions', async (name, total) => {
    const largest = (await importShared(`agencies/${name}`)).regions.filter(({ parent }) => !parent);
    expect(largest.reduce((sum, { values }) => sum + totalOf(values), 0)).toBe(total);
  });

  it.each([
    ['covid19-download.csv', 'numtoday'],
    ['NNDSS_test_dataset.csv', 'Gonorrhea, Current week'],
  ])('offers the right column of %s first', async (name, column) => {
    expect(choices(await refusal(readFileSync(mirrorPath('agencies', name))))[0]).toBe(column);
  });

  it('reads a survey’s incidence as a rate', async () => {
    const options = { where: ['Erkrankung=ILI'] };
    const dataset = await importShared('agencies/GrippeWeb_Daten_des_Wochenberichts.tsv', options);
    const nation = findRegion(dataset, 'Bundesweit');
    expect([dataset.measure.kind, nation.values[indexAt(nation, isoDay('2025-02-02'))]]).toEqual([
      'rate',
      3333,
    ]);
  });
});

describe('a file with rows on some weekdays only', () => {
  const monday = isoDay('2026-11-02');
  const text = (name, weekdays, blank = false) =>
    [
      `date,${name}`,
      ...Array.from({ length: 26 }, (_, day) =>
        weekdays.includes(day % 7)
          ? `${formatIsoDay(monday + day)},${40 + ((day * 7) % 11)}`
          : blank
            ? `${formatIsoDay(monday + day)},`
            : [],
      ).flat(),
    ].join('\n');
  const firstWeek = async (...input) => [...(await imported(...input)).regions[0].values.slice(0, 7)];
  const workdays = [0, 1, 2, 3, 4];

  it.each([false, true])('has no cases on the others (with empty cells: %s)', async (blank) => {
    expect(await firstWeek(text('cases', workdays, blank))).toEqual([40, 47, 43, 50, 46, 0, 0]);
  });

  it('has none between its weekly totals, once daily reports have ceased', async () => {
    const rows = [0, 1, 2, 3, 4, 6, 7, 14, 21, 28].map(
      (day) => `${formatIsoDay(monday + day)},${day > 7 ? 280 : 40}`,
    );
    const { values } = (await imported(['date,new cases', ...rows].join('\n'), { period: 'day' })).regions[0];
    expect([...values.slice(6, 16)]).toEqual([40, 40, 0, 0, 0, 0, 0, 0, 280, 0]);
  });

  it('keeps them missing if the user says so, and in a rate', async () => {
    expect((await firstWeek(text('cases', workdays), { 'absent-dates': 'missing' }))[5]).toBeNaN();
    expect((await firstWeek(text('rate per 100000', workdays)))[5]).toBeNaN();
  });

  it('reads samples of wastewater as whole concentrations', async () => {
    const samples = text('copies_per_litre', [0, 3]).replace('date', 'sample_date');
    expect((await imported(samples)).measure).toEqual({ name: 'concentrations', kind: 'rate' });
    expect((await firstWeek(samples))[1]).toBeNaN();
  });
});

describe('a file that is kept up through the season', () => {
  afterEach(() => vi.useRealTimers());
  const weekly = (name, first, values) =>
    [
      `week_ending,${name}`,
      ...values.map((value, k) => `${formatIsoDay(isoDay(first) + 7 * k)},${value}`),
    ].join('\n');
  const readOn = async (day, text) => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(`${day}T12:00`) });
    return (await imported(text)).regions[0];
  };
  const template = weekly('new cases', '2025-11-29', [40, 60, 90, 20, 0, 0, 0]);

  it('ends with the running week, which is incomplete', async () => {
    const { values, incomplete } = await readOn('2025-12-16', template);
    expect([[...values], incomplete]).toEqual([[40, 60, 90, 20], [3]]);
  });

  it('is read whole once its dates have passed, or if it has cases in the future', async () => {
    for (const day of ['2026-01-11', '2025-12-10']) {
      const { values, incomplete } = await readOn(day, template);
      expect([values.length, incomplete]).toEqual([7, undefined]);
    }
  });

  it('leaves out a case whose date was mistyped into the future', async () => {
    const dates = [
      ...Array.from({ length: 40 }, (_, k) => formatIsoDay(isoDay('2025-11-25') + (k % 20))),
      '2026-10-12',
    ];
    const list = ['id,report_date', ...dates.map((date, id) => `${id},${date}`)].join('\n');
    expect([...(await readOn('2025-12-16', list)).values]).toEqual(new Array(20).fill(2));
    expect((await imported(list, { 'stray-dates': 'keep' })).regions[0].values).toHaveLength(322);
  });

  describe('with a wrong year around New Year', () => {
    const COUNTS = [9, 4, 7, 12, 8, 15, 11, 20, 18, 31];
    const right = weekly('new cases', '2026-11-07', COUNTS);
    const backwards = (text) => [text.split('\n')[0], ...text.split('\n').slice(1).reverse()].join('\n');

    it.each([
      ['January in the old year', right.replaceAll('2027-', '2026-')],
      ['the same, the latest first', backwards(right.replaceAll('2027-', '2026-'))],
      [
        'the same, with a column for each date',
        `place,${right.match(/20\d\d-[\d-]+/g)}\nAsh,${COUNTS}`.replaceAll('2027-', '2026-'),
      ],
      ['December in the new year', right.replace('2026-12-26', '2027-12-26')],
      ['every date in the new year', right.replaceAll('2026-', '2027-')],
    ])('is mended: %s', async (_, text) => {
      const { start, values } = await readOn('2027-01-12', text);
      expect([formatIsoDay(start), [...values]]).toEqual(['2026-11-07', COUNTS]);
      expect((await reading(text)).files[0].notices[0].text).toMatch(/was read as .* Correct the year/);
      expect((await imported(text, { 'stray-dates': 'keep' })).regions[0].values.length).toBeGreaterThan(40);
    });

    it('is not seen in last winter’s weeks, nor where the new date is still to come', async () => {
      const lastWinter = right.replace('\n', '\n2026-01-03,5\n2026-01-10,6\n');
      expect(formatIsoDay((await readOn('2027-01-12', lastWinter)).start)).toBe('2026-01-03');
      const januaries = 'week_ending,new cases\n2026-01-03,5\n2026-01-10,6\n2027-01-02,7\n2027-01-09,9';
      expect(formatIsoDay((await readOn('2027-01-12', januaries)).start)).toBe('2026-01-03');
      const early = await readOn('2026-12-27', right.replaceAll('2027-', '2026-'));
      expect(formatIsoDay(early.start)).toBe('2026-01-03');
    });
  });

  it('carries a total on that starts afresh at New Year, but not across one wrong cell', async () => {
    const newCounts = async (last) => [
      ...(
        await readOn(
          '2026-06-01',
          weekly('cases ytd', '2025-11-22', [900, 920, 950, 970, 1000, 1020, ...last]),
        )
      ).values.slice(-2),
    ];
    expect(await newCounts([15, 40])).toEqual([15, 25]);
    expect(await newCounts([15, 1060])).toEqual([-1005, 1045]);
  });

  it('carries on the small total of a young wave too, and asks if only "total" names it', async () => {
    const young = (name, last) => weekly(name, '2025-11-15', [30, 42, 59, 82, 115, 160, 220, ...last]);
    const newCounts = async (last) => [
      ...(await readOn('2026-06-01', young('cases ytd', last))).values.slice(-2),
    ];
    expect(await newCounts([85])).toEqual([60, 85]);
    expect(await newCounts([85, 205])).toEqual([85, 120]);
    expect(await newCounts([85, 425])).toEqual([-135, 340]);
    expect(await newCounts([190, 310])).toEqual([-30, 120]);
    expect((await reading(young('total cases', [85]))).files[0].problem?.option).toBe('counts');
  });
});

it('reads daily sums of the last seven days as a rate', async () => {
  const rows = Array.from(
    { length: 40 },
    (_, day) => `${formatIsoDay(isoDay('2025-01-01') + day)},${Math.round(500 + 100 * Math.sin(day / 8))}`,
  );
  expect((await imported(['date,cases 7-day total', ...rows].join('\n'))).measure.kind).toBe('rate');
});
