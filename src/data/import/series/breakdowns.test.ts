import { expect, it } from 'vitest';
import { dailyTable, imported, outline } from '../../../testing/import-files';
import { optInNames, withheld } from '../../disclosure';
import { measuresOf, withMeasure } from '../../other-measures';

const COUNTS = [12, 7, 15, 9];
const table = dailyTable('date,region,disease,age_group,cases', 4, (date, i) =>
  ['North', 'South'].flatMap((region) =>
    ['Influenza', 'RSV', 'Cholera'].flatMap((disease, k) => [
      `${date},${region},${disease},0-14,${COUNTS[i] + 100 * k}`,
      `${date},${region},${disease},15+,${20 + i}`,
    ]),
  ),
);

it('keeps each other disease over all ages, and each age group of the chosen one', async () => {
  const dataset = await imported(table, { where: ['disease=Influenza'] });
  const seen = measuresOf(dataset).map(({ name }) => {
    const view = withMeasure(dataset, name);
    return [name, view.disease, outline(view).North.split(': ')[1]];
  });
  expect(seen).toEqual([
    ['cases', 'influenza', '32 28 37 32'],
    ['cases (RSV)', 'rsv', '132 128 137 132'],
    ['cases (Cholera)', 'custom', '232 228 237 232'],
    ['cases (age_group: 0-14)', 'influenza', '12 7 15 9'],
    ['cases (age_group: 15+)', 'influenza', '20 21 22 23'],
  ]);
});

it('shares none of them unasked', async () => {
  const dataset = await imported(table, { where: ['disease=Influenza'] });
  expect(
    JSON.stringify(withheld(dataset, { leaveOut: optInNames(dataset), smallPlaces: 'keep' })),
  ).not.toMatch(/RSV|Cholera|15\+/);
});

it('reads another indicator as its own kind', async () => {
  const text = dailyTable('date,metric,value', 4, (date, i) => [
    `${date},cases,${COUNTS[i]}`,
    `${date},deaths,1`,
    `${date},percent positive,${2.5 + i}`,
  ]);
  expect(measuresOf(await imported(text)).map(({ name, kind }) => `${name}: ${kind}`)).toEqual([
    'cases: count',
    'deaths: count',
    'percent positive: share',
  ]);
});
