// An export of the latest weeks says nothing of the periods that it skips, as before an old row that was sent again.
import type { Measured } from './measures';
import { type Dataset, findRegion, firstDay, type Series } from './series';

function filled(fresh: Measured, old: Measured | undefined, step: number): Measured {
  if (!old || fresh.revisions) return fresh;
  const offset = (fresh.start - old.start) / step;
  const opening = fresh.fromCumulative ? fresh.values.findIndex(Number.isFinite) : -1;
  // After a gap, the rise in a running total covers the gap too.
  let counted = 0;
  const values = fresh.values.map((value, i) => {
    const known = old.values[i + offset];
    if (Number.isNaN(value) && i > opening && Number.isFinite(known)) {
      if (fresh.fromCumulative) counted += known;
      return known;
    }
    if (Number.isNaN(value)) return value;
    const own = value - counted;
    counted = 0;
    return own;
  });
  return { ...fresh, values };
}

/** A list that begins in mid-week has only part of a week that the old data have whole. */
function withoutPartWeek(fresh: Series, old: Series): Series {
  const at = (fresh.start - old.start) / fresh.step;
  const [first, ...incomplete] = fresh.incomplete ?? [];
  if (first !== 0 || fresh.revisions || old.incomplete?.includes(at) || !(old.values[at] >= fresh.values[0]))
    return fresh;
  if (at >= old.values.length - 1) return fresh;
  return {
    ...fresh,
    values: fresh.values.with(0, old.values[at]),
    incomplete: incomplete.length > 0 ? incomplete : undefined,
  };
}

/** The export, with the old values where it has none. One of all dates may have withdrawn them, and is left as it is. */
export function withGapsFilled(old: Dataset, fresh: Dataset): Dataset {
  if (firstDay(fresh) <= firstDay(old)) return fresh;
  const regions = fresh.regions.map((series): Series => {
    const before = findRegion(old, series.region);
    if (!before) return series;
    const others = series.others.map((other) =>
      filled(
        other,
        before.others.find(({ measure }) => measure.name === other.measure.name),
        series.step,
      ),
    );
    return withoutPartWeek({ ...series, ...filled(series, before, series.step), others }, before);
  });
  return { ...fresh, regions };
}
