// A total whose places changed cannot be compared with its own past.
import { group, sum } from 'd3-array';
import type { Day } from './days';
import { addsUpOverPlaces } from './measures';
import { type Dataset, indexAt, lastDay, type Series } from './series';
import { LATE_DAYS, totalOf } from './sum-series';

/** Shares are taken over so many `days` and `cases`. A change matters if it moves the total so many `times`. */
const CHANGE = { days: 182, cases: 30, times: 1.15 };
/** With less of it in its places, a total is its publisher's own. */
const EXPLAINED = 0.9;

type Span = [first: Day, last: Day];

function casesIn(series: Series, [first, last]: Span): number {
  const [from, to] = [indexAt(series, first - 1) + 1, indexAt(series, last) + 1];
  return totalOf(series.values.subarray(Math.max(0, from), Math.max(0, to)));
}

/** A place that was renamed leaves and joins at once, and changes nothing. */
function changesOn(
  day: Day,
  total: Series,
  parts: Series[],
  leaving: Series[] = [],
  joining: Series[] = [],
): boolean {
  const [before, after]: Span[] = [
    [day - CHANGE.days, day - 1],
    [day, day + CHANGE.days],
  ];
  const shareOf = (some: Series[], span: Span): number =>
    sum(some, (part) => casesIn(part, span)) / casesIn(total, span);
  const factor = (1 - shareOf(leaving, before)) / (1 - shareOf(joining, after));
  return (
    Math.max(factor, 1 / factor) > CHANGE.times &&
    [before, after].every((span) => casesIn(total, span) >= CHANGE.cases && shareOf(parts, span) >= EXPLAINED)
  );
}

/** In a young outbreak, a place's reports may simply begin with its first case. */
function joins({ start, values, fromCumulative, step }: Series, total: Series): boolean {
  const [first, month] = [7, 28].map((days) => totalOf(values.subarray(0, days / step)));
  return !fromCumulative && start > total.start && (start > total.start + CHANGE.days || first >= month / 8);
}

function changesIn(total: Series, parts: Series[]): Day[] {
  const leaving = group(
    parts.filter((part) => lastDay(part) < lastDay(total) - LATE_DAYS),
    (part) => lastDay(part) + part.step,
  );
  const joining = group(
    parts.filter((part) => joins(part, total)),
    ({ start }) => start,
  );
  return [...new Set([...leaving.keys(), ...joining.keys()])]
    .filter((day) => changesOn(day, total, parts, leaving.get(day), joining.get(day)))
    .sort((a, b) => a - b);
}

/** Derived from the regions whenever a dataset is read, and never stored. */
export function withChangedPlaces(dataset: Dataset): Dataset {
  if (!addsUpOverPlaces(dataset.measure)) return dataset;
  const children = group(dataset.regions, ({ parent }) => parent);
  const regions = dataset.regions.map((series): Series => {
    const days = changesIn(series, children.get(series.region) ?? []);
    const { placesChanged, ...total } = series;
    return days.length > 0 ? { ...total, placesChanged: days } : placesChanged ? total : series;
  });
  return { ...dataset, regions };
}
