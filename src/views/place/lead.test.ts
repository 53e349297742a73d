import { expect, test } from 'vitest';
import { lastDay } from '../../data/series';
import { fluEndingIn, fluOutlook } from '../../testing/flu-seasons';
import { datingOf, lackingIn, newsOf } from './lead';

test('a card leads with a jump', async () => {
  const after = async (last) =>
    newsOf(await fluOutlook(fluEndingIn([2, 2, 1, 2, 2, 1, 0, last], '2027-01-02')));
  expect([await after(90), await after(2)]).toEqual(['Jumped to 90 in the week to 2 Jan', undefined]);
});

test('a total that is cut short is dated, and names the places that it lacks', async () => {
  const part = (name, last, end = '2027-01-02') =>
    fluEndingIn([40, 50, 60, 80, 100, 120, ...last], end, { region: `${name}, Ohio`, parent: 'Ohio' });
  const regions = [part('Adams', [150, 180]), part('Brown', [0, 0]), part('Butler', [], '2026-12-19')];
  const { length } = regions[0].values;
  const series = { ...regions[0], region: 'Ohio', parent: undefined, incomplete: [length - 2, length - 1] };
  const result = await fluOutlook(series);
  expect(datingOf(result, lastDay(series))).toBe('As of 19 Dec, not today');
  expect(datingOf(result, lastDay(series) - 7)).toBeUndefined();
  expect(lackingIn({ dataset: { regions }, series }, result)).toBe(
    'Reports are lacking from Brown and Butler.',
  );
});
