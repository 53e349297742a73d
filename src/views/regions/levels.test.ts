import { expect, test } from 'vitest';
import { isoDay } from '../../data/days';
import { fluEndingIn, fluOutlook } from '../../testing/flu-seasons';
import { levelSentence } from '../outlook/answer/wording';
import { rowOf } from './rows';
import { levelChanges, levelTitle } from './wording';

const END = '2027-02-06';
const rowFor = async (series, rest) => rowOf(series, await fluOutlook(series, rest));

test('a change of level is listed where the weeks are sound', async () => {
  const { changes } = levelChanges([await rowFor(fluEndingIn([120, 190, 280, 400, 620], END))]);
  expect(changes.map(({ label }) => label)).toEqual(['Up to moderate']);
});

test('the fall from a lone spike is no change of level', async () => {
  const row = await rowFor(fluEndingIn([120, 200, 280, 390, 1100, 590], END));
  expect(levelChanges([row])).toEqual({ changes: [], compared: 0, open: 1 });
});

test('a guessed week has the levels of its range, and no change that the range does not bear out', async () => {
  const series = fluEndingIn([190, 280, 400, 520, 560, 200], END);
  const rest = { reading: { reportDelay: 10 } };
  const result = await fluOutlook(series, rest);
  const levelAt = (value) => result.levels.thresholds.filter((threshold) => value >= threshold).length;
  expect(result.levels.span).toEqual([result.lastWeek.q025, result.lastWeek.q975].map(levelAt));
  expect(levelSentence(result, false)).toMatch(
    /^The level is (between low and|low or) .*, with the last week in doubt/,
  );
  expect(levelChanges([rowOf(series, result)]).changes).toEqual([]);
});

test('a spike that was left out may be the level', async () => {
  const result = await fluOutlook(fluEndingIn([90, 131, 200, 274, 379, 1817], END));
  expect(levelSentence(result, false)).toBe(
    'The level is between low and very high, with the last week in doubt. ',
  );
});

test('the map’s title excepts a place that jumped', async () => {
  const sound = await rowFor(fluEndingIn([120, 190, 280, 400, 620], END));
  const jumped = await rowFor(fluEndingIn([90, 131, 200, 274, 379, 1817], END, { region: 'Belmont, Ohio' }));
  expect([[sound], [sound, jumped]].map((rows) => levelTitle(rows, 'cases', 'are', 'Ohio'))).toEqual([
    'Cases are at most moderate wherever there is a level',
    'Cases are at most moderate, except perhaps in Belmont',
  ]);
});

test('a suppressed week may be anywhere within its bounds, but a total that holds one is known', async () => {
  const spanOf = async (last) => {
    const suppressed = { least: 1, most: 700, days: [isoDay(END)] };
    return (await fluOutlook(fluEndingIn([120, 190, 280, 400, last], END, { suppressed }))).latest.range;
  };
  expect([await spanOf(Number.NaN), await spanOf(520)]).toEqual([[1, 700], undefined]);
});
