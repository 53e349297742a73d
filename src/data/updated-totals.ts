// An export may lack some places, which are late or were sent before. The total that it adds up then lacks them too.
import { group, range, sum } from 'd3-array';
import type { Day } from './days';
import { addsUpOverPlaces, type Measured } from './measures';
import { alignedWith } from './other-measures';
import { overlaidRegions } from './overlay';
import { type Dataset, findRegion, firstDay, indexAt, type Series } from './series';
import { withSilentParts } from './silent-parts';
import { sumSeries, UNPLACED } from './sum-series';

/** What a place adds to its total is judged over so many days. */
const LATELY_DAYS = 28;

/** One region before and after the update. */
interface Pair {
  old?: Series;
  both: Series;
}

/** A total, the places in it that the export has, and those that it lacks. */
interface Family {
  total: Required<Pair>;
  parts: Pair[];
  absent: Series[];
}

/** Where a file lists no zeros, a small place may be absent as it had no case. */
function hadCasesLately({ values, step }: Series): boolean {
  return values.subarray(-LATELY_DAYS / step).every((value) => value !== 0);
}

/** The share of a total that the parts do not explain, in its last whole periods that all of them have, or in those `from` a day. */
function unexplained(total: Series, parts: Series[], from?: Day): number {
  const aligned = parts.map((part) => alignedWith(total, part));
  const explained = (i: number): number => aligned.reduce((cases, values) => cases + values[i], 0);
  const periods = range(Math.max(0, indexAt(total, from ?? total.start)), total.values.length)
    .filter((i) => Number.isFinite(total.values[i] + explained(i)))
    .filter((i) => from !== undefined || !total.incomplete?.includes(i))
    .slice(-LATELY_DAYS / total.step);
  return 1 - sum(periods, explained) / sum(periods, (i) => total.values[i]) || 0;
}

/** The export's total may also be its publisher's, or have the absent places under other names. */
function lacksPlaces({ total, parts, absent }: Family, fresh: Dataset): boolean {
  const known = parts.filter((part): part is Required<Pair> => part.old !== undefined);
  if (absent.length === 0 || known.length === 0) return false;
  const shareIn = (side: keyof Pair, from?: Day): number =>
    unexplained(
      total[side],
      known.map((part) => part[side]),
      from,
    );
  return (findRegion(fresh, total.old.region) ? shareIn('both', firstDay(fresh)) : 0) < shareIn('old') / 2;
}

/** From the day `from` on: what the parts now have, and what the other places had. */
function withAllPlaces({ total, parts, absent }: Family, from: Day): Series {
  const reporting = sumSeries([...parts.map(({ both }) => both), ...absent.filter(hadCasesLately)]);
  const offset = indexAt(total.old, reporting.start);
  const length = Math.max(total.old.values.length, offset + reporting.values.length);
  const grid = { ...total.old, values: new Float64Array(length) };
  const first = indexAt(grid, from);
  const incomplete = [
    ...(grid.incomplete ?? []).filter((i) => i < first),
    ...(reporting.incomplete ?? []).map((i) => i + offset).filter((i) => i >= first),
  ];
  const summed = (of: Measured): Measured => {
    const valuesIn = (series?: Series): Float64Array => {
      const own =
        of === grid ? series : series?.others.find(({ measure }) => measure.name === of.measure.name);
      return alignedWith(grid, own ?? { ...of, values: new Float64Array() });
    };
    const [were, are] = [parts.map(({ old }) => valuesIn(old)), parts.map(({ both }) => valuesIn(both))];
    const values = valuesIn(total.old).map((before, i) => {
      if (i < first || are.every((own) => Number.isNaN(own[i]))) return before;
      return sum(are, (own) => own[i]) + (before - sum(were, (own) => own[i]) || 0);
    });
    const { measure, fromCumulative } = of;
    return {
      measure,
      fromCumulative,
      values,
      start: grid.start,
      incomplete: incomplete.length > 0 ? incomplete : undefined,
    };
  };
  const others = grid.others.filter(({ measure }) => addsUpOverPlaces(measure)).map(summed);
  return { ...grid, ...summed(grid), revisions: undefined, others };
}

/** A feed that has broken shows only beside the earlier weeks. */
function wholeTotal(family: Family, fresh: Dataset): Series[] {
  const parts = family.parts.map(({ both }) => both);
  if (lacksPlaces(family, fresh)) return [withSilentParts(withAllPlaces(family, firstDay(fresh)), parts)];
  const { both } = family.total;
  const mayBeSum = findRegion(fresh, both.region) && unexplained(both, parts, firstDay(fresh)) < UNPLACED;
  const marked = mayBeSum ? withSilentParts(both, parts) : both;
  return marked === both ? [] : [marked];
}

/** The export, with totals that still hold the places that it lacks, and are incomplete where those are late. */
export function withWholeTotals(old: Dataset, fresh: Dataset): Dataset {
  const hasTotals = old.regions.some(({ parent }) => parent) && addsUpOverPlaces(fresh.measure);
  if (!hasTotals || fresh.regions[0].revisions) return fresh;
  const both = overlaidRegions(old, fresh, () => ({ revisions: undefined }));
  const children = group(both, ({ parent }) => parent);
  const isFresh = ({ region }: Series): boolean => findRegion(fresh, region) !== undefined;
  const totals = both.flatMap((series) => {
    const [before, own] = [findRegion(old, series.region), children.get(series.region)];
    if (!before || !own) return [];
    const parts = own.filter(isFresh).map((part) => ({ old: findRegion(old, part.region), both: part }));
    const absent = own.filter((part) => !isFresh(part));
    return wholeTotal({ total: { old: before, both: series }, parts, absent }, fresh);
  });
  const rest = fresh.regions.filter(({ region }) => !totals.some((total) => total.region === region));
  return { ...fresh, regions: [...totals, ...rest] };
}
