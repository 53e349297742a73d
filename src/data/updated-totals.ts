// An export may lack places that are late or were sent before, or bring new ones. The total that it adds up is then of other places.
import { group, range, sum } from 'd3-array';
import { clamp } from '../stats/special';
import { isCaseList } from './case-lists';
import { addsUpOverPlaces, type Measured } from './measures';
import { alignedWith, otherNamed, ownOrNamed } from './other-measures';
import { type Finish, overlaidRegions } from './overlay';
import { type Dataset, findRegion, firstDay, indexAt, type Series } from './series';
import { withSilentParts } from './silent-parts';
import { sumSeries, totalOf, UNPLACED } from './sum-series';

/** What a place adds to its total is judged over so many days. */
const LATELY_DAYS = 28;
/** With fewer cases in a period, a place may be absent because it had none. */
const REGULAR_CASES = 4;
/** The other places have taken over the absent ones if their earlier counts rose by about as much, and so many cases. */
const ABSORBED = { least: 0.75, most: 1.5, cases: 20 };

/** One region in the old data, in the export, and in both together. */
interface Editions {
  old?: Series;
  fresh?: Series;
  both: Series;
}

interface Named {
  of: Measured;
  name?: string;
}

/** A total, the places in it that the export has, and those that it lacks. */
interface Family {
  total: Editions & { old: Series };
  parts: Editions[];
  absent: Series[];
  /** The index in the old total at which the export starts. */
  first: number;
}

const present = (all: (Series | undefined)[]): Series[] => all.filter((series) => series !== undefined);
const knownParts = ({ parts }: Family): Editions[] => parts.filter(({ old }) => old);

/** Their sum on the grid's periods, which is missing where any of them is. */
function addedUp(grid: Series, parts: Series[]): Float64Array {
  const aligned = parts.map((part) => alignedWith(grid, part));
  return grid.values.map((_, i) => aligned.reduce((cases, values) => cases + values[i], 0));
}

/** The share of a total that the parts do not explain, in its last periods that all of them have. */
function unexplained(
  total: Series | undefined,
  parts: (Series | undefined)[],
  leftOut: number[] = [],
): number {
  if (!total) return 0;
  const explained = addedUp(total, present(parts));
  const periods = range(explained.length)
    .filter((i) => Number.isFinite(total.values[i] + explained[i]) && !leftOut.includes(i))
    .slice(-LATELY_DAYS / total.step);
  return 1 - sum(periods, (i) => explained[i]) / sum(periods, (i) => total.values[i]) || 0;
}

/** What the places that the export lacks have lately added to the total. */
function absentShare(family: Family): number {
  const { old } = family.total;
  return unexplained(
    old,
    knownParts(family).map((part) => part.old),
    old.incomplete,
  );
}

function hasAbsorbed(family: Family): boolean {
  const { total, first } = family;
  const [were, are] = (['old', 'both'] as const).map((side) =>
    addedUp(total.old, present(knownParts(family).map((part) => part[side]))),
  );
  const overlap = range(Math.max(0, first), were.length).filter(
    (i) => were[i] > 0 && Number.isFinite(are[i]),
  );
  const lacking = sum(overlap, (i) => total.old.values[i] - were[i]);
  const gain = sum(overlap, (i) => are[i] - were[i]) / lacking;
  return lacking >= ABSORBED.cases && gain > ABSORBED.least && gain < ABSORBED.most;
}

/** The export's total may also be its publisher's, or have the absent places under other names. */
function lacksPlaces(family: Family): boolean {
  const known = knownParts(family).map(({ fresh }) => fresh);
  if (family.absent.length === 0 || known.length === 0) return false;
  return unexplained(family.total.fresh, known) < absentShare(family) / 2 && !hasAbsorbed(family);
}

/** A measure of a region on the grid's periods, by its name in any edition. */
function valuesOn(grid: Series, series: Series | undefined, name?: string): Float64Array {
  const own = ownOrNamed(series, name);
  return own ? alignedWith(grid, own) : grid.values.map(() => Number.NaN);
}

/** Its own measure, which needs no name, and the others that add up. */
function summable(total: Series): Named[] {
  const others = total.others.filter(({ measure }) => addsUpOverPlaces(measure));
  return [{ of: total }, ...others.map((of) => ({ of, name: of.measure.name }))];
}

/** The export has some places for dates on which it lacks others, as with a late row of last week. */
function isRagged({ total: { old, fresh }, parts, absent }: Family): boolean {
  const unplaced = unexplained(old, [...parts.map((part) => part.old), ...absent], old.incomplete);
  if (!fresh || Math.abs(unplaced) >= UNPLACED) return false;
  const startsLater = (part: Editions): boolean =>
    Math.max(fresh.start, part.old?.start ?? Infinity) < (part.fresh as Series).start;
  const isUnderParts = ({ of, name }: Named): boolean => {
    const own = parts.map((part) => valuesOn(fresh, part.fresh, name));
    return (
      !of.fromCumulative &&
      valuesOn(fresh, fresh, name).some((value, i) => value < sum(own, (each) => each[i]))
    );
  };
  return parts.some(startsLater) || summable(fresh).some(isUnderParts);
}

function isRegular({ values, step }: Series): boolean {
  const lately = values.subarray(-LATELY_DAYS / step);
  return totalOf(lately) >= REGULAR_CASES * lately.length;
}

/** From the export's first period on: what its places now have, and what the others had. */
function withAllPlaces({ total, parts, absent, first }: Family): Series {
  const reporting = sumSeries([...parts.map(({ both }) => both), ...absent.filter(isRegular)]);
  const offset = indexAt(total.old, reporting.start);
  const length = Math.max(total.old.values.length, offset + reporting.values.length);
  const grid = { ...total.old, values: new Float64Array(length) };
  const isShort = (i: number): boolean =>
    Boolean(reporting.incomplete?.includes(i - offset)) || Number.isNaN(reporting.values[i - offset]);
  const flagged = range(length).filter((i) => (i < first ? grid.incomplete?.includes(i) : isShort(i)));
  const incomplete = flagged.length > 0 ? flagged : undefined;
  const summed = ({ of: { measure, fromCumulative }, name }: Named): Measured => {
    const valuesIn = (series?: Series): Float64Array => valuesOn(grid, series, name);
    const [were, are] = [parts.map(({ old }) => valuesIn(old)), parts.map(({ both }) => valuesIn(both))];
    const kept = absent.map(valuesIn);
    const values = valuesIn(total.old).map((before, i) => {
      if (i < first || are.every((own) => Number.isNaN(own[i]))) return before;
      const ofAbsent = sum(kept, (own) => own[i]);
      const rest = Number.isNaN(before) ? ofAbsent : before - sum(were, (own) => own[i]);
      // A place that a project had hidden comes back as new, and is in the rest already.
      const ofNew = sum(are, (own, k) => (parts[k].old ? 0 : own[i]));
      return sum(are, (own) => own[i]) + Math.max(Math.min(rest, ofAbsent), rest - ofNew);
    });
    return { measure, fromCumulative, values, start: grid.start, incomplete };
  };
  const [own, ...others] = summable(total.old).map(summed);
  return { ...total.old, ...own, revisions: undefined, others };
}

/** The old total as if it had always had the new places, whose earlier counts would else pass for late reports. */
function withNewPlaces(family: Family): Series {
  const { old, both } = family.total;
  const joiners = family.parts.flatMap((part) => (part.old ? [] : [alignedWith(old, part.both)]));
  if (joiners.length === 0 || absentShare(family) > UNPLACED) return old;
  // The counts of a place that was renamed or split off are in it already.
  const gained = alignedWith(old, both).map((value, i) => {
    const ofJoiners = sum(joiners, (own) => own[i]);
    return clamp(value - old.values[i], 0, ofJoiners) || 0;
  });
  const { values, revisions } = old;
  return {
    ...old,
    values: values.map((value, i) => value + gained[i]),
    revisions: revisions && {
      ...revisions,
      value: revisions.value.map((value, k) => value + gained[revisions.index[k]]),
    },
  };
}

/** With dates of report of their own, the places' versions add up to the total's. */
function totalOfVersions(family: Family): Series {
  const { total, parts, absent } = family;
  const isSum = unexplained(total.old, [...parts.map(({ old }) => old), ...absent]) < UNPLACED;
  if (!isSum || !lacksPlaces(family)) return total.both;
  const { incomplete, ...added } = sumSeries([...parts.map(({ both }) => both), ...absent]);
  const isList = added.revisions?.through !== undefined;
  return { ...total.both, ...added, incomplete: isList ? total.both.incomplete : incomplete };
}

function updatedTotal(family: Family, overlaid: (old: Series, fresh: Series) => Series): Series {
  const { total, parts } = family;
  if (parts[0].fresh?.revisions) return totalOfVersions(family);
  const [places, listed] = [parts.map(({ both }) => both), parts.map(({ fresh }) => fresh)];
  // A feed that has broken shows only beside the earlier weeks.
  if (lacksPlaces(family) || isRagged(family))
    return overlaid(total.old, withSilentParts(withAllPlaces(family), places));
  if (!total.fresh) return total.both;
  const whole = overlaid(withNewPlaces(family), total.fresh);
  return unexplained(total.fresh, listed) < UNPLACED ? withSilentParts(whole, places) : whole;
}

/**
 * The updated regions, with totals that hold all their places, and are incomplete where those are late. A list of cases
 * that has a total lacks no place: the others had no case.
 */
export function withWholeTotals(both: Series[], old: Dataset, fresh: Dataset, finish: Finish): Series[] {
  if (!addsUpOverPlaces(fresh.measure)) return both;
  const children = group(both, ({ parent }) => parent);
  const editionsOf = (series: Series): Editions => ({
    old: findRegion(old, series.region),
    fresh: findRegion(fresh, series.region),
    both: series,
  });
  const overlaid = (under: Series, over: Series): Series =>
    overlaidRegions({ ...old, regions: [under] }, { ...fresh, regions: [over] }, finish)[0];
  return both.map((series) => {
    const [total, places] = [editionsOf(series), children.get(series.region)?.map(editionsOf) ?? []];
    const parts = places.filter((place) => place.fresh);
    if (!total.old || parts.length === 0 || (isCaseList(fresh) && total.fresh)) return series;
    const absent = places.filter((place) => !place.fresh).map((place) => place.both);
    const first = indexAt(total.old, firstDay(fresh));
    const mended = updatedTotal({ total: { ...total, old: total.old }, parts, absent, first }, overlaid);
    // Every region refers to the same measures.
    const others = mended.others.map((other) => ({
      ...other,
      measure: otherNamed(series, other.measure.name)?.measure ?? other.measure,
    }));
    return { ...mended, others };
  });
}
