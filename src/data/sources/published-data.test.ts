import { readFileSync } from 'node:fs';
import { parquetReadObjects } from 'hyparquet';
import { describe, expect, test } from 'vitest';
import { hasSharedData, loadShared, mirrorPath } from '../../testing/shared-data';
import { knownAsOf } from '../as-of';
import { isoDay } from '../days';
import { dayAt, findRegion, runningTotal } from '../series';

const total = (regions) => regions.reduce((sum, { values }) => sum + runningTotal(values).at(-1), 0);
const lines = (path) => readFileSync(mirrorPath(path), 'utf8').trim().split(/\r?\n/).slice(1);
const lastColumnSum = (path) => lines(path).reduce((sum, line) => sum + Number(line.split(',').at(-1)), 0);

describe.skipIf(!hasSharedData)('the publishers’ files', () => {
  test('countries add up to the whole file, and each has a population and a code', async () => {
    const { regions } = await loadShared('jhu-global');
    expect(total(regions)).toBe(lastColumnSum('jhu/time_series_covid19_confirmed_global.csv'));
    const countries = regions.filter(({ level }) => level === 'country');
    expect(countries.length).toBeGreaterThan(180);
    expect(countries.filter(({ population, code }) => !population || code?.length !== 3)).toEqual([]);
  });

  test('states add up to the whole file, and New York City is counted once', async () => {
    const dataset = await loadShared('jhu-us');
    const states = dataset.regions.filter(({ level }) => level !== 'county');
    expect(total(states)).toBe(lastColumnSum('jhu/time_series_covid19_confirmed_US.csv'));
    expect(findRegion(dataset, 'New York').population / 1e6).toBeCloseTo(19.5, 0);
    expect(findRegion(dataset, 'Harris, Texas')).toMatchObject({ parent: 'Texas', code: '48201' });
  });

  test('the Times’ states end on the file’s totals and carry their facts', async () => {
    const { regions } = await loadShared('nyt-states');
    const lastDay = lines('nyt/us-states.csv').filter((line) => line.startsWith('2023-03-23'));
    expect(total(regions)).toBe(lastDay.reduce((sum, line) => sum + Number(line.split(',')[3]), 0));
    expect(regions.filter(({ population, code }) => !population || !code)).toEqual([]);
    expect(regions.filter(({ covariates }) => covariates).length).toBeGreaterThanOrEqual(50);
    expect(regions.filter(({ interventions }) => interventions)).toHaveLength(47);
  });

  test('influenza keeps every admission', async () => {
    const { regions } = await loadShared('cdc-flu');
    const values = lines('flu-hub/target-hospital-admissions.csv').map(
      (line) => Number(line.split(',')[3]) || 0,
    );
    expect(total(regions)).toBeCloseTo(values.reduce((sum, value) => sum + value));
    expect(regions.filter(({ population }) => !population)).toEqual([]);
  });

  test('replaying the change log gives back every version of the COVID-19 hub’s file', async () => {
    const { regions } = await loadShared('cdc-covid');
    const file = new Uint8Array(readFileSync(mirrorPath('covid-hub/time-series.parquet'))).buffer;
    const rows = (await parquetReadObjects({ file })).filter(({ target }) => target === 'wk inc covid hosp');
    const replayed = new Map();
    for (const version of new Set(rows.map((row) => row.as_of / 86_400_000))) {
      for (const series of regions) {
        knownAsOf(series, version).values.forEach((value, i) => {
          replayed.set(`${series.code} ${version} ${dayAt(series, i)}`, value);
        });
      }
    }
    const key = (row) => `${row.location} ${row.as_of / 86_400_000} ${row.target_end_date / 86_400_000}`;
    expect(rows.filter((row) => replayed.get(key(row)) !== row.observation)).toEqual([]);
    expect(replayed.size).toBe(rows.length);
    expect(regions[0].start).toBe(isoDay('2024-11-09'));
  });
});
