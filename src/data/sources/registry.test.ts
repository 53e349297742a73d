import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { loadInvented as load } from '../../testing/sources';
import { knownAsOf } from '../as-of';
import { dayToDate, formatIsoDay, isoDay } from '../days';
import { findRegion, runningTotal } from '../series';

const places = `code3,Admin2,Province_State,Country_Region,Population
36,,,Australia,1000
36,,Tasmania,Australia,10
410,,,"Korea, South",2000
,,,MS Zaandam,
840,,Texas,US,5000
840,Harris,Texas,US,7`;
const NYT = 'date,state,fips,cases,deaths\n';

describe('Johns Hopkins', () => {
  const header = 'Province/State,Country/Region,1/30/20,1/31/20,2/1/20\n';
  const global = {
    cases: `${header}Tasmania,Australia,1,3,6\nVictoria,Australia,10,20,15\n,"Korea, South",0,,9\n,MS Zaandam,0,0,1\n`,
    deaths: 'Province/State,Country/Region,1/30/20,1/31/20\n,Australia,0,2\n',
    recovered: `${header},Australia,0,4,0\n`,
    places,
  };

  test('sums provinces, keeps falls and gaps, and aligns files that end on different days', async () => {
    const dataset = await load('jhu-global', global);
    expect(findRegion(dataset, 'Australia')).toMatchObject({
      code: '036',
      population: 1000,
      start: isoDay('2020-01-30'),
      values: Float64Array.of(11, 12, -2),
      others: [
        { measure: { role: 'deaths' }, values: Float64Array.of(0, 2, Number.NaN) },
        { measure: { role: 'recovered' }, values: Float64Array.of(0, 4, Number.NaN) },
      ],
    });
    expect([...findRegion(dataset, 'Korea, South').values]).toEqual([0, Number.NaN, 9]);
    expect(dataset.regions.map(({ level }) => level)).toEqual(['country', 'country', 'region']);
  });

  test('counts unassigned rows towards the state, whose population is the lookup table’s', async () => {
    const dataset = await load('jhu-us', {
      cases:
        'FIPS,Admin2,Province_State,4/1/20,4/2/20\n48201.0,Harris,Texas,5,9\n90048,Unassigned,Texas,1,1\n80048,Out of TX,Texas,0,2\n1001,Autauga,Alabama,1,1',
      deaths: 'FIPS,Admin2,Province_State,Population,4/1/20,4/2/20\n48201.0,Harris,Texas,300,0,1',
      places,
      stateOrders: 'stateAbbreviation,interventionDate,statePopulation\nTX,2020-04-02,1\nAL,,400',
      stateCovariates: 'location,pct_urban,copd\nTX,0.5,NA',
    });
    const interventions = [{ day: isoDay('2020-04-02'), label: 'Stay-at-home order' }];
    expect(dataset.regions).toMatchObject([
      { region: 'Alabama', code: '01', population: 400, interventions: undefined },
      { region: 'Texas', population: 5000, values: Float64Array.of(6, 6), interventions },
      { region: 'Autauga, Alabama', code: '01001' },
      {
        region: 'Harris, Texas',
        level: 'county',
        parent: 'Texas',
        code: '48201',
        population: 300,
        interventions,
      },
    ]);
    expect(dataset.regions[1].covariates).toEqual({ pct_urban: 0.5 });
  });
});

test('any running totals, in any order and with days left out, are recovered from the counts', async () => {
  const rows = fc.uniqueArray(fc.tuple(fc.nat(40), fc.nat(1e7)), { selector: ([day]) => day, minLength: 1 });
  await fc.assert(
    fc.asyncProperty(rows, async (reports) => {
      const lines = reports.map(([day, total]) => `${formatIsoDay(18_300 + day)},Ohio,39,${total},0`);
      const [ohio] = (await load('nyt-states', { totals: NYT + lines.join('\r\n') })).regions;
      const totals = runningTotal(ohio.values);
      for (const [day, total] of reports) expect(totals[18_300 + day - ohio.start]).toBe(total);
      expect(ohio.values.filter((count) => !Number.isNaN(count))).toHaveLength(reports.length);
    }),
    { seed: 1, numRuns: 50 },
  );
});

describe('CDC', () => {
  test('influenza: sorts the weeks, reads NA as missing and derives the latest population', async () => {
    const admissions = `"date","location","value","weekly_rate"
2025-01-18,"06",30,3
2025-01-04,"06",10,2
2025-01-11,"06",NA,NA
2025-01-18,"US",0,0`;
    expect((await load('cdc-flu', { admissions })).regions).toMatchObject([
      { region: 'US', level: 'country', code: 'US', population: undefined },
      { region: 'California', step: 7, population: 1e6, values: Float64Array.of(10, Number.NaN, 30) },
    ]);
  });

  function hubFile(weekColumn) {
    const rows = [
      ['2025-01-22', '2025-01-04', 12],
      ['2025-01-22', '2025-01-11', 20],
      ['2025-01-22', '2025-01-18', 31],
      ['2025-01-08', '2025-01-04', 10],
      ['2025-01-15', '2025-01-04', 12],
      ['2025-01-15', '2025-01-11', 20],
      ['2025-01-22', '2025-01-18', 0.5, 'wk inc covid prop ed visits'],
    ];
    const columnData = [
      { name: 'as_of', data: rows.map((row) => row[0]) },
      { name: weekColumn, data: rows.map((row) => dayToDate(isoDay(row[1]))) },
      { name: 'observation', data: rows.map((row) => row[2]), type: 'DOUBLE' },
      { name: 'target', data: rows.map((row) => row[3] ?? 'wk inc covid hosp') },
      { name: 'location', data: rows.map(() => '39') },
    ];
    return new Uint8Array(parquetWriteBuffer({ columnData }));
  }

  test.each(['target_end_date', 'date'])('COVID-19: logs only changes, with weeks under %s', async (name) => {
    const [ohio] = (await load('cdc-covid', { versions: hubFile(name) })).regions;
    expect([...ohio.values]).toEqual([12, 20, 31]);
    expect([...ohio.revisions.value]).toEqual([10, 12, 20, 31]);
    expect(ohio.others[0]).toMatchObject({ start: isoDay('2025-01-18'), values: Float64Array.of(0.5) });
    expect([...ohio.others[0].revisions.published]).toEqual([isoDay('2025-01-22')]);
    expect([...knownAsOf(ohio, isoDay('2025-01-14')).values]).toEqual([10]);
    expect([...knownAsOf(ohio, isoDay('2025-01-15')).values]).toEqual([12, 20]);
  });

  test('COVID-19: refuses a file that is cut short or lacks a column', async () => {
    await expect(load('cdc-covid', { versions: hubFile('date').slice(0, -20) })).rejects.toThrow(
      'not a complete Parquet file',
    );
    await expect(load('cdc-covid', { versions: hubFile('week') })).rejects.toThrow(
      'no column "target_end_date"',
    );
  });
});

test.each([
  [undefined, 'nyt/us-states.csv was not found'],
  ['', 'has no data'],
  [NYT, 'has no data'],
  ['<!doctype html><p>Sign in', 'it is a web page'],
  ['{"error": 1}', 'no column "date"'],
  [`${NYT}2020-03-01,Ohio,39,1,0\n2020-03-02,Oh`, 'line 3, has 2 of 5 cells'],
  [`${NYT}2020-03-01,Ohio,39,many,0`, '"many" in place of a number'],
  [`${NYT}2020-02-30,Ohio,39,1,0`, '"2020-02-30" in place of a date'],
])('names the fault in %j', async (totals, message) => {
  await expect(load('nyt-states', { totals })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  });
});

test('an unknown source is told from the known ones', async () => {
  await expect(load('__proto__', {})).rejects.toThrow(/no source "__proto__".*jhu-us/);
});
