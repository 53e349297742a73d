// Versions can show a count that is suppressed: an earlier one had it, or had its rate beside the mark.

import type { Day } from './days';
import type { Measure, Measured } from './measures';
import { entriesOf, revisionsOf } from './revision-log';
import { type Dataset, findRegion, type Series } from './series';
import { findSource } from './sources/catalog';
import { entryOf } from './sources/reports';

/** A table of versions does not say why a count is missing. One up to this may have been suppressed. */
const MOST_SUPPRESSED = 10;

/** The days whose small count one version showed, and the latest does not. */
function exposedDays(measured: Measured, step: number): Day[] {
  const { measure, start, values, suppressed, revisions } = measured;
  if (!revisions) return [];
  const most = suppressed?.most ?? (measure.kind === 'count' ? MOST_SUPPRESSED : Infinity);
  return entriesOf(measured, 0, 0)
    .filter(({ value, index }) => value > 0 && value <= most && Number.isNaN(values[index]))
    .map(({ index }) => start + step * index);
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

/** By period: the version from which the count has been shown without a break. */
function shownSince(count: Measured, step: number): Map<Day, Day> {
  const since = new Map<Day, Day>();
  for (const { published, index, value } of entriesOf(count, 0, 0)) {
    const day = count.start + step * index;
    if (Number.isNaN(value)) since.delete(day);
    else if (!since.has(day)) since.set(day, published);
  }
  return since;
}

/** Without what it said of a period while that count was missing. Its latest value stays. */
function notBefore(count: Measured, other: Measured, step: number): Measured {
  const { start, values, revisions } = other;
  if (!revisions || !count.revisions || count.revisions.through !== undefined) return other;
  const since = shownSince(count, step);
  const entries = entriesOf(other, 0, 0);
  const firstShown = new Map<number, number>();
  for (const { published, index, value } of entries)
    if (published <= Number(since.get(start + step * index))) firstShown.set(index, value);
  const cleared = entries.map(({ published, index, value }) => {
    const from = since.get(start + step * index);
    return {
      published,
      index,
      value: published >= Number(from) ? value : (firstShown.get(index) ?? values[index]),
    };
  });
  return { ...other, revisions: { ...revisions, ...revisionsOf(cleared, revisions.through) } };
}

/** Any measure may restate the main counts, and a rate or a share any other count. */
function restatedBy({ measure }: Measured, place: Series): Measured[] {
  if (measure === place.measure) return [];
  return [
    place,
    ...place.others.filter((other) => other.measure.kind === 'count' && measure.kind !== 'count'),
  ];
}

export function withoutSuppressedVersions(dataset: Dataset): Series[] {
  const { regions } = dataset;
  if (findSource(dataset.id)) return regions;
  const exposed = new Map<Series, { measure: Measure; days: Day[] }[]>();
  for (const place of regions) {
    const own = [place, ...place.others]
      .map((measured) => ({ measure: measured.measure, days: exposedDays(measured, place.step) }))
      .filter(({ days }) => days.length > 0);
    for (let at: Series | undefined = place; at && own.length > 0; at = findRegion(dataset, at.parent ?? ''))
      entryOf(exposed, at, () => []).push(...own);
  }
  return regions.map((series) => {
    const cleared = (measured: Measured): Measured => {
      const counts = restatedBy(measured, series);
      const days = (exposed.get(series) ?? []).flatMap(({ measure, days: own }) =>
        [measured, ...counts].some((each) => each.measure === measure) ? own : [],
      );
      const kept = days.length > 0 ? unrevised(measured, series.step, new Set(days)) : measured;
      return counts.reduce((other, count) => notBefore(count, other, series.step), kept);
    };
    return { ...series, ...cleared(series), others: series.others.map(cleared) };
  });
}
