import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { eventualOf } from '../../observation/late/nowcast';
import { observe } from '../../observation/observe';
import { outline } from '../../testing/import-files';
import { hasSharedData, loadShared } from '../../testing/shared-data';
import { loadInvented } from '../../testing/sources';
import { knownAsOf } from '../as-of';
import { formatIsoDay, isoDay } from '../days';
import { withMeasure } from '../other-measures';
import { findRegion, indexAt, lastDay } from '../series';
import { decodeDataset, encodeDataset } from '../stored-dataset';
import { totalOf } from '../sum-series';
import { thresholdsBehind } from './thresholds';

const NAMES = [
  'week_end',
  'geography',
  'county',
  'hsa',
  'fips',
  'percent_visits_influenza',
  'influenza_threshold_classification',
];
const AREA = 'Alder (Elm), OH - Birch, OH';
const ROWS = [
  ...[
    ['Alder', '39001'],
    ['Birch', '39003'],
  ].flatMap(([county, fips]) => [
    ['2025-01-04', 'Ohio', county, AREA, fips, 1, 'Low'],
    ['2025-01-11', 'Ohio', county, AREA, fips, 0, 'Data Unavailable'],
    ['2025-01-18', 'Ohio', county, AREA, fips, 5, 'Moderate'],
  ]),
  ['2025-01-18', 'Ohio', 'Cedar', 'Cedar, OH', '39005', 0, 'Limited Data'],
  ['2025-01-18', 'Ohio', 'All', 'All', '39000', 4, 'High'],
];
const visits = (names = NAMES, options = {}, rows = ROWS) =>
  new Uint8Array(
    parquetWriteBuffer({
      ...options,
      columnData: names.map((name, i) => ({ name, data: rows.map((row) => row[i]) })),
    }),
  );

test('emergency visits: an area is found by its counties, and what is unavailable is not zero', async () => {
  const dataset = await loadInvented('cdc-visits', { visits: visits() });
  expect(outline(dataset)).toEqual({
    Ohio: '2025-01-18/7: 4',
    'Alder (Elm) and Birch, Ohio': '2025-01-04/7: 1 _ 5',
  });
  expect(findRegion(dataset, 'Birch, Ohio')).toMatchObject({ parent: 'Ohio', thresholds: [0.5, 3] });
  expect(decodeDataset(JSON.parse(JSON.stringify(encodeDataset(dataset))))).toEqual(dataset);
});

test('emergency visits: a county that has moved leads to its latest area', async () => {
  const moved = ['2025-01-25', 'Ohio', 'Birch', 'Birch, OH - Cedar, OH', '39003', 9, 'High'];
  const dataset = await loadInvented('cdc-visits', { visits: visits(NAMES, {}, [...ROWS, moved]) });
  expect(['Alder, Ohio', 'Birch, Ohio'].map((county) => findRegion(dataset, county).region)).toEqual([
    'Alder (Elm) and Birch, Ohio',
    'Birch and Cedar, Ohio',
  ]);
});

test('emergency visits: weeks without diagnoses are missing, until most visits have them again', async () => {
  const weeks = ['01-04', '01-11', '01-18', '01-25', '02-01', '02-08'];
  const rowsOf = (place, respiratory) =>
    respiratory.map((share, k) => [`2025-${weeks[k]}`, place, 'All', 'All', '0', share / 4, 'Low', share]);
  const rows = [
    ...rowsOf('Ohio', [16, 8, 0.4, 8, 12, 8]),
    ...rowsOf(
      'United States',
      weeks.map(() => 20),
    ),
  ];
  const file = visits([...NAMES, 'percent_visits_ari'], {}, rows.toReversed());
  expect(outline(await loadInvented('cdc-visits', { visits: file })).Ohio).toBe('2025-01-04/7: 4 2 _ _ 3 2');
});

test('a changed column, codec or page is named for what it is', async () => {
  const faultIn = (bytes) => loadInvented('cdc-visits', { visits: bytes }).catch(({ message }) => message);
  expect(await faultIn(visits(NAMES.with(5, 'flu')))).toMatch(/no column "percent_visits_influenza"/);
  expect(
    await faultIn(visits(NAMES, { codec: 'BROTLI', compressors: { BROTLI: (bytes) => bytes } })),
  ).toMatch(/compressed with BROTLI/);
  expect(await faultIn('<html>')).toMatch(/web page/);
});

test('the thresholds behind a publisher’s levels give those levels back', () => {
  const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 99 }), { minLength: 4, maxLength: 4 });
  const levelOf = (value, thresholds) => thresholds.filter((threshold) => value >= threshold).length;
  const property = fc.property(
    cuts,
    fc.array(fc.integer({ min: 1, max: 120 }), { minLength: 5 }),
    (truth, values) => {
      const levels = values.map((value) => levelOf(value, truth));
      fc.pre(new Set(levels).size > 1);
      expect(values.map((value) => levelOf(value, thresholdsBehind(values, levels)))).toEqual(levels);
    },
  );
  fc.assert(property, { seed: 1 });
  expect(thresholdsBehind([9, 1, 3], [0, 0, 1])).toEqual([2]);
});

test('Europe: weeks end on Sunday, no ARI at all is no report, and a country without ILI is shown by its ARI', async () => {
  const rows = [
    'Malta,2024-W52,ILI,total,3',
    'Malta,2025-W01,ILI,total,4',
    'Malta,2025-W01,ILI,0-4,9',
    'Malta,2025-W01,ARI,total,70',
    'Germany,2024-W51,ARI,total,800',
    'Germany,2024-W52,ARI,total,0',
    'Germany,2025-W01,ARI,total,900',
  ];
  const rates = `countryname,yearweek,indicator,age,value\n${rows.join('\n').replace(/ILI|ARI/g, '$&consultationrate')}`;
  const dataset = await loadInvented('ecdc', { rates });
  expect(outline(dataset)).toEqual({ Germany: '2024-12-22/7: 800 _ 900', Malta: '2024-12-29/7: 3 4' });
  expect(dataset.regions.map(({ credit }) => credit)).toEqual([
    expect.stringMatching(/100,000 people.*acute/),
    expect.stringMatching(/100 consultations.*influenza-like/),
  ]);
  expect(dataset.regions.map(({ disease }) => disease)).toEqual(['custom', 'influenza']);
  expect(withMeasure(dataset, 'ARI consultations').regions[1].disease).toBeUndefined();
  expect(outline(withMeasure(dataset, 'ILI consultations (age 0-4)'))).toEqual({ Malta: '2025-01-05/7: 9' });
});

test('measles: days without a row are zero, and an unknown county counts for its state', async () => {
  const cases = `location_name,location_id,date,outcome_type,value
"Gaines, Texas",48165,2025-02-01,case_lab-confirmed,2
"Gaines, Texas",48165,2025-02-01,case_imported,1
"Unknown County, Texas",48,2025-02-03,case_lab-confirmed,4`;
  expect(outline(await loadInvented('jhu-measles', { cases }))).toEqual({
    US: '2025-02-01/1: 2 0 4',
    Texas: '2025-02-01/1: 2 0 4',
    'Gaines, Texas': '2025-02-01/1: 2 0 0',
  });
});

test('measles: a state’s total and a date in the future do not count', async () => {
  const cases = `location_name,location_id,location_type,date,outcome_type,value
"Gaines, Texas",48165,county,2025-02-01,case_lab-confirmed,2
Texas,48,state,2025-02-01,case_lab-confirmed,2
"Gaines, Texas",48165,county,2205-02-02,case_lab-confirmed,1`;
  expect(outline(await loadInvented('jhu-measles', { cases })).US).toBe('2025-02-01/1: 2');
});

describe('rows for the same place and week', () => {
  const weeks = (count) =>
    Array.from({ length: count }, (_, k) => formatIsoDay(isoDay('2025-01-04') + 7 * k));
  const rowsOf = (count, second) =>
    weeks(count).flatMap((week) => [
      [week, 50],
      [week, second],
    ]);
  const files = {
    'cdc-flu': (rows) => ({
      admissions: `date,value,location\n${rows.map((row) => `${row},39`).join('\n')}`,
    }),
    'cdc-rsv': (rows) => ({
      versions: visits(
        ['date', 'observation', 'as_of', 'location', 'target'],
        {},
        rows.map((row) => [...row, '2025-06-04', '39', 'wk inc rsv hosp']),
      ),
    }),
    ecdc: (rows) => ({
      rates: `countryname,indicator,age,yearweek,value\n${rows.map(([, value], i) => `Malta,ILIconsultationrate,total,2025-W${10 + (i >> 1)},${value}`).join('\n')}`,
    }),
  };

  test.each(Object.keys(files))('count once in %s, unless they disagree', async (id) => {
    const valuesOf = async (rows) => [...(await loadInvented(id, files[id](rows))).regions[0].values];
    expect(await valuesOf(rowsOf(12, 50))).toEqual(new Array(12).fill(50));
    expect(await valuesOf(rowsOf(2, 50).with(1, ['2025-01-04', 7]))).toEqual([Number.NaN, 50]);
    await expect(valuesOf(rowsOf(12, 7))).rejects.toThrow('several numbers for one place and week');
  });
});

test('a county that reports through its health district leads to the district', async () => {
  const table =
    'FIPS,Admin2,Province_State,Population,4/1/20,4/2/20\n49005,Cache,Utah,100,0,0\n49033,Rich,Utah,20,0,0\n,Bear River,Utah,0,3,8';
  const dataset = await loadInvented('jhu-us', { cases: table, deaths: table });
  expect(Object.keys(outline(dataset))).toEqual(['Utah', 'Bear River, Utah']);
  expect(findRegion(dataset, 'Cache, Utah')).toMatchObject({ region: 'Bear River, Utah', population: 120 });
});

describe('influenza', () => {
  const admissions = `date,location,value\n${['01-04', '01-11', '01-18', '01-25', '02-01', '02-08'].map((day) => `2025-${day},39,1000`).join('\n')}`;

  test('a faulty optional file is left out with a notice', async () => {
    const notices = [];
    const { regions } = await loadInvented('cdc-flu', { admissions, visits: '<html>' }, (text) =>
      notices.push(text),
    );
    expect([regions[0].others, notices]).toEqual([[], [expect.stringMatching(/visits-prop.csv.*web page/)]]);
  });

  test.each([
    ['2025-01-04,39,0.02\n2025-01-11,39,0.03', 1],
    ['2025-01-04,39,0.9\n2025-01-11,39,3', 0],
    ['2025-01-04,39,0.9\n2025-01-04,US,3', 0],
    ['2025-01-04,39,0.02\n2025-01-12,39,0.03', 0],
  ])('visits are left out if they are no fractions, or off their weekday (%#)', async (rows, length) => {
    const { regions } = await loadInvented('cdc-flu', { admissions, visits: `date,location,value\n${rows}` });
    expect(regions[0].others).toHaveLength(length);
  });

  test.each([
    [1000, [5]],
    [1500, undefined],
  ])('the nation’s %i is incomplete if it lacks a state that has no count', async (last, incomplete) => {
    const weeks = admissions.split('\n').slice(1);
    const more = weeks.flatMap((row, k) => [
      row.replace('39,1000', `6,${k < 5 ? 500 : 'NA'}`),
      row.replace('39,1000', `US,${k < 5 ? 1500 : last}`),
    ]);
    const { regions } = await loadInvented('cdc-flu', { admissions: [admissions, ...more].join('\n') });
    expect([regions[0].incomplete, regions[1].region]).toEqual([incomplete, 'California']);
  });

  test('the latest week is expected to rise, but not a past week that has been revised since', async () => {
    const [ohio] = (await loadInvented('cdc-flu', { admissions })).regions;
    const openAt = (day) => observe(knownAsOf(ohio, day), { dated: true }).open;
    expect(eventualOf(openAt(lastDay(ohio)).at(-1)) / 1000).toBeCloseTo(1 / (1 - 0.079), 2);
    expect(eventualOf(openAt(lastDay(ohio) - 7).at(-1)) / 1000).toBeCloseTo(1 / (1 - 0.021), 2);
    expect(openAt(lastDay(ohio) - 28)).toEqual([]);
  });
});

describe.skipIf(!hasSharedData)('the publishers’ files', { timeout: 30_000 }, () => {
  test('measles has the totals that its publisher gives', async () => {
    const dataset = await loadShared('jhu-measles');
    expect(['US', 'Texas'].map((name) => totalOf(findRegion(dataset, name).values))).toEqual([4585, 989]);
  });

  test('two files of the CDC agree on a state’s share of visits', async () => {
    const [counties, hub] = await Promise.all(['cdc-visits', 'cdc-flu'].map(loadShared));
    const at = (dataset) => {
      const series = findRegion(dataset, 'Ohio');
      return series.values[indexAt(series, isoDay('2025-02-08'))];
    };
    expect(at(counties)).toBeCloseTo(100 * at(withMeasure(hub, 'emergency visits')), 1);
    expect(new Set(counties.regions.map(({ region }) => region)).size).toBe(counties.regions.length);
    expect(findRegion(counties, 'Harris, Texas').region).toBe('Harris (Houston) and Fort Bend, Texas');
  });

  test('St. Louis has no share while its visits lacked diagnoses, and has one afterwards', async () => {
    const series = findRegion(await loadShared('cdc-visits'), 'St. Louis, Missouri');
    const [during, after] = ['2024-12-14', '2025-03-08'].map(
      (day) => series.values[indexAt(series, isoDay(day))],
    );
    expect(during).toBeNaN();
    expect(after).toBeGreaterThan(3);
  });

  test('RSV and Europe have their places', async () => {
    const [rsv, europe] = await Promise.all(['cdc-rsv', 'ecdc'].map(loadShared));
    expect([rsv.regions.length, rsv.regions[0].others.length, europe.regions.length]).toEqual([53, 1, 28]);
  });
});
