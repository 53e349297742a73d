import { formatDay } from '../days';
import type { Dataset } from '../series';
import type { Changes } from '../update';
import { counted, listed, quoted } from './decisions';

export const SUSPECT_UPDATE =
  'The earlier counts differ by more than late reports explain. This may be another disease, measure or filter.';

/** A sentence for each kind of change. */
export function describeChanges(changes: Changes, { dated, regions }: Dataset): string[] {
  const { before, after, earlier, newRegions, absentRegions, removedRegions, revised, examples } = changes;
  const { step } = regions[0];
  const periods = (days: number, which: string): string =>
    counted(Math.round(days / step), `${which} ${step === 1 ? 'day' : 'week'}`);
  if (earlier) {
    const { from, to } = earlier;
    return [
      `${periods(to - from, 'earlier')}, from ${formatDay(from, dated)}. The later counts stay as they are.`,
    ];
  }
  const short = (value: number): number => Number(value.toFixed(4));
  const largest = examples.map(
    ({ region, day, was, is }) => `${region} on ${formatDay(day, dated)} from ${short(was)} to ${short(is)}`,
  );
  return [
    after > before
      ? `${periods(after - before, 'new')}, to ${formatDay(after, dated)}.`
      : 'No new dates, so this replaces the last version.',
    revised > 0
      ? `${counted(revised, 'earlier value')} changed${revised > largest.length ? ', most of all' : ':'} ${largest.join('; ')}.`
      : 'No earlier value changed.',
    ...(newRegions.length > 0 ? [`New regions: ${listed(newRegions.map(quoted))}.`] : []),
    ...(absentRegions.length > 0
      ? [`Not in this file, and kept as they were: ${listed(absentRegions.map(quoted))}.`]
      : []),
    ...(removedRegions.length > 0
      ? [
          `Removed, as this file has their cases elsewhere or not at all: ${listed(removedRegions.map(quoted))}.`,
        ]
      : []),
  ];
}
