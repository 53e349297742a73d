import { expect, test } from 'vitest';
import { levelCourse, turnOf, turnsFrom } from './cases-finding';

test.each([
  ['a holiday dip', [1650, 800, 1100, 1500, 1600], 1],
  ['a crest', [500, 700, 760, 600, 450], 2],
  ['a rise that barely turns', [184, 270, 320, 300, 280], undefined],
  ['a steady rise', [100, 150, 220, 300, 390], undefined],
  ['a slight crest', [500, 530, 540, 520, 480], undefined],
  ['a wobble in small counts', [2, 3, 1, 2, 2], undefined],
])('the title’s turning point in %s', (_, medians, turn) => {
  expect(turnOf(Float64Array.from(medians), 0, medians.length - 1, 10)).toBe(turn);
});

test('a title that ends against the headline says that the trend turns first', () => {
  const trends = ['growing', 'likely growing', 'unclear', 'declining'];
  expect(trends.map((trend) => turnsFrom(trend, false))).toEqual([true, true, false, false]);
  expect(trends.map((trend) => turnsFrom(trend, true))).toEqual([false, false, false, true]);
});

test.each([
  ['unclear', 'stay at 50 until 1 May'],
  ['growing', 'level off at 50 by 1 May, but may keep rising'],
  ['likely declining', 'level off at 50 by 1 May, but may keep falling'],
])('a level projection under the headline “%s”', (trend, words) => {
  expect(levelCourse(trend, '50', '1 May')).toBe(words);
});
