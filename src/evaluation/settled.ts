// Held against counts that are still filling in, every forecast would seem too high.
import { type Dataset, dayAt, lastDay, type ReadingChoices, type Series } from '../data/series';
import { completenessOf } from '../observation/late/nowcast';
import { observe } from '../observation/observe';
import { readingFor } from '../observation/reading';

const COMPLETE = 0.95;
const REGIONS_CONSULTED = 15;

/** How many of the last days are no outcome yet, in the middle one of these regions. */
export function unsettledDays(
  dataset: Dataset,
  regions: readonly Series[],
  choices?: ReadingChoices,
): number {
  const reading = readingFor(dataset, choices);
  const lags = regions
    .filter((_, i) => i % Math.ceil(regions.length / REGIONS_CONSULTED) === 0)
    .map((series) => {
      const { open, counts } = observe(series, reading);
      const firstOpen = open.find((period) => completenessOf(period) < COMPLETE)?.index ?? counts.length;
      return lastDay(series) - dayAt(series, counts.subarray(0, firstOpen).findLastIndex(Number.isFinite));
    });
  return lags.sort((a, b) => a - b)[lags.length >> 1] ?? 0;
}
