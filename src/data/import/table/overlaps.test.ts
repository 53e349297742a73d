import { describe, expect, it } from 'vitest';
import { dailyTable, imported, outline, reading } from '../../../testing/import-files';

const TOTALS = [120, 72, 156, 96];
const WHOLE = { All: `2021-03-13/7: ${TOTALS.join(' ')}` };

/** Each row is its labels and the twelfths of the week's total that it counts. */
const divided = (columns, ...rows) =>
  dailyTable(
    `week,${columns},cases`,
    TOTALS.length,
    (date, i) => rows.map(([labels, twelfths]) => `${date},${labels},${(TOTALS[i] * twelfths) / 12}`),
    7,
  );

it.each([
  [
    'children and adults beside ages',
    'age_group',
    [
      ['0-4', 1],
      ['5-17', 2],
      ['18+', 9],
      ['Pediatric', 3],
      ['Adult', 9],
    ],
  ],
  [
    'the sexes beside ages',
    'group',
    [
      ['0-17', 3],
      ['18+', 9],
      ['Female', 6],
      ['Male', 5],
    ],
  ],
  [
    'ages that are partly in words',
    'age_group',
    [
      ['Infant', 1],
      ['Toddler', 1],
      ['5-17', 2],
      ['18+', 7],
      ['Unknown', 1],
    ],
  ],
  [
    'a blank for everyone',
    'age,sex',
    [
      ['0-17,', 3],
      ['18+,', 9],
      [',Female', 7],
      [',Male', 5],
      [',', 12],
    ],
  ],
  [
    'blanks and no total',
    'age,sex',
    [
      ['0-17,', 3],
      ['18+,', 9],
      [',Female', 7],
      [',Male', 5],
    ],
  ],
  [
    'a blank for unknown',
    'age,sex',
    [
      ['0-17,Male', 3],
      ['18+,Female', 4],
      [',Female', 3],
      [',', 2],
    ],
  ],
  [
    '"All other races", which is no total',
    'race',
    [
      ['White', 7],
      ['Black', 3],
      ['All other races', 2],
    ],
  ],
  [
    'a column that says how people are divided',
    'demographic_category,demographic_value',
    [
      ['Race,White', 5],
      ['Race,Black', 4],
      ['Age,0-17', 3],
      ['Age,18+', 9],
      ['Sex,Female', 6],
      ['Sex,Male', 5],
    ],
  ],
])('counts everyone once, given %s', async (_, columns, rows) => {
  expect(outline(await imported(divided(columns, ...rows)))).toEqual(WHOLE);
});

it('warns when a sum that was asked for has a type beside its subtypes', async () => {
  const notices = async (...labels) => {
    const { files } = await reading(divided('Virus', ...labels.map((label) => [label, 3])), {
      where: ['Virus=*'],
    });
    return files[0].notices.map(({ text }) => text).join();
  };
  expect(await notices('Influenza A', 'Influenza A (H3)', 'Influenza B')).toMatch(
    /"Influenza A" may already/,
  );
  expect(await notices('Influenza (All)', 'Influenza A', 'Influenza B')).toMatch(
    /"Influenza \(All\)" may already/,
  );
  expect(await notices('Influenza A', 'Influenza B')).not.toMatch(/may already/);
});

it.each([
  [
    'months within years',
    ['0-<6 months', 1],
    ['6-<12 months', 1],
    ['0-<1 year', 2],
    ['1-4 years', 3],
    ['5+ years', 7],
  ],
  ['months up to years', ['<6 months', 1], ['6 months-4 years', 4], ['0-4 years', 5], ['5 and above', 7]],
  [
    'bands with a gloss',
    ['0-17 years (Children)', 3],
    ['≥18 years (Adults)', 9],
    ['18-64 years', 5],
    ['≥65 years', 4],
  ],
  ['a band that covers only part of a wider one', ['0-17', 3], ['5-17', 2], ['18+', 9]],
  ['bands that share a year in writing', ['0-5', 1], ['5-10', 2], ['10-15', 2], ['15+', 7]],
  ['bands that overlap in part', ['0-17', 3], ['12-24', 2], ['18-64', 5], ['65+', 4]],
  ['older ages in words', ['0-4', 2], ['5-17', 4], ['Working age', 3], ['Seniors', 3]],
  ['the young in words', ['Infants', 3], ['Teenagers', 3], ['18-64', 4], ['65+', 2]],
  ['two spellings of a band', ['0-4', 1], ['00-04', 2], ['5+', 9]],
])('counts every age once, given %s', async (_, ...rows) => {
  expect(outline(await imported(divided('age', ...rows)))).toEqual(WHOLE);
});

describe('a row that is the sum of others', () => {
  const [A, B, C] = [
    [31, 12, 40, 25],
    [9, 22, 14, 30],
    [80, 38, 102, 41],
  ];
  const table = (columns, rowsOf) =>
    dailyTable(
      `week,${columns},cases`,
      4,
      (date, i) => rowsOf(A[i], B[i], C[i]).map((row) => `${date},${row}`),
      7,
    );

  it('is left out of a sum of groups', async () => {
    const text = table('vaccination', (a, b, c) => [
      `Any dose,${a + b}`,
      `One dose,${a}`,
      `Boosted,${b}`,
      `Never,${c}`,
    ]);
    expect(outline(await imported(text))).toEqual(WHOLE);
  });

  it.each(['Ohio', 'All Counties', 'Ohio Total', 'Entire area'])(
    'named %s is its state’s total',
    async (name) => {
      const text = table('state,county', (a, b, c) => [
        `Ohio,Adams,${a}`,
        `Ohio,Brown,${b + c}`,
        `Ohio,${name},${a + b + c}`,
      ]);
      const read = outline(await imported(text));
      expect(Object.keys(read)).toEqual(['Ohio', 'Adams, Ohio', 'Brown, Ohio']);
      expect(read.Ohio).toBe(WHOLE.All);
    },
  );

  it('is not added to them for a total of all regions', async () => {
    const text = table('county', (a, b, c) => [`Adams,${a}`, `Brown,${b + c}`, `Ohio,${a + b + c}`]);
    expect(Object.keys(outline(await imported(text, { whole: 'add' })))).toEqual(['Adams', 'Brown', 'Ohio']);
  });

  it('is a place like any other where the numbers are mere multiples', async () => {
    const text = table('state,county', (a) => [
      `Ohio,Adams,${a}`,
      `Ohio,Brown,${2 * a}`,
      `Ohio,Clark,${3 * a}`,
    ]);
    expect(outline(await imported(text)).Ohio).toBe(`2021-03-13/7: ${A.map((a) => 6 * a).join(' ')}`);
  });
});
