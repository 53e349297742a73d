import { range } from 'd3-array';
import type { Table } from '../table/table';

/** A stock that falls to this share in a day, by so many standard deviations, and for up to so many days. */
const PART_OF_STOCK = { share: 0.7, deviations: 4, days: 7 };

/** Wards do not empty overnight: some hospitals have not reported, or a weekend was entered as 0. */
export function partialStocks(table: Table, values: Float64Array[]): number[][] {
  const { share, deviations, days } = PART_OF_STOCK;
  const partial = values.map((stock) => {
    const found: number[] = [];
    for (let i = 0, last = Number.NaN, before = Infinity; i < stock.length; i++) {
      // One high day is no level.
      const level = Math.min(last, before);
      const least = Math.min(share * level, level - deviations * Math.sqrt(level));
      let end = i;
      while (stock[i] < least && end < stock.length && !(stock[end] >= least)) end++;
      if (end > i && end - i <= days) {
        found.push(...range(i, end));
        i = end - 1;
      } else if (!Number.isNaN(stock[i])) [before, last] = [last || stock[i], stock[i]];
    }
    return found;
  });
  if (partial.some(({ length }) => length > 0))
    table.decisions.note(
      'Days on which the stock all at once drops far below its level are marked as incomplete.',
    );
  return partial;
}
