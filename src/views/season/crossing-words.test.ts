import { expect, test } from 'vitest';
import { seriesOf } from '../../testing/datasets';
import { fluEndingIn, fluOutlook } from '../../testing/flu-seasons';
import { crossingWords } from './crossing-words';

async function wordsFor(series, threshold) {
  const result = await fluOutlook(series, { threshold });
  return { ...result.crossing, words: crossingWords(result, threshold, { dated: true }) };
}

test('a day’s backlog does not turn a rise through the threshold into a fall below it', async () => {
  const days = Array.from({ length: 70 }, (_, day) => Math.round(80 * 1.03 ** (day - 69)));
  days[66] += 1000;
  const { isAbove, chance, words } = await wordsFor(seriesOf(days), 93);
  expect([isAbove, chance > 0.5]).toEqual([false, true]);
  expect(words).toMatch(/^As reported, .* is at or above it, but that is in doubt\. .* chance of passing it/);
});

test.each([
  [
    'a jump that is left out',
    [2, 2, 1, 2, 2, 1, 0, 90],
    50,
    /^As reported, the week to 6 Feb is at or above it, but/,
  ],
  [
    'a zero that is left out',
    [100, 140, 240, 312, 376, 0],
    200,
    /^As reported, the week to 6 Feb is below it, but/,
  ],
  [
    'a sound week above',
    [100, 140, 240, 312, 376, 450],
    450,
    /^The latest week is already at or above it\. The/,
  ],
  ['a sound week below', [100, 140, 240, 312, 376, 450], 451, /^The chance of passing it/],
])('says first where %s stands', async (_, weeks, threshold, words) => {
  expect((await wordsFor(fluEndingIn(weeks, '2027-02-06'), threshold)).words).toMatch(words);
});

test('gives no chance of passing what an incomplete week has passed', async () => {
  const series = fluEndingIn([100, 140, 240, 312, 376, 450], '2027-02-06');
  const { words } = await wordsFor({ ...series, incomplete: [series.values.length - 1] }, 400);
  expect(words).toBe('Though left out as incomplete, the week to 6 Feb is already at or above it.');
});
