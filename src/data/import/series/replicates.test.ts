import { expect, it } from 'vitest';
import { dailyTable, imported, outline, refusal } from '../../../testing/import-files';

const DAYS = ['2024-03-04', '2024-03-05', '2024-03-06', '2024-03-07', '2024-03-08', '2024-03-09'];
/** Two rows a day, of 1,000 and 3,000 on the first, and 100 more on each after it. */
const pairs = (header, [one, other] = ['', '']) =>
  [
    header,
    ...DAYS.flatMap((day, k) => [`${day},${one}${1000 + 100 * k}`, `${day},${other}${3000 + 100 * k}`]),
  ].join('\n');
const MEANS = { All: '2024-03-04/1: 2000 2100 2200 2300 2400 2500' };
const answers = ({ question }) => question.choices.map(({ value }) => value);

it.each([
  ['date,copies_per_liter', undefined, {}],
  ['date,n1_gc_l', undefined, {}],
  ['date,replicate,copies_per_liter', ['1,', '2,'], {}],
  ['date,gene_target,copies_per_liter', ['N1,', 'N2,'], { where: ['gene_target=*'] }],
  ['date,rate_per_100k', undefined, { duplicates: 'mean' }],
])('averages the rows of %s', async (header, labels, options) => {
  const dataset = await imported(pairs(header, labels), options);
  expect(outline(dataset)).toEqual(MEANS);
  expect(dataset.measure.kind).toBe('rate');
});

it('passes over a replicate without a value', async () => {
  const text = pairs('date,copies_per_liter').replace('3500', 'NA');
  expect(outline(await imported(text)).All).toMatch(/2400 1500$/);
});

it('keeps to the user’s choice of one row', async () => {
  const dataset = await imported(pairs('date,copies_per_liter'), { duplicates: 'first' });
  expect(outline(dataset).All).toMatch(/: 1000 1100/);
});

it.each([
  ['date,pathogen,copies_per_liter', ['RSV,', 'Norovirus,']],
  ['date,population_served,copies_per_liter', ['30000,', '120000,']],
])('does not average across %s', async (header, labels) => {
  expect((await refusal(pairs(header, labels))).question).toBeDefined();
});

it('takes a county’s treatment plants for regions, unless one is chosen', async () => {
  const text = pairs('date,county,wwtp_name,copies_per_liter', ['Dane,North,', 'Dane,South,']);
  expect(Object.keys(outline(await imported(text)))).toEqual(['North', 'South']);
  expect(Object.keys(outline(await imported(text, { where: ['wwtp_name=North'] })))).toEqual(['Dane']);
});

it('offers a mean of rates, and none of counts', async () => {
  expect(answers(await refusal(pairs('date,rate_per_100k')))).toContain('mean');
  expect(answers(await refusal(pairs('date,cases')))).toEqual(['sum', 'first', 'last']);
  expect((await refusal(pairs('date,cases'), { duplicates: 'mean' })).message).toMatch(/Only rates/);
});

it('does not average in a pathogen that has only just been added', async () => {
  const text = dailyTable('date,pathogen,concentration', 90, (date, i) => [
    `${date},SARS-CoV-2,${9000 + 100 * (i % 7)}`,
    ...(i > 87 ? [`${date},Influenza A,300`] : []),
  ]);
  expect((await refusal(text)).question).toBeDefined();
});
