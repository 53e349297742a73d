import { readFileSync } from 'node:fs';
import { group, sum } from 'd3-array';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { isoDay } from '../data/days';
import { ADMISSIONS } from '../data/measures';
import { dayAt } from '../data/series';
import { decodeDataset, encodeDataset } from '../data/stored-dataset';
import { createLocalFitter } from '../engine/fit-now';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { datasetOf, seriesOf } from '../testing/datasets';
import { hasSharedData, loadShared, mirrorPath } from '../testing/shared-data';
import { FIRST_WEEK, reportedLate, weeklyWaves } from '../testing/weekly-waves';
import { HUB_HEADER, hubFileName, hubForecast, latestReferenceDate } from './hub';
import { changeOutputs, peakWeekOutputs } from './hub-targets';

const forecast = (dataset, date, model = 'ensemble', regions = dataset.regions.map(({ region }) => region)) =>
  hubForecast(createLocalFitter(), { dataset, model, seed: 1 }, regions, date);

const rowsOf = ({ csv }) => Papa.parse(HUB_HEADER + csv, { header: true, skipEmptyLines: true }).data;

describe('changing data after the forecast date changes no forecast', () => {
  /** Each would alter earlier days if it were seen by cleaning, and weights and ranges if it were scored. */
  const TAMPERINGS = [(count) => 50 * count + 7, () => -900, () => Number.NaN];

  /** Tampers with whatever is dated after `last` or published after `deadline`. */
  function tampered(series, last, deadline, change) {
    const unseen = (index, published = last) => dayAt(series, index) > last || published > deadline;
    const { values, revisions, others = [], step } = series;
    return {
      ...series,
      // Where there are versions, the latest values are all hindsight.
      values: values.map((count, i) => (revisions || unseen(i) ? change(count) : count)),
      revisions: revisions && {
        ...revisions,
        value: revisions.value.map((count, k) =>
          unseen(revisions.index[k], revisions.published[k]) ? change(count) : count,
        ),
      },
      others: others.map((other) => tampered({ ...other, step }, last, deadline, change)),
    };
  }

  const rng = new Rng(3);
  /** Running totals that skip weekends and Fridays, so that the last days seen await a catch-up. */
  const daily = [30, 300].map((level) =>
    seriesOf(
      Array.from({ length: 70 }, (_, day) => drawPoisson(rng, level * [0, 4, 1, 1, 1, 0, 0][day % 7])),
      { region: `Daily ${level}`, fromCumulative: true },
    ),
  );
  const revised = weeklyWaves(6, 80).map((series) => ({
    ...reportedLate(series, 0.8),
    others: [{ ...reportedLate(series, 0.9), measure: { name: 'visits', kind: 'share', role: 'indicator' } }],
  }));

  test.each([
    ['ensemble', 'daily totals', daily, daily[0].start + 48],
    ['ensemble', 'weekly counts with seasons, versions and an indicator', revised, FIRST_WEEK + 7 * 70],
    ['renewal', 'daily totals', daily.slice(1), daily[0].start + 27],
  ])('%s on %s', async (model, _, regions, date) => {
    const run = async (change, last = date - 7, deadline = date - 3) => {
      const dataset = datasetOf(regions.map((series) => tampered(series, last, deadline, change)));
      return (await forecast(dataset, date, model, [regions.at(-1).region])).csv;
    };
    const original = await run((count) => count);
    expect(original).not.toBe('');
    for (const change of TAMPERINGS) expect(await run(change)).toBe(original);
    expect(await run(TAMPERINGS[0], date - 14)).not.toBe(original);
  });
});

test('a region that starts reporting later changes no forecast before it', async () => {
  const [first, second, third] = weeklyWaves(3, 40);
  const run = async (regions) =>
    (await forecast(datasetOf(regions), FIRST_WEEK + 7 * 20, 'ensemble', [first.region])).csv;
  expect(await run([first, second, { ...third, start: FIRST_WEEK + 7 * 20 }])).toBe(
    await run([first, second]),
  );
  expect(await run([first, second, third])).not.toBe(await run([first, second]));
});

test('daily counts are summed to weeks that end on Saturday, under the region’s name', async () => {
  const dataset = datasetOf([
    seriesOf(new Array(143).fill(100), { region: '=Harris, Texas', code: '48201' }),
  ]);
  expect(latestReferenceDate(dataset)).toBe(isoDay('2020-07-25'));
  const medians = rowsOf(await forecast(dataset, isoDay('2020-07-25'))).filter(
    (row) => row.output_type_id === '0.5',
  );
  expect(medians.map((row) => row.target_end_date)).toEqual([
    '2020-07-25',
    '2020-08-01',
    '2020-08-08',
    '2020-08-15',
  ]);
  expect(medians[0]).toMatchObject({ target: 'wk inc cases', horizon: '0', location: "'=Harris, Texas" });
  expect(medians[0].value / 700).toBeCloseTo(1, 1);
});

test('a wrong weekday and undated data are errors, and a date far from the data is explained', async () => {
  const regions = [seriesOf(new Array(60).fill(9))];
  await expect(forecast(datasetOf(regions), isoDay('2020-04-15'))).rejects.toThrow(
    /Saturday, such as 2020-04-11 or 2020-04-18/,
  );
  await expect(forecast(datasetOf(regions, { dated: false }), 30)).rejects.toThrow(/needs dates/);
  expect(await forecast(datasetOf(regions), isoDay('2030-01-05'))).toEqual({
    csv: '',
    notices: [expect.stringContaining('no report')],
  });
});

test('a round after a holiday uses the version that came a day late', async () => {
  const [series] = weeklyWaves(1, 40).map((each) => reportedLate(each, 0.9));
  const origin = FIRST_WEEK + 7 * 30;
  const published = series.revisions.published.map((day) => (day === origin + 4 ? day + 1 : day));
  const late = datasetOf([{ ...series, revisions: { ...series.revisions, published } }]);
  expect((await forecast(late, origin + 7)).notices).toEqual([]);
});

test('a file is named as the hubs parse it, and only a hub has further targets', async () => {
  expect(hubFileName(isoDay('2026-01-10'), 'state-space')).toBe('2026-01-10-curvecast-state_space.csv');
  const asked = (dataset, target) =>
    hubForecast(
      createLocalFitter(),
      { dataset, model: 'ensemble', seed: 1 },
      ['Region 0'],
      FIRST_WEEK + 140,
      [target],
    );
  const regions = weeklyWaves(1, 30).map((series) => ({ ...series, measure: ADMISSIONS }));
  await expect(asked(datasetOf(regions), 'all')).rejects.toThrow(/three forecast hubs/);
  await expect(asked(datasetOf(regions, { hub: 'rsv' }), 'peak inc flu hosp')).rejects.toThrow(
    /It has "wk inc rsv hosp"/,
  );
});

test('a change of rate falls into the influenza hub’s categories', () => {
  const chances = (draws, population) =>
    changeOutputs(
      isoDay('2025-01-11'),
      1,
      Float64Array.from(draws.flatMap((draw) => new Array(200).fill(draw))),
      Float64Array.of(500),
      population,
    ).map((output) => Number(output[3].toFixed(1)));
  // In ten million people, a week later: 50 is a change, and 300 a large one.
  expect(chances([200, 450, 549, 799, 800], 1e7)).toEqual([0.2, 0.2, 0.2, 0.2, 0.2]);
  expect(chances([491, 509], 1e5)).toEqual([0, 0, 1, 0, 0]);
});

describe.skipIf(!hasSharedData).each([
  ['covid', '2026-01-10', 'Texas'],
  ['rsv', '2026-01-10', 'Vermont'],
  ['flu', '2025-01-11', 'Ohio'],
])('the %s hub', (hub, date, state) => {
  const rowsFor = async (dataset, further) =>
    rowsOf(
      await hubForecast(
        createLocalFitter(),
        { dataset, model: 'auto', seed: 1 },
        ['US', state],
        isoDay(date),
        further,
      ),
    );

  test('a published copy gives whole admissions under the hub’s target and codes', async () => {
    const published = decodeDataset(encodeDataset({ ...(await loadShared(`cdc-${hub}`)), id: 'published' }));
    const rows = await rowsFor(published, []);
    expect(rows).toHaveLength(2 * 4 * 23);
    expect(
      rows.filter(
        (row) =>
          row.target !== `wk inc ${hub} hosp` ||
          !/^\d+$/.test(row.value) ||
          !/^(US|\d\d)$/.test(row.location),
      ),
    ).toEqual([]);
  });

  test('every target follows the rules of tasks.json', async () => {
    const [{ model_tasks: tasks }] = JSON.parse(
      readFileSync(mirrorPath(`${hub}-hub`, 'tasks.json'), 'utf8'),
    ).rounds;
    const rows = await rowsFor(await loadShared(`cdc-${hub}`), ['all']);
    expect(new Set(rows.map(({ target }) => target))).toEqual(
      new Set(tasks.flatMap((task) => task.task_ids.target.optional)),
    );
    const sampleOwners = new Map();
    for (const own of group(rows, (row) =>
      [row.target, row.location, row.horizon, row.output_type].join(),
    ).values()) {
      const [first] = own;
      const task = tasks.find(({ task_ids }) => task_ids.target.optional.includes(first.target));
      for (const [column, { optional }] of Object.entries(task.task_ids))
        expect((optional ?? ['NA']).map(String)).toContain(first[column]);
      const {
        output_type_id: ids,
        output_type_id_params: samples,
        value: limits,
      } = task.output_type[first.output_type];
      const values = own.map(({ value }) => Number(value));
      expect(
        values.every(
          (value) =>
            value >= limits.minimum &&
            value <= (limits.maximum ?? Infinity) &&
            (limits.type !== 'integer' || Number.isInteger(value)),
        ),
      ).toBe(true);
      if (first.output_type === 'pmf') expect(sum(values)).toBeCloseTo(1, 9);
      if (first.output_type === 'quantile') expect(values).toEqual(values.toSorted((a, b) => a - b));
      // The file lists the weeks of 2025–26, for which there are no data here.
      if (ids && !first.target.startsWith('peak week'))
        expect(own.map((row) => row.output_type_id)).toEqual(ids.required.map(String));
      if (!samples) continue;
      expect(own).toHaveLength(samples.min_samples_per_task);
      for (const { output_type_id: id } of own) {
        expect([
          id.length <= samples.max_length,
          sampleOwners.get(id) ?? first.target + first.location,
        ]).toEqual([true, first.target + first.location]);
        sampleOwners.set(id, first.target + first.location);
      }
    }
    expect(
      new Set(rows.filter(({ output_type }) => output_type === 'sample').map(({ horizon }) => horizon)),
    ).toEqual(new Set(['-1', '0', '1', '2', '3']));
    const weeks = tasks.find(({ task_ids }) => task_ids.target.optional[0].startsWith('peak week'))
      ?.output_type.pmf.output_type_id.required;
    if (weeks)
      expect(
        peakWeekOutputs(isoDay('2026-01-10'), { days: Float64Array.of(0) }).map((output) => output[2]),
      ).toEqual(weeks);
  });
});

test('the latest reference date follows the region that reports furthest', () => {
  const regions = [5, 9, 7].map((weeks) =>
    seriesOf(new Array(weeks).fill(1), { region: `${weeks}`, step: 7, start: FIRST_WEEK }),
  );
  expect(latestReferenceDate(datasetOf(regions))).toBe(FIRST_WEEK + 7 * 9);
});

test('says that the last days of daily data go unused, and which date would use them', async () => {
  const rng = new Rng(1);
  const series = seriesOf(Array.from({ length: 69 }, () => drawPoisson(rng, 30)));
  const noticesOn = async (date) => (await forecast(datasetOf([series]), isoDay(date))).notices;
  expect(await noticesOn('2020-05-09')).toEqual([
    expect.stringMatching(/after 2020-05-02 were not used.*2020-05-16/),
  ]);
  expect(await noticesOn('2020-05-02')).toEqual([]);
});
