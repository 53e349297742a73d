// The files that a department has beside its cases: emergency visits, beds, absences and wastewater.
import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { dailyTable, imported, refusal } from '../../../testing/import-files';
import { dayAt } from '../../series';

const table = (header, count, cellsOf, step = 1) =>
  dailyTable(
    `Date,${header}`,
    count,
    (date, i) => (cellsOf(i) === undefined ? [] : `${date},${cellsOf(i)}`),
    step,
  );
const placeIn = async (...input) => (await imported(...input)).regions[0];
const uneven = (i) => (7 * i + 3) % 5;

it.each([
  [0.6, range(50, 60)],
  [0.85, undefined],
])('daily visits are incomplete where those for any cause drop to %f', async (share, incomplete) => {
  const cells = (i) =>
    [900 + 100 * Number(i % 7 === 2), 40 + uneven(i)].map((n) => Math.round(i < 50 ? n : share * n));
  const place = await placeIn(table('Total ED Visits,ILI Visits', 60, cells));
  expect([place.measure.name, place.incomplete]).toEqual(['emergency visits', incomplete]);
});

it('a hospital that joins changes the places, and one that comes back does not', async () => {
  const placeWith = (hospitals) =>
    placeIn(
      table('Hospitals Reporting,Flu Inpatients', 60, (i) => [hospitals(i), 25 * hospitals(i) + uneven(i)]),
    );
  const joined = await placeWith((i) => (i < 50 ? 3 : 4));
  expect(joined.placesChanged).toEqual([dayAt(joined, 50)]);
  expect((await placeWith((i) => (i > 40 && i < 50 ? 3 : 4))).placesChanged).toBeUndefined();
});

it.each([
  ['Beds Available', undefined],
  ['Beds Occupied', [37, 38, 39]],
])('%s halve overnight', async (name, incomplete) => {
  expect((await placeIn(table(name, 40, (i) => (i < 37 ? 150 : 75) + uneven(i)))).incomplete).toEqual(
    incomplete,
  );
});

it.each([
  ['Open Outbreaks', 'stock', 'active outbreaks'],
  ['LTC Facilities in Outbreak', 'stock', 'active outbreaks'],
  ['Flu In-House', 'stock', 'patient numbers'],
  ['On Ventilator', 'stock', 'patient numbers'],
  ['ICU beds available', 'stock', 'free beds'],
  ['Unoccupied beds', 'stock', 'free beds'],
  ['Cases in outbreak', 'count', 'cases'],
  ['Nurse line calls', 'count', 'calls'],
])('%s is a %s of %s', async (column, kind, name) => {
  expect((await imported(table(column, 20, (i) => 20 + uneven(i), 7))).measure).toMatchObject({ kind, name });
});

it('a school’s weekends are closed, and its holidays unknown', async () => {
  const isOpen = (i) => i % 7 > 1 && (i < 70 || i >= 147);
  const { values } = await placeIn(
    table('ILI Absences', 210, (i) => (isOpen(i) ? 20 + uneven(i) : undefined)),
  );
  expect([values[5], values[6], values[103], values[152]]).toEqual([0, 0, Number.NaN, 0]);
});

it('a week of two school days is incomplete', async () => {
  const text = table('School Days,ILI Absences', 12, (i) => (i < 11 ? [5, 300 + uneven(i)] : [2, 130]), 7);
  expect((await placeIn(text)).incomplete).toEqual([11]);
});

it('a concentration under the limit is half of it, and the sample’s other figures are no rivals', async () => {
  const text = table(
    'flow_rate,pcr_target_avg_conc,lod_sewage,hum_frac_mic_conc',
    12,
    (i) => [4.1, i < 11 ? 9000 + uneven(i) : '<5000', 5000, 3e8 + i],
    7,
  );
  expect((await placeIn(text)).values.at(-1)).toBe(2500);
  expect((await placeIn(text, { suppressed: 'missing' })).values.filter(Number.isFinite)).toHaveLength(11);
});

it('influenza by type is offered beside other infections', async () => {
  const header = 'Flu A Positive,Flu B Positive,RSV Positive,COVID Positive';
  const { question } = await refusal(table(header, 12, (i) => range(4).map((k) => uneven(i + k))));
  expect(question.choices.map(({ value }) => value)).toEqual([
    ...header.split(','),
    'Flu A Positive+Flu B Positive',
  ]);
});
