import { describe, expect, it } from 'vitest';
import { dailyTable, imported, outline, refusal } from '../../../testing/import-files';

const table = (header, cellsOf) => dailyTable(`Date,${header}`, 12, (date, i) => `${date},${cellsOf(i)}`);
const uneven = (i) => (7 * i + 3) % 5;
const UNEVEN = '2021-03-13/1: 3 0 2 4 1 3 0 2 4 1 3 0';

describe('columns that are not regions', () => {
  it.each([
    ['age bands', '0-4,5-64,65+', (i) => [0, uneven(i), 0]],
    ['the sexes', 'Male,Female,Unknown', (i) => [uneven(i) >> 1, uneven(i) - (uneven(i) >> 1), 0]],
    ['a count and its alerts', 'count,expected,levels,colorID', (i) => [uneven(i), 2.25, 0.5 + i / 100, 0]],
    ['the same under "Data"', 'Data,Expected,Detection', (i) => [uneven(i), 2.25, 0.5 + i / 100]],
  ])('give one series: %s', async (_, header, cellsOf) => {
    expect(outline(await imported(table(header, cellsOf)))).toEqual({ All: UNEVEN });
  });

  it.each([
    ['Flu A,Flu B,Total tested', 'Flu A+Flu B'],
    ['Adenovirus,Rhinovirus,HMPV,Influenza A,Influenza B', 'Influenza A+Influenza B'],
    ['TOTAL SPECIMENS,TOTAL A,TOTAL B', 'TOTAL A+TOTAL B'],
    ['Residents,Staff', 'Residents+Staff'],
    ['COVID-19,Influenza,RSV', undefined],
  ])('raise a question, with a sum only of what adds up: %s', async (header, sum) => {
    const { question } = await refusal(table(header, (i) => header.split(',').map((_, k) => uneven(i + k))));
    expect(question.option).toBe('count-column');
    expect(question.choices.find(({ value }) => value.includes('+'))?.value).toBe(sum);
  });

  it('include a constant denominator', async () => {
    const { question } = await refusal(table('Roll,Absent', (i) => [500, uneven(i)]));
    expect(question.option).toBe('count-column');
  });
});

describe('labels that are not regions', () => {
  it.each([
    ['Result', ['Detected', 'Not detected']],
    ['Kind', ['Salmonellosis', 'Shigellosis']],
  ])('raise a question: %s', async (name, labels) => {
    const text = dailyTable(`Date,${name},Count`, 12, (date, i) =>
      labels.map((label, k) => `${date},${label},${uneven(i + k)}`),
    );
    expect((await refusal(text)).question.column).toBe(name);
    expect(outline(await imported(text, { where: [`${name}=${labels[0]}`] }))).toEqual({ All: UNEVEN });
  });
});

it('prefers visits to their average, though not to a share of them', async () => {
  const kindOf = async (beside) =>
    (await imported(table(`ED visits,${beside}`, (i) => [40 + uneven(i), 4.5 + uneven(i + 1)]))).measure.kind;
  for (const beside of ['7-day average', '% admitted', '% female'])
    expect(await kindOf(beside)).toBe('count');
  for (const beside of ['% ILI', 'Percent RSV', '% positive', '% fever', '% of visits'])
    expect(await kindOf(beside)).toBe('share');
});

it.each([
  ['Residents Ill,Hospitalized', (i) => [uneven(i), i % 2]],
  ['Residents with ILI,Total residents,Deaths', (i) => [uneven(i), 90, i % 2]],
  ['New cases,Total residents,Residents in isolation', (i) => [uneven(i), 90, 18]],
  ['New cases,Population in quarantine', (i) => [uneven(i), 5 + 3 * i]],
  ['count,dataCount,allCount', (i) => [(uneven(i) / 9.01).toFixed(3), uneven(i), 901 + uneven(i + 1)]],
])('finds the ill among %s', async (header, cellsOf) => {
  const dataset = await imported(table(header, cellsOf));
  expect(outline(dataset)).toEqual({ All: UNEVEN });
  expect(dataset.regions[0].population).toBe(header.includes('Total') ? 90 : undefined);
});

it('turns back the logarithms of only those samples whose unit says so', async () => {
  const cells = (i) => (i % 2 ? [3, 'log10 copies/l'] : [900, 'copies/l']);
  const { values } = (await imported(table('pcr_target_avg_conc,pcr_target_units', cells))).regions[0];
  expect([...values.slice(0, 4)]).toEqual([900, 1000, 900, 1000]);
});
