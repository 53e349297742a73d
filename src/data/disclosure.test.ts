import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { drawPoisson } from '../stats/counts';
import { Rng } from '../stats/rng';
import { datasetOf, seriesOf } from '../testing/datasets';
import { dailyTable, imported } from '../testing/import-files';
import { disclosureOf, withheld } from './disclosure';
import { readFiles, UserFile } from './import/read-files';
import { findRegion } from './series';
import { decodeDataset, encodeDataset } from './stored-dataset';
import { totalOf } from './sum-series';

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

it('objects to a column for each person, but not to villages with as few cases', () => {
  const rng = new Rng(1);
  const objectionsTo = (draw) =>
    disclosureOf(
      datasetOf(
        Array.from({ length: 12 }, (_, k) => seriesOf(Array.from({ length: 60 }, draw), { region: `${k}` })),
      ),
    ).objections;
  expect(objectionsTo(() => Number(rng.uniform() < 0.3)).join()).toMatch(/look like individuals/);
  expect(objectionsTo(() => drawPoisson(rng, 0.3))).toEqual([]);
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

describe.each(['merge', 'hide'])('with small places set to %s', (smallPlaces) => {
  const TOWNS = { Ash: [9, 8, 7], Birch: [0, 2, 1], Cedar: [6, 6, 6], Dale: [3, 0, 0], Elm: [0, 1, 2] };
  const rows = (towns) =>
    towns.flatMap((town) =>
      TOWNS[town].flatMap((cases, day) =>
        new Array(cases).fill(
          `2024-03-0${day + 1},2024-03-0${day + (town === 'Birch' ? 4 : 2)},${town},${town < 'C' ? 'North' : 'South'}`,
        ),
      ),
    );
  const listOf = (towns) => {
    const text = [
      'onset date,report date,town,district',
      ...rows(towns),
      '2024-03-01,2024-03-09,Cedar,South',
    ];
    return imported(text.join('\n'), {
      'date-column': 'onset date',
      'region-column': 'town',
      'parent-column': 'district',
    });
  };
  const shown = async () => withheld(await listOf(Object.keys(TOWNS)), { ...KEEP, smallPlaces });

  it('a larger region is as if its one small place had never been, in its versions too', async () => {
    const north = findRegion(await shown(), 'North');
    expect(north.revisions).toBeDefined();
    expect(north).toEqual(findRegion(await listOf(['Ash', 'Cedar']), 'North'));
  });

  it('a larger region keeps the cases of small places that are 5 or more together', async () => {
    expect(totalOf(findRegion(await shown(), 'South').values)).toBe(25);
  });

  it('a total of the whole table loses a small place too, and so do its other measures', () => {
    const place = (region, cases, deaths) => seriesOf(cases, { region, deaths });
    const regions = [place('A', [9, 9], [1, 1]), place('B', [0, 2], [0, 1]), place('Total', [9, 11], [1, 2])];
    const [town, total] = withheld(datasetOf(regions), { ...KEEP, smallPlaces }).regions;
    expect({ ...total, region: 'A' }).toEqual(town);
  });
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

describe('among counts of whole places', () => {
  const objectionsTo = (details) =>
    disclosureOf(
      datasetOf([seriesOf([20, 31, 24, 28, 22, 30], { deaths: [0, 1, 0, 1, 2, 0], ...details })]),
    ).objections.join();
  const onDeaths = (...values) => [Number.NaN, values[0], Number.NaN, values[1], values[2], Number.NaN];

  it('objects to the details of those who died, in any language, but not to a part of the deaths', () => {
    const signals = { 年齢: onDeaths(58, 83, 70), 'in care homes': onDeaths(1, 1, 2) };
    expect(objectionsTo({ signals })).toMatch(/details, and not counts: "年齢"\.$/);
  });

  it('objects to them also once the deaths are left out', () => {
    const whole = datasetOf([
      seriesOf([20, 31, 24, 28, 22, 30], {
        deaths: [0, 1, 0, 1, 2, 0],
        signals: { years: onDeaths(58, 83, 70) },
      }),
    ]);
    expect(disclosureOf(withheld(whole, { ...KEEP, leaveOut: ['deaths'] }), whole).objections.join()).toMatch(
      /"years"/,
    );
  });

  it('does not object to tests that lack their last week', () => {
    expect(
      objectionsTo({ deaths: [1, 1, 2, 1, 3, 1], signals: { tests: [300, 410, 380, 520, 600, Number.NaN] } }),
    ).toBe('');
  });

  it('takes a viral load for no phone number', () => {
    const billions = [5639118009, 8916588400, 6627681491, 4351679120, 7e9, 5e9];
    expect(objectionsTo({ signals: { 'Viral load': billions, contact: billions } })).toMatch(
      /: "contact"\.$/,
    );
  });

  it('objects to a measure or a fact that is named as a patient’s', () => {
    const filled = [4102718, 4198693, 4156226, 4139380, 4104420, 4189248];
    expect(objectionsTo({ signals: { 'Case ref': filled, 'Number of patients': filled } })).toMatch(
      /: "Case ref"\.$/,
    );
    expect(objectionsTo({ covariates: { 'NHS number': 9434765919, 'Median age': 41 } })).toMatch(
      /: "NHS number"\.$/,
    );
  });

  it.each([
    [['John Doe', 'Jane Doe'], true],
    [['Masks', 'Jane Doe admitted to ICU'], true],
    [['Boil Water Advisory', 'Super Bowl', 'Martin Luther King Day', 'Governor John Doe speaks'], false],
    [['Tier 3 pubs close', '2 week vaccination drive'], false],
    [['Schools close', '555-010-0199'], true],
    [['Schools Close', 'Mask Mandate', 'Bars Reopen', 'Mardi Gras'], false],
    [['Order 2021-03', 'Phase 2'], false],
    [['First death: 84-year-old woman'], true],
    [['Pediatric death (age 7)'], true],
    [['84-year-old resident dies'], true],
    [['Child visitors under 12 years old barred', 'Child vaccine clinic (6 months old+)'], false],
    [['Infant, 3 months old, admitted'], true],
    [['Index case 34M returns'], true],
    [['Case AB77012 attended daycare'], true],
    [['First case 2021', 'First death', '34M doses given', 'Case count passes 10000'], false],
    [['Vaccine for every child aged 5-11', 'Infant doses from age 6 months to 2 years'], false],
    [['Every child 12 years old and over is offered a dose', 'Doses for 16-year-olds'], false],
  ])('takes dates labelled %j for people’s: %s', (labels, objects) => {
    expect(objectionsTo({ interventions: labels.map((label, day) => ({ day, label })) }) !== '').toBe(
      objects,
    );
  });
});

it('objects to temperatures of named people, but not to schools that are named after some', () => {
  const measure = { name: 'temperatures', kind: 'rate' };
  const objectionsTo = (...names) =>
    disclosureOf(datasetOf(names.map((region) => seriesOf([38.5, 37.2], { region, measure })))).objections;
  expect(objectionsTo('John Doe', 'Jane Doe', 'Room 3').join()).toMatch(/named like people/);
  expect(objectionsTo('John Adams Elementary', 'Mary Lyon School', 'Charles City')).toEqual([]);
});

it.each([
  ['Student Name', true],
  ['MRN', true],
  ['Resident', true],
  ['Employee ID', true],
  ['Bewohner', true],
  ['Crew member', true],
  ['Patient county', false],
  ['School name', false],
])('takes the rows under %j for people, whatever they are called: %s', async (heading, objects) => {
  const rows = ['Brandvold', 'Nakashima', 'Trembath', 'Okonjo'].map((name, i) => `${name},${4 + i},9,2`);
  const roster = await imported([`${heading},2024-03-01,2024-03-02,2024-03-03`, ...rows].join('\n'), {
    counts: 'new',
  });
  const { objections } = disclosureOf(withheld(roster, { ...KEEP, leaveOut: ['choices'] }), roster);
  expect(objections).toEqual(objects ? [expect.stringContaining(`column "${heading}"`)] : []);
});

it.each([
  [['Kowalski, B.', 'Okonjo, T.'], [30, 20], true],
  [['14 Larkspur Lane Apt 2', 'Ash'], [30, 20], true],
  [['Dr Okonjo (608-555-0102)', 'Ash'], [30, 20], true],
  [['14 Larkspur Lane'], [4, 3], true],
  [['14 Larkspur Lane', 'Ash'], [30, 20], false],
  [['Frau Okonjo', 'Herr Trembath'], [30, 20], true],
  [['M.T.', 'B.K.'], [30, 20], true],
  [['N.Y.', 'N.J.'], [30, 20], false],
  [['Rm 3 Okonjo', 'Rm 4 Trembath'], [30, 20], true],
  [['Riding, N.', 'Riding, E.'], [30, 20], false],
  [['Орлова Вера Ильинична', 'Зуев Олег Петрович'], [30, 20], true],
  [['木村 光子', '井上進'], [30, 20], true],
  [['广东 广州', '中村区'], [30, 20], false],
  [['Brigade 1', 'Via Christi Clinic 2', 'CPF'], [4, 3], false],
  [['Lipowa 12/3', 'Polna 9A', 'Krótka, 7', 'Długa 31, Kraków'], [4, 3], true],
  [['Oncology 7', 'Renal 14', 'Cardiac 3', 'Stroke 22'], [30, 20], false],
  [['Via Larga 14'], [4, 3], true],
  [['Birkevej 14'], [4, 3], true],
  [['Cra 9 # 14-22'], [4, 3], true],
  [['Lipová 14', 'Dlouhá 3', 'Moreno 1420', 'Alsina 88'], [4, 3], true],
  [['Ward 14', 'Ward 3', 'Ward 21', 'Ward 8'], [4, 3], false],
  [['Ash 1', 'Birch 2', 'Cedar 3', 'Elm 4'], [4, 3], false],
])('takes places named %j with %j cases for people’s: %s', (names, cases, objects) => {
  const { objections } = disclosureOf(datasetOf(names.map((region) => seriesOf(cases, { region }))));
  expect(objections.length > 0).toBe(objects);
});

const FULL_NAMES = ['Ylva Brandvold', 'Goro Nakashima', 'Wenna Trembath', 'Chidi Okonjo'];

it.each([
  ...[
    'Imię i nazwisko',
    'NM_PACIENT',
    'Hasta Adı Soyadı',
    '姓名',
    'Ф.И.О.',
    'Resident 院友',
    'Names',
    'Namn',
  ].map((heading) => [heading, FULL_NAMES, true]),
  ['이름', ['김민수', '이서연', '박지훈', '최유진'], true],
  ['Name', ['Ash', 'Birch', 'Cedar', 'Elm'], false],
  ['Name', ['Ash Lodge', 'Birch Lodge', 'Cedar Lodge', 'Elm Court'], false],
  ['Name', ['Ash School', 'Birch Academy', 'Cedar High', 'Elm Court'], false],
  ['Facility', ['Ash Grove', 'Birch Lodge', 'Cedar View', 'Elm Court'], false],
])('takes the rows under %j, named %j, for people: %s', async (heading, names, objects) => {
  const rows = names.map((name, i) => `${name},${4 + i},9,2`);
  const text = [`${heading},2024-03-01,2024-03-02,2024-03-03`, ...rows].join('\n');
  for (const choice of [{}, { 'region-column': '1' }])
    expect(disclosureOf(await imported(text, { counts: 'new', ...choice })).objections.length > 0).toBe(
      objects,
    );
});

describe('a roster under a heading that says nothing', () => {
  const NAMES = 'Brandvold Nakashima Trembath Okonjo Voss Crowe Pike Oake Frome Tull'.split(' ');
  const DAYS = Array.from({ length: 21 }, (_, day) => day);
  const isOff = (person, day) => Number((day + 2 * person) % 21 < 6);
  async function objectionsTo(columns, cellsOf, more = [], options = {}) {
    const header = ['Name', ...columns, ...DAYS.map((day) => `2024-03-${10 + day}`)];
    const text = [header, ...NAMES.map((name, i) => [name, ...cellsOf(i)]), ...more].join('\n');
    return disclosureOf(await imported(text, { counts: 'new', ...options })).objections.join();
  }

  it('is known by its marks, also as hours, with a slip or with a total', async () => {
    const total = ['Off sick', ...DAYS.map((day) => NAMES.filter((_, i) => isOff(i, day)).length)];
    const marks = (mark) => (i) => DAYS.map((day) => isOff(i, day) * mark(i, day));
    expect(
      await objectionsTo(
        [],
        marks(() => 8),
      ),
    ).toMatch(/individuals/);
    expect(
      await objectionsTo(
        [],
        marks((i, day) => (i + day === 0 ? 2 : 1)),
      ),
    ).toMatch(/individuals/);
    expect(
      await objectionsTo(
        [],
        marks(() => 1),
        [total],
      ),
    ).toMatch(/individuals/);
  });

  it('is known by each row’s age, unless the user says otherwise', async () => {
    const cells = (i) => [80 + i, ...DAYS.map((day) => (i + day) % 5)];
    expect(await objectionsTo(['Age'], cells)).toMatch(/seem to be people/);
    expect(await objectionsTo(['Age'], cells, [], { 'region-kind': 'places' })).toBe('');
    expect(await objectionsTo(['Beds'], cells)).toBe('');
  });
});

it('takes many small places for no diaries, though most never have two cases by chance', () => {
  const rng = new Rng(3);
  const place = (_, i) =>
    seriesOf(
      Array.from({ length: 200 }, () => drawPoisson(rng, 0.05)),
      { region: `Ward ${i}` },
    );
  expect(disclosureOf(datasetOf(Array.from({ length: 300 }, place))).objections).toEqual([]);
});

it('warns of a person’s name in that of the file, but not in a credit that was typed', () => {
  const warningsOn = (credit) => disclosureOf({ ...towns, credit }).warnings;
  expect(warningsOn('Mary_Olson_contacts.csv').join()).toMatch(/may name a person/);
  expect([...warningsOn('Compiled by Mary Olson'), ...warningsOn('flu-2026.csv')]).toEqual([]);
});

it('names every region, and objects to an address among them', () => {
  const places = Array.from({ length: 20 }, (_, i) => seriesOf([30, 20], { region: `${i} Elm Street Ward` }));
  const slip = seriesOf([0, 1], { region: '14 Mill Lane' });
  const { essentials, objections } = disclosureOf(datasetOf([...places, slip]));
  expect(essentials.join()).toMatch(/"19 Elm Street Ward" and "14 Mill Lane"/);
  expect(objections).toEqual([expect.stringMatching(/address or number: "14 Mill Lane"\.$/)]);
});

it('says where another disease has only a few cases', async () => {
  const text = dailyTable('date,county,disease,new cases', 6, (date, i) =>
    ['North', 'South'].flatMap((county) => [
      `${date},${county},flu,${20 + (i % 3)}`,
      `${date},${county},mpox,${Number(county === 'South' && i === 2)}`,
    ]),
  );
  const [{ description }] = disclosureOf(await imported(text, { where: ['disease=flu'] })).extras;
  expect(description).toBe('The measure "cases (mpox)", which adds up to under 5 in "South"');
});

it.each(['', '0'])('objects to a diary of short illnesses, with "%s" on the other days', async (well) => {
  const text = dailyTable('Date,Okafor,Schmidt,Nguyen,Haddad', 50, (date, i) =>
    [date, ...[4, 12, 25, 40].map((onset) => (i >= onset && i < onset + 6 ? 1 : well))].join(),
  );
  expect(disclosureOf(await imported(text)).objections.join()).toMatch(/look like individuals/);
});

describe('counts that go out beside a share', () => {
  const measure = { name: 'positivity', kind: 'share', unit: '%' };
  const place = (region, cases, parent) =>
    seriesOf([5, 7], { region, parent, measure, signals: { tests: [90, 80], cases } });

  it('show households', () => {
    const homes = datasetOf(['Home A', 'Home B', 'Home C'].map((name) => place(name, [1, 0])));
    expect(disclosureOf(homes).objections.join()).toMatch(/households/);
  });

  it.each(['merge', 'hide'])('show small places, which are hidden with %s', (smallPlaces) => {
    const regions = [
      place('All', [32, 32]),
      place('Big', [30, 30], 'All'),
      place('Tiny', [2, 1], 'All'),
      place('Wee', [0, 1], 'All'),
    ];
    const dataset = datasetOf(regions);
    expect(disclosureOf(dataset).smallPlaces).toEqual(['Tiny', 'Wee']);
    const [all, ...rest] = withheld(dataset, { ...KEEP, smallPlaces }).regions;
    expect(rest.map(({ region }) => region)).toEqual(['Big']);
    expect([...all.values, ...all.others[1].values]).toEqual([5, 7, 30, 30]);
  });
});

it.each([
  ['measles_contacts_mary_olson.csv', 'Imported data'],
  ['MaryOlson_MRN4471923.csv', 'Imported data'],
  ['measles_contacts_jan_2026.csv', 'measles_contacts_jan_2026'],
  ['st_joseph_contacts.csv', 'st_joseph_contacts'],
  ['Henry County household cases.csv', 'Henry County household cases'],
])('calls the data of %s "%s"', async (name, title) => {
  const text = dailyTable('date,new cases', 9, (date, i) => `${date},${(7 * i) % 10}`);
  const { dataset } = await readFiles([{ file: new UserFile(name, Buffer.from(text)), options: {} }]);
  expect([dataset.title, dataset.credit.replace('.csv', '')]).toEqual([title, title]);
});

it('warns of a name in the title, whatever the credit', () => {
  const { warnings } = disclosureOf({ ...towns, title: 'Mary Olson cluster', credit: 'County health' });
  expect(warnings).toEqual(['The title "Mary Olson cluster" may name a person.']);
});

function square(name, k, side = 0.0004) {
  const [x, y] = [10 + k / 100, 50];
  return { name, rings: [[x, y, x + side, y, x + side, y + side, x, y + side]] };
}

it('leaves homes out of a map of towns, but no building out of a campus', () => {
  const sent = (outlines) => withheld({ ...towns, outlines }, { leaveOut: [], smallPlaces: 'keep' }).outlines;
  const areas = [square('Town 0', 0, 0.1), square('Next door', 20, 0.1), square('Town 1', 40)];
  expect(sent([...areas, square('Okafor', 2, 0.001), square('Town 0', 3)])).toEqual(areas);
  const campus = [square('Town 0', 0, 0.002), square('Town 1', 1), square('Library', 2)];
  expect(sent(campus)).toEqual(campus);
});

it('objects to a map of homes, but not to one of a campus or of a town’s islets', () => {
  const objectionsTo = (outlines) => disclosureOf({ ...towns, outlines }).objections.join();
  const [homes, buildings] = [2, 5].map((names) =>
    [0, 1, 2, 3, 4].map((k) => square(`Town ${k % names}`, k)),
  );
  expect(objectionsTo(homes)).toMatch(/5 areas the size of a home/);
  expect(objectionsTo(buildings)).toBe('');
  expect(objectionsTo([...homes, square('Town 0', 6, 0.1), square('Town 1', 30, 0.1)])).toBe('');
});

it('warns where the label of a date names a hidden place', () => {
  const interventions = ['Town 3 school closed after 3 cases', 'Town 30 fair'].map((label) => ({
    day: 0,
    label,
  }));
  const whole = { ...towns, regions: towns.regions.map((series) => ({ ...series, interventions })) };
  const { warnings } = disclosureOf(withheld(whole, { leaveOut: [], smallPlaces: 'hide' }), whole);
  expect(warnings).toEqual([
    'The cases of the small places may still be in "Town 3 school closed after 3 cases".',
  ]);
});

it('warns where a fact is the total of counts that are partly suppressed', async () => {
  const main = dailyTable('date,county,cases', 9, (date, i) => [
    `${date},North,${i === 4 ? '<5' : 10 + (i % 2)}`,
    `${date},South,${20 - (i % 3)}`,
  ]);
  const content = 'county,so far,clinics\nNorth,87,85\nSouth,171,90';
  const dataset = await imported(main, {}, { content, options: { adds: 'facts' } });
  expect(disclosureOf(dataset).warnings).toEqual([expect.stringMatching(/may follow from "so far", which/)]);
});
