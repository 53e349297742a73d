import { expect, it } from 'vitest';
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
