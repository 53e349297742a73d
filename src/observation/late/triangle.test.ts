import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { knownAsOf, revisionsFromAdditions } from '../../data/as-of';
import { drawPoisson } from '../../stats/counts';
import { Rng } from '../../stats/rng';
import { mean, sum } from '../../stats/summary';
import { seriesOf } from '../../testing/datasets';
import { observe } from '../observe';
import { endOfLoad } from './opening-load';
import { triangleOf } from './triangle';

/** A list of cases as it stood after so many days. */
function listed(days, seed, meanOn, entryOf) {
  const rng = new Rng(seed);
  const series = seriesOf(range(days).map((day) => drawPoisson(rng, meanOn(day))));
  const { start, values } = series;
  const additions = range(days).flatMap((index) =>
    range(values[index]).map(() => ({ index, value: 1, published: start + entryOf(index, rng) })),
  );
  return knownAsOf(
    { ...series, revisions: revisionsFromAdditions(additions, start + days - 1) },
    start + days - 1,
  );
}

it.each([
  [34, 3],
  [20, 1],
  [27, 8],
])('learns no delay from a register that was begun on day %i and filled in %i', (begun, filling) => {
  const entryOf = (day, rng) => Math.max(day + rng.integer(2), begun + rng.integer(filling));
  const lastWeeks = range(10).map((seed) => {
    const { counts } = observe(
      listed(begun + filling + 6, seed, () => 12, entryOf),
      { dated: false },
    );
    return 7 * mean(counts.slice(-7).filter(Number.isFinite));
  });
  expect(Math.abs(sum(lastWeeks) / 10 / 84 - 1)).toBeLessThan(0.15);
  expect(Math.max(...lastWeeks)).toBeLessThan(1.5 * 84);
});

it.each([
  [1, 5],
  [1, 14],
  [2, 14],
  [1, 21],
])('sees no load in a growth of %d a week with delays of %i days', (growth, delay) => {
  const entryOf = (day, rng) => day + Math.round((delay * rng.gamma(3)) / 3);
  const ends = range(20).map((seed) =>
    endOfLoad(listed(50, seed, (day) => 10 * growth ** (day / 7), entryOf)),
  );
  expect(ends.filter(Boolean)).toEqual([]);
});

it.each([
  [0.3, 28, 1],
  [0.3, 28, 8],
  [1, 42, 1],
  [0.2, 100, 8],
])('learns no delay from a backlog of %d of %i days’ cases that came %i days ago', (share, days, ago) => {
  const mended = 129 - ago;
  const entryOf = (day, rng) => {
    const usual = day + Math.round(1.5 * rng.gamma(2));
    return day > mended - days && usual < mended && rng.uniform() < share ? mended : usual;
  };
  const lastWeeks = range(10).map((seed) => {
    const { counts } = observe(
      listed(130, seed, () => 6, entryOf),
      { dated: false },
    );
    return mean(counts.slice(-7).filter(Number.isFinite));
  });
  expect(Math.abs(mean(lastWeeks) / 6 - 1)).toBeLessThan(0.15);
});

it.each([7, 30])('takes a batch every %i days for a habit', (every) => {
  const { versions } = triangleOf(
    listed(
      140,
      1,
      () => 10,
      (day) => every * Math.ceil((day + 1) / every),
    ),
  );
  expect(versions.filter(({ isBacklog }) => isBacklog)).toEqual([]);
});
