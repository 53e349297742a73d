// Fifty small places that each say "<5" are a good part of their total.
import { max, min, range, sum } from 'd3-array';
import { type Dataset, firstDay, indexAt, lastDay, type Series } from './series';
import { areSuppressed, likelyCount } from './suppressed';

/**
 * The places with their suppressed counts filled in, to be added up. Each period goes by how many places had none in
 * it, so that an export of one week gives the same total as one of all weeks.
 */
export function filledForTotal(parts: Series[]): Series[] {
  const [{ step, measure }] = parts;
  const { suppressed } = measure;
  if (!suppressed) return parts;
  const places = parts.map((part) => ({
    part,
    isSuppressed: areSuppressed(part),
    filled: part.values.slice(),
  }));
  for (const day of range(Number(min(parts, ({ start }) => start)), Number(max(parts, lastDay)) + 1, step)) {
    const cells = places.map((place) => ({ ...place, at: indexAt(place.part, day) }));
    const hidden = cells.filter(({ isSuppressed, at }) => isSuppressed[at]);
    const zeros = cells.filter(({ part, at }) => part.values[at] === 0);
    const small = Float64Array.from([...hidden, ...zeros], ({ part, at }) => part.values[at]);
    const each = likelyCount(small, suppressed);
    // A total that would be suppressed itself stays so.
    if (sum(cells, ({ part, at }) => part.values[at]) + each * hidden.length <= suppressed[1]) continue;
    hidden.forEach(({ filled, at }, k) => {
      filled[at] = Math.round(each * (k + 1)) - Math.round(each * k);
    });
  }
  return places.map(({ part, filled }) => ({ ...part, values: filled }));
}

/** An export of the latest weeks may happen to have none, while the earlier ones still do. */
export function withSuppressionOf(old: Dataset, fresh: Dataset): Dataset {
  const { suppressed } = old.measure;
  if (!suppressed || fresh.measure.suppressed || firstDay(fresh) <= firstDay(old)) return fresh;
  const measure = { ...fresh.measure, suppressed };
  return { ...fresh, measure, regions: fresh.regions.map((series) => ({ ...series, measure })) };
}
