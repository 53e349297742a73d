import { dayAt, lastDay, type Series } from '../../series';
import { byName, entryOf } from '../../sources/reports';
import type { Decisions } from '../decisions';
import type { Place } from '../table/places';

export interface Placed {
  place: Place;
  series: Series;
}

/** A sum is missing once the regions that lack a report hold this share of its cases. */
const TOLERATED_SHARE = 0.05;

function total(counts: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < counts.length; i++) sum += counts[i] || 0;
  return sum;
}

function sumOf(
  parts: Series[],
  measure: 'cases' | 'deaths' | 'recovered',
  whole: Pick<Series, 'start' | 'step' | 'fromCumulative'>,
  length: number,
): Float64Array | undefined {
  if (!parts.some((part) => part[measure])) return undefined;
  const [sums, absent, reports] = [
    new Float64Array(length),
    new Float64Array(length),
    new Uint8Array(length),
  ];
  let size = 0;
  for (const part of parts) {
    const counts = part[measure] ?? new Float64Array();
    const offset = Math.round((part.start - whole.start) / whole.step);
    const weight = Math.abs(total(counts));
    size += weight;
    for (let i = 0; i < counts.length; i++) {
      if (Number.isNaN(counts[i])) absent[offset + i] += weight;
      else {
        sums[offset + i] += counts[i];
        reports[offset + i] = 1;
      }
    }
  }
  for (let i = 0; i < length; i++) {
    if (reports[i] && absent[i] <= TOLERATED_SHARE * size) continue;
    if (whole.fromCumulative && i + 1 < length) sums[i + 1] += sums[i];
    sums[i] = Number.NaN;
  }
  return sums;
}

function added({ name, level, code }: Place, members: Placed[]): Series {
  const parts = members.map(({ series }) => series);
  const { step, fromCumulative } = parts[0];
  const whole = {
    start: parts.reduce((first, part) => Math.min(first, dayAt(part, 0)), parts[0].start),
    step,
    fromCumulative,
  };
  const length =
    Math.round(
      (parts.reduce((last, part) => Math.max(last, lastDay(part)), whole.start) - whole.start) / step,
    ) + 1;
  const peopled = parts.filter(({ population }) => population);
  // Rows such as a state's prisons have no population, and need none.
  const isCovered = peopled.length >= 0.8 * members.filter(({ place }) => !place.share).length;
  return {
    region: name,
    level,
    code,
    ...whole,
    cases: sumOf(parts, 'cases', whole, length) as Float64Array,
    deaths: sumOf(parts, 'deaths', whole, length),
    recovered: sumOf(parts, 'recovered', whole, length),
    population: (isCovered && peopled.reduce((sum, { population = 0 }) => sum + population, 0)) || undefined,
  };
}

/** The larger regions first, each with the total that the file gives it or else the sum of its parts. */
export function withParents(all: Placed[], decisions: Decisions): Series[] {
  const families = new Map<string, { head: Place; members: Placed[] }>();
  for (const placed of all) {
    const head = placed.place.parent ?? placed.place;
    entryOf(families, head.name, () => ({ head, members: [] })).members.push(placed);
  }
  const heads = [...families.values()].map(({ head, members }) => {
    if (members.length === 1 && !members[0].place.parent) return members[0].series;
    const cases = members.reduce((sum, { series }) => sum + total(series.cases), 0);
    const own = members.find(({ place, series }) => {
      if (place.parent || place.share === 'part') return false;
      // A total is as large as all its parts, and so half of the family's cases.
      const share = total(series.cases) / cases;
      return (
        place.share === 'total' || (place.share === 'mainland' ? Math.abs(share - 0.5) < 0.01 : share >= 0.45)
      );
    });
    if (own && own.place.share !== 'total')
      decisions.note('Rows that name only the larger region were taken as its total.', 'parent-column');
    return own?.series ?? added(head, members);
  });
  const children = all.flatMap(({ place, series }) =>
    place.parent && !families.has(place.name) ? [series] : [],
  );
  return [...heads.sort(byName), ...children.sort(byName)];
}
