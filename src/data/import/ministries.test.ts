// Exports of DHIS2, KoboToolbox and the like, and bulletins made from them.
import { expect, it } from 'vitest';
import { dailyTable, imported, outline, refusal } from '../../testing/import-files';
import { disclosureOf } from '../disclosure';
import { findRegion } from '../series';
import { totalOf } from '../sum-series';

const COUNTS = [40, 31, 52, 47, 39, 66, 58, 71, 49, 63, 55, 44];
const LINE = `2021-03-13/7: ${COUNTS.join(' ')}`;
const weekly = (header, cellsAt) =>
  dailyTable(
    `Week ending,${header}`,
    COUNTS.length,
    (date, i) => [cellsAt(i)].flat().map((cells) => `${date},${cells}`),
    7,
  );

it('names DHIS2’s places, and dates its weeks without asking', async () => {
  const rows = COUNTS.flatMap((count, i) =>
    ['aB3dEfGh1jK,Ash', 'zY9xWvUt8sR,Birch'].map(
      (unit) => `2021W${10 + i},Week ${10 + i} 2021,${unit},${count}`,
    ),
  );
  const text = [
    'periodid,periodname,organisationunitid,organisationunitname,IDSR Cholera cases',
    ...rows,
  ].join('\n');
  expect(Object.keys(outline(await imported(text)))).toEqual(['Ash', 'Birch']);
});

it.each([
  ['Cases (deaths)', (i) => `${COUNTS[i]} (${i % 3})`],
  ['Total of Dengue Cases (b),Laboratory Confirmed', (i) => `${COUNTS[i]},${COUNTS[i] >> 2}`],
  ['Cholera cases <5 years,Cholera cases 5+ years', (i) => `${i},${COUNTS[i] - i}`],
])('finds the cases under %s', async (header, cellsAt) => {
  const dataset = await imported(weekly(header, cellsAt));
  expect([dataset.measure.name, outline(dataset).All]).toEqual(['cases', LINE]);
});

it('offers no sum that holds a total', async () => {
  const { question } = await refusal(
    weekly('INF_A,INF_B,INF_ALL', (i) => `${COUNTS[i]},${i},${COUNTS[i] + i}`),
  );
  expect(question.choices.map(({ value }) => value)).toEqual(['INF_A', 'INF_B', 'INF_ALL', 'INF_A+INF_B']);
});

it.each(['IDSR Weekly Report - Reporting rate', 'Complétude (%)', 'Reports received'])(
  'marks a week as incomplete by %s',
  async (name) => {
    const { regions } = await imported(weekly(`Cases,${name}`, (i) => `${COUNTS[i]},${i < 11 ? 95 : 55}`));
    expect(regions[0].incomplete).toEqual([11]);
  },
);

it('marks a week as incomplete by rows of reporting rates', async () => {
  const rowsAt = (i) => [
    `Malaria cases,${COUNTS[i]}`,
    `Weekly report - Reporting rate,${i < 11 ? 94.5 : 55}`,
  ];
  const dataset = await imported(weekly('Data,Value', rowsAt));
  expect([outline(dataset).All, dataset.regions[0].incomplete]).toEqual([LINE, [11]]);
});

it('takes the sum of the districts for their total, whatever it is called', async () => {
  const rowsAt = (i) => {
    const own = [['Ash', COUNTS[i]], ['Birch', 30 + i], ...(i < 11 ? [['Cedar', 50 - i]] : [])];
    return [...own, ['Wexley', own.reduce((sum, [, count]) => sum + count, 0)]].map(String);
  };
  const dataset = await imported(weekly('District,New cases', rowsAt));
  expect([findRegion(dataset, 'Ash').parent, findRegion(dataset, 'Wexley').incomplete]).toEqual([
    'Wexley',
    [11],
  ]);
});

it('takes no skipped week for zero because deaths are often 1', async () => {
  const rowsAt = (i) =>
    i === 5 ? [] : [`Cholera cases,${COUNTS[i]}`, `Cholera deaths,${1 + Number(i % 4 === 0)}`];
  expect(outline(await imported(weekly('Indicator,Value', rowsAt))).All).toBe(LINE.replace('66', '_'));
});

it.each([
  ['Period start,Period end,New cases', (from, to) => `${from},${to}`],
  ['Date,New cases since last report', (_, to) => to],
])('lets a report under %s cover the days before it', async (header, datesOf) => {
  const ends = [1, 3, 6, 8, 12, 14, 17, 21, 23, 28];
  const date = (day) => `2021-03-${String(day).padStart(2, '0')}`;
  const rows = ends.slice(1).map((end, i) => `${datesOf(date(ends[i] + 1), date(end))},${COUNTS[i]}`);
  expect(outline(await imported([header, ...rows].join('\n'))).All).toMatch(
    /^2021-03-03\/1: 40 0 0 31 0 52 /,
  );
});

it('refuses counts of two weeks each', async () => {
  const rows = COUNTS.map((count, i) => `${2 * i + 1}-${2 * i + 2},2021,${count}`);
  expect((await refusal(['Epi week,Year,Cases', ...rows].join('\n'))).message).toMatch(/covers two weeks/);
});

it('dates a form by onset, and leaves out those that were rejected', async () => {
  const rowsOn = (date, i) =>
    ['approved', 'rejected', ''].map(
      (state, k) => `2021-05-${10 + i}T09:19:11.123+02:00,P${3 * i + k},${20 + 3 * i + k},${date},${state}`,
    );
  const [series] = (await imported(dailyTable('end,case_id,age,date_onset,ReviewState', 20, rowsOn))).regions;
  expect([outline({ regions: [series], dated: true }).All.slice(0, 10), totalOf(series.values)]).toEqual([
    '2021-03-13',
    40,
  ]);
});

it.each([
  ['Ward,Reporter line', (k) => `Ward ${k + 1},9876500000`, /own details.*Reporter line/],
  ['Ward,Card', (k) => `Ward ${k + 1},${41_230_000 + 1717 * k}`, /own details.*Card/],
  ['Unit', (k) => `Post ${'ABCD'[k]} (097123456${k})`, /address or number/],
  ['Head of household', (k) => ['Daka', 'Mulenga', 'Lungu', 'Zulu'][k], /seem to be people/],
  ['Ward,Target population', (k) => `Ward ${k + 1},${41_230_000 + 1717 * k}`, /^$/],
])('objects to publishing %s, or not', async (header, cellsOf, objection) => {
  const rowsAt = (i) => [0, 1, 2, 3].map((k) => `${cellsOf(k)},${COUNTS[i] + k}`);
  expect(disclosureOf(await imported(weekly(`${header},Cases`, rowsAt))).objections.join()).toMatch(
    objection,
  );
});
