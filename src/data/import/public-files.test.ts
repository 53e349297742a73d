import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadShared, mirrorHas, mirrorPath } from '../../testing/shared-data';
import { formatIsoDay } from '../days';
import { withRole } from '../other-measures';
import { findRegion, lastDay, runningTotal } from '../series';
import { readFiles, UserFile } from './read-files';

async function read(...paths) {
  const inputs = paths.map((path) => ({
    file: new UserFile(basename(path), readFileSync(mirrorPath(path))),
    options: {},
  }));
  const { dataset, files } = await readFiles(inputs);
  expect(files.at(-1).problem).toBeUndefined();
  return dataset;
}

const lines = (path) => readFileSync(mirrorPath(path), 'utf8').trim().split(/\r?\n/);
const totalOf = (counts) => runningTotal(counts).at(-1);

/** The regions of the public source that the file gives differently. The sources have a reader of their own. */
function differing(dataset, source, fields) {
  const regions = new Map(dataset.regions.map((series) => [series.region, series]));
  const fieldOf = (series, field) => (field === 'deaths' ? withRole(series, field)?.values : series[field]);
  const text = (series) => series && fields.map((field) => String(fieldOf(series, field))).join('|');
  for (const field of fields)
    expect(
      source.regions.some((series) => fieldOf(series, field)),
      field,
    ).toBe(true);
  return source.regions
    .filter((series) => text(regions.get(series.region)) !== text(series))
    .map(({ region }) => region);
}

describe.skipIf(!mirrorHas('as-saved', 'richards'))(
  'public files, with no options',
  { timeout: 60_000 },
  () => {
    it('the NYT file after Excel is exactly the original, and takes the velocity tables', async () => {
      const resaved = await read(
        'as-saved/us-states-resaved-by-excel.csv',
        'velocity/StateInterventionDates.csv',
        'velocity/COVID-19 Location Covariates - AnalyticStates.csv',
      );
      const source = await loadShared('nyt-states');
      expect(resaved.regions).toHaveLength(source.regions.length);
      expect(differing(resaved, source, ['start', 'step', 'values', 'deaths', 'level', 'code'])).toEqual([]);
      const [ours, theirs] = [resaved, source].map((dataset) => findRegion(dataset, 'Illinois'));
      expect(ours.interventions.map(({ day }) => day)).toEqual(theirs.interventions.map(({ day }) => day));
      expect(ours.covariates).toMatchObject(theirs.covariates);
    });

    it('the JHU workbook sums provinces into countries', async () => {
      const dataset = await read('as-saved/jhu-global-2023.xlsx');
      const france = findRegion(dataset, 'France');
      expect([france.start, lastDay(france)].map(formatIsoDay)).toEqual(['2020-01-22', '2023-03-09']);
      // The publisher's final totals, overseas territories included.
      expect(['France', 'US', 'Canada'].map((name) => totalOf(findRegion(dataset, name).values))).toEqual([
        39_866_718, 103_802_702, 4_617_095,
      ]);
    });

    it('the TSV with comments', async () => {
      const path = 'as-saved/comments-above-header.tsv';
      const [series] = (await read(path)).regions;
      const [cases, deaths] = [series.values, withRole(series, 'deaths').values].map(runningTotal);
      const rows = [...cases.keys()]
        .filter((i) => !Number.isNaN(series.values[i]))
        .map((i) => [formatIsoDay(series.start + i), cases[i], deaths[i]].join());
      expect(rows).toEqual(
        lines(path)
          .slice(4)
          .map((line) => line.split('\t').slice(0, 3).join()),
      );
    });

    it('the counts without a header', async () => {
      const path = 'as-saved/counts-only-no-header.csv';
      const dataset = await read(path);
      expect(dataset.dated).toBe(false);
      expect([...dataset.regions[0].values]).toEqual(lines(path).map(Number));
    });

    it('the dates that R mangled, with the design matrix', async () => {
      const path = 'richards/time_series_data.csv';
      const { regions } = await read(path, 'richards/design_matrix.csv');
      const written = lines(path)
        .slice(1)
        .map((line) => line.replace(/^\d+,/, '').replace(/[\d.]+e\+\d+/g, Number));
      expect(
        regions.map(({ region, values }) => [`"${region}"`, ...runningTotal(values)].join()).sort(),
      ).toEqual(written.sort());
      expect([regions[0].start, lastDay(regions[0])].map(formatIsoDay)).toEqual(['2020-01-22', '2020-05-14']);
      expect(regions.map(({ covariates }) => Object.keys(covariates).length)).toEqual(Array(40).fill(45));
    });

    it.each([
      [
        'jhu-global',
        ['jhu/time_series_covid19_confirmed_global.csv', 'jhu/time_series_covid19_deaths_global.csv'],
        ['deaths'],
      ],
      [
        'jhu-us',
        ['jhu/time_series_covid19_confirmed_US.csv', 'jhu/time_series_covid19_deaths_US.csv'],
        ['deaths', 'level', 'parent', 'code'],
      ],
      ['cdc-flu', ['flu-hub/target-hospital-admissions.csv'], ['level', 'code']],
    ])('%s as a file gives the source', async (id, paths, fields) => {
      expect(
        differing(await read(...paths), await loadShared(id), ['start', 'step', 'values', ...fields]),
      ).toEqual([]);
    });

    it("the hub's Parquet gives the source with its versions, and its CSV the same regions", async () => {
      const dataset = await read('covid-hub/time-series.parquet', 'covid-hub/locations.csv');
      const source = await loadShared('cdc-covid');
      expect(differing(dataset, source, ['start', 'step', 'values', 'level', 'code', 'population'])).toEqual(
        [],
      );
      expect(findRegion(dataset, 'Texas').revisions).toEqual(findRegion(source, 'Texas').revisions);
      expect(
        differing(await read('covid-hub/covid-hospital-admissions.csv'), source, ['step', 'code']),
      ).toEqual([]);
    });
  },
);
