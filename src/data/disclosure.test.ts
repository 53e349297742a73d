import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { datasetOf, seriesOf } from '../testing/datasets';
import { disclosureOf, withheld } from './disclosure';
import { decodeDataset, encodeDataset } from './stored-dataset';

const stored = (name) =>
  decodeDataset(JSON.parse(readFileSync(new URL(`./fixtures/${name}.json`, import.meta.url), 'utf8')));
const KEEP = { leaveOut: [], smallPlaces: 'keep' };
const towns = datasetOf(
  [
    [20, 30],
    [15, 9],
    [40, 2],
    [1, 2],
    [3, 0],
  ].map((cases, i) =>
    seriesOf(cases, { region: `Town ${i}`, signals: { tests: [90, 80] }, covariates: { over65: 0.2 } }),
  ),
  { defaultRegion: 'Town 4' },
);

it('lists all that aggregated counts reveal, and warns of small places', () => {
  const { essentials, extras, smallPlaces, objections } = disclosureOf(towns);
  expect(essentials.join()).toMatch(
    /Daily cases from 1 Mar 2020 to 2 Mar 2020,5 regions: "Town 0".*"Test data"/,
  );
  expect(extras.map(({ name }) => name)).toEqual(['tests', 'facts']);
  expect([smallPlaces, objections]).toEqual([['Town 3', 'Town 4'], []]);
});

it('leaves out what is named, and refuses a name that it does not know', () => {
  expect(
    JSON.stringify(encodeDataset(withheld(towns, { ...KEEP, leaveOut: ['tests', 'facts'] }))),
  ).not.toMatch(/tests|over65/);
  expect(() => withheld(towns, { ...KEEP, leaveOut: ['test'] })).toThrow(/no "test" to leave out/);
});

it('merges or hides small places, with no trace of their names', () => {
  const [merged, hidden] = ['merge', 'hide'].map((smallPlaces) => withheld(towns, { ...KEEP, smallPlaces }));
  expect(merged.regions.at(-1)).toMatchObject({ region: 'Other places', values: Float64Array.of(4, 2) });
  expect(hidden.regions).toHaveLength(3);
  expect(JSON.stringify([merged, hidden].map(encodeDataset))).not.toMatch(/Town [34]/);
});

it('objects to addresses that format 1 stored as regions, until they are merged', () => {
  const dataset = stored('addresses-v1');
  expect(disclosureOf(dataset).objections).toEqual([expect.stringMatching(/regions look like individuals/)]);
  const safe = withheld(dataset, { ...KEEP, smallPlaces: 'merge' });
  expect(disclosureOf(safe).objections).toEqual([]);
  expect(JSON.stringify(encodeDataset(safe))).not.toMatch(/Street/);
});

it('objects to patients’ details that format 1 stored as signals, until they are left out', () => {
  const dataset = stored('details-v1');
  expect(disclosureOf(dataset).objections).toEqual([expect.stringMatching(/"phone", "weight", "cd4"/)]);
  expect(
    disclosureOf(withheld(dataset, { ...KEEP, leaveOut: ['phone', 'weight', 'cd4'] })).objections,
  ).toEqual([]);
});

it.each([
  ['most have one or two cases', [1, 2, 1, 30, 40], true],
  ['nearly all have under five', [3, 4, 3, 4, 4, 30], true],
  ['a few are small', [1, 2, 3, 30, 40], false],
])('regions of which %s (%j) look like individuals: %s', (_, totals, objects) => {
  const dataset = datasetOf(totals.map((total, i) => seriesOf([total], { region: `Place ${i}` })));
  expect(disclosureOf(dataset).objections).toHaveLength(Number(objects));
});

it('objects to the one personal measure among others', () => {
  const cases = [1, 0, 1, 0, 2, 1];
  const signals = {
    tests: cases.map(() => 40),
    weight: cases.map((count) => (count > 0 ? 71.5 : Number.NaN)),
  };
  expect(disclosureOf(datasetOf([seriesOf(cases, { signals })])).objections).toEqual([
    expect.stringMatching(/: "weight"\.$/),
  ]);
});
