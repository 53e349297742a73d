// Earlier dates of the same counts, from a file or a sheet of their own.
import { range } from 'd3-array';
import { entriesOf, revisionsOf } from './as-of';
import type { Revisions } from './measures';
import { type Finish, type Layers, overlaidRegions } from './overlay';
import type { Dataset } from './series';
import { sumMeasured } from './sum-series';

/** Earlier counts without a log of their own join the first version, so that they do not pass for late reports. */
function extendedLog({ old, oldAt, fresh, freshAt, both }: Layers): Revisions | undefined {
  if (!fresh.revisions?.published.length) return undefined;
  const { through, predated, published } = fresh.revisions;
  const isOutside = (index: number): boolean => index < freshAt || index >= freshAt + fresh.values.length;
  const hasLog = through !== undefined && old.revisions?.through !== undefined;
  const own = hasLog ? entriesOf(old, 0, oldAt).filter(({ index }) => isOutside(index)) : [];
  const first = Math.min(published[0], own[0]?.published ?? published[0]);
  const rest = range(both.values.length)
    .filter((index) => isOutside(index) && (!hasLog || Number.isNaN(both.values[index])))
    .map((index) => ({ published: first, index, value: both.values[index] }));
  const entries = [...rest, ...own, ...entriesOf(fresh, 0, freshAt)];
  entries.sort((a, b) => a.published - b.published);
  return { ...revisionsOf(entries, through), predated: hasLog ? predated : true };
}

const replacing: Finish = (layers) => ({ revisions: extendedLog(layers) });

const adding: Finish = ({ old, fresh, step }) => {
  const { values, revisions } = sumMeasured([fresh, old], step);
  return { values, revisions };
};

/** On dates that both have, the later data stand, unless the two count different cases. */
export function withEarlier(later: Dataset, earlier: Dataset, areOtherCases = false): Dataset {
  return { ...later, regions: overlaidRegions(earlier, later, areOtherCases ? adding : replacing) };
}
