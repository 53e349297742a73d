// A count that one export showed and a later one suppresses is still in the versions, and in those of its totals.

import type { Day } from './days';
import type { Measured } from './measures';
import { entriesOf, revisionsOf } from './revision-log';
import { type Dataset, findRegion, type Series } from './series';
import { isPool } from './small-places';
import { findSource } from './sources/catalog';
import { entryOf } from './sources/reports';

/** A table of versions does not say why a count is missing. One up to this may have been suppressed. */
const MOST_SUPPRESSED = 10;

function exposedDays({ measure, start, values, suppressed, revisions }: Measured, step: number): Day[] {
  if (!revisions || measure.kind !== 'count') return [];
  const most = suppressed?.most ?? MOST_SUPPRESSED;
  return [...revisions.index]
    .filter((index, k) => revisions.value[k] > 0 && revisions.value[k] <= most && Number.isNaN(values[index]))
    .map((index) => start + step * index);
}

/** As if those days had always been as they are now. */
function unrevised(measured: Measured, step: number, days: Set<Day>): Measured {
  const { start, values, revisions } = measured;
  if (!revisions) return measured;
  const entries = entriesOf(measured, 0, 0).map((entry) =>
    days.has(start + step * entry.index) ? { ...entry, value: values[entry.index] } : entry,
  );
  return { ...measured, revisions: { ...revisions, ...revisionsOf(entries, revisions.through) } };
}

/** By region: the days on which it, or a place in it, has shown a count of these measures that it no longer does. */
function exposedIn(dataset: Dataset, measuredIn: (place: Series) => Measured[]): Map<string, Day[]> {
  const exposed = new Map<string, Day[]>();
  for (const place of dataset.regions) {
    const days = measuredIn(place).flatMap((measured) => exposedDays(measured, place.step));
    for (let at: Series | undefined = place; at && days.length > 0; at = findRegion(dataset, at.parent ?? ''))
      entryOf(exposed, at.region, () => []).push(...days);
  }
  return exposed;
}

/** `kept` are the dataset's regions once its small places are hidden or pooled. */
export function withoutSuppressedVersions(dataset: Dataset, kept: Series[]): Series[] {
  if (findSource(dataset.id)) return kept;
  const ofMain = exposedIn(dataset, (place) => [place]);
  const ofAny = exposedIn(dataset, (place) => [place, ...place.others]);
  return kept.map((series) => {
    const [main, any] = [ofMain, ofAny].map(
      (exposed) => new Set(isPool(series) ? [...exposed.values()].flat() : exposed.get(series.region)),
    );
    if (any.size === 0) return series;
    const others = series.others.map((other) => unrevised(other, series.step, any));
    return { ...series, ...unrevised(series, series.step, main), others };
  });
}
