// What was held back, but can be worked out from what goes out. The user chose the rest, so these only warn.
import { greatest, group, sum } from 'd3-array';
import { exactSum } from './exact-sum';
import { listed, quoted } from './import/decisions';
import type { Measure } from './measures';
import { alignedWith, measuresOf, seriesFor, valuesOf } from './other-measures';
import { type Dataset, dayAt, findRegion, type Series, valueOn } from './series';
import { FEW_CASES, isSmall, smallestPlaces } from './small-places';
import { totalOf } from './sum-series';
import { hasSuppressedCount } from './suppressed';
import { suppressedByDay } from './suppressed-totals';

/** Enough to show how the measures hang together. */
const MOST_PLACES = 50;
/** So many periods with a case, and without, show that another measure follows it. */
const FEWEST = { with: 1, without: 5 };

/** As its rate does, or its running total. */
function follows(values: Float64Array, counts: Float64Array): boolean {
  const known = [...counts.keys()].filter((i) => Number.isFinite(counts[i] + values[i] + values[i - 1]));
  const withCases = known.filter((i) => counts[i] > 0).length;
  if (withCases < FEWEST.with || known.length - withCases < FEWEST.without) return false;
  return [0, 1].some((back) => known.every((i) => values[i] - back * values[i - 1] > 0 === counts[i] > 0));
}

function measuresGivenAway(dataset: Dataset, whole: Dataset): string[] {
  const places = smallestPlaces(whole).slice(0, MOST_PLACES);
  // A gap between places, so that no running total runs from one into the next.
  const all = (measure: Measure): Float64Array =>
    Float64Array.from(places.flatMap((series: Series) => [Number.NaN, ...valuesOf(series, measure)]));
  const kept = measuresOf(dataset);
  const leftOut = measuresOf(whole).filter((measure) => measure.kind === 'count' && !kept.includes(measure));
  if (leftOut.length === 0) return [];
  const shown = new Map(kept.map((measure) => [measure, all(measure)]));
  const counts = kept.filter(({ kind }) => kind === 'count');
  return leftOut.flatMap((measure) => {
    const own = all(measure);
    const weights = exactSum(
      own,
      counts.map((each) => shown.get(each) as Float64Array),
    );
    const sources = kept.filter(
      (each, i) =>
        weights?.[counts.indexOf(each)] || (i > 0 && follows(shown.get(each) as Float64Array, own)),
    );
    return sources.length > 0
      ? `${quoted(measure.name)} is left out, but can be worked out from ${listed(sources.map(({ name }) => quoted(name)))}.`
      : [];
  });
}

const LARGER = '(county|state|district|national|season|grand)';
/** Unlike "total tests", which are a place's own. */
const OF_A_WHOLE = new RegExp(
  `${LARGER}.?(total|sum|wide|cases)|(pct|percent|share|%).?of.?(${LARGER}|total|all)`,
  'i',
);
/** Facts are not taken out of totals. */
const OF_CASES = /case|death|admi|infect|inciden/i;

function placesGivenAway(dataset: Dataset, whole: Dataset): string[] {
  const kept = new Set(dataset.regions.map(({ region }) => region));
  if (!whole.regions.some((series) => !kept.has(series.region) && isSmall(series))) return [];
  const facts = dataset.regions.flatMap(({ covariates = {} }) => Object.keys(covariates));
  const others = measuresOf(dataset).slice(1);
  const names = [
    ...others.map(({ name }) => name).filter((name) => OF_A_WHOLE.test(name)),
    ...new Set(facts.filter((name) => OF_A_WHOLE.test(name) || OF_CASES.test(name))),
  ];
  return names.length > 0
    ? [`The cases of the small places may still be in ${listed(names.map(quoted))}.`]
    : [];
}

/** The places whose missing counts follow from the total: there is one, or the rest leaves each the least or the most. */
function givenAwayBy(total: Series, parts: Series[], mayBeTotal: boolean): string[] {
  const counts = parts.map((part) => alignedWith(total, part));
  const range = parts.find(({ suppressed }) => suppressed)?.suppressed;
  const [least, most] = range ? [range.least, range.most] : [1, FEW_CASES - 1];
  const found = new Set<string>();
  const periods = { all: 0, fitting: 0 };
  total.values.forEach((whole, i) => {
    const missing = parts.filter((_, k) => Number.isNaN(counts[k][i]));
    // A total that holds estimates knows no more than its places do.
    if (missing.length === 0 || Number.isNaN(whole) || hasSuppressedCount(total, dayAt(total, i))) return;
    const each = (whole - sum(counts, (own) => own[i])) / missing.length;
    periods.all++;
    if (!(each >= least && each <= most)) return;
    periods.fitting++;
    if (each > 0 && (missing.length === 1 || each === least || each === most))
      for (const { region } of missing) found.add(region);
  });
  if (found.size === 0) return [];
  const isSum =
    (periods.fitting >= Math.max(FEWEST.without, 0.8 * periods.all) && range && mayBeTotal) ||
    exactSum(total.values, counts)?.every((weight) => weight === 1);
  return isSum ? [...found] : [];
}

/** Where counts are missing and their total is not, a reader can subtract. */
function suppressedGivenAway(dataset: Dataset): string[] {
  if (dataset.measure.kind !== 'count') return [];
  return [...group(dataset.regions, ({ parent }) => parent)].flatMap(([parent = '', siblings]) => {
    const largest = greatest(siblings, ({ values }) => totalOf(values)) as Series;
    return [findRegion(dataset, parent) ?? [], largest].flat().flatMap((total) => {
      const parts = siblings.filter((series) => series !== total);
      const found = parts.length > 0 ? givenAwayBy(total, parts, total.region === parent || !parent) : [];
      return found.length > 0
        ? `Small counts that are missing or suppressed in ${listed(found.map(quoted))} can be worked out from ${quoted(total.region)}.`
        : [];
    });
  });
}

/** A count's rate, and its running total. */
const RESTATES = /cum|total|ytd|to.?date|rate|incid|per.?1/i;

/** Where a count is suppressed and its rate is not, a reader can multiply. */
function suppressedRestated(dataset: Dataset): string[] {
  const hidden = [...suppressedByDay(dataset.regions)].flatMap(([day, places]) =>
    places.map((place) => ({ place, day })),
  );
  const isShown = (measure: Measure): boolean =>
    hidden.some(({ place, day }) => {
      const other = place.others.find((each) => each.measure === measure);
      return other !== undefined && valueOn(seriesFor(place, other), day) > 0;
    });
  const names = measuresOf(dataset)
    .slice(1)
    .filter(
      ({ name, role, breakdown }) =>
        RESTATES.test(name) && !role && !breakdown && !/test|visit|specimen/i.test(name),
    )
    .filter(isShown)
    .map(({ name }) => quoted(name));
  return names.length > 0
    ? [`Suppressed counts may follow from ${listed(names)}, which you can leave out.`]
    : [];
}

/** A sentence each. `whole` is the dataset before anything was held back. */
export function recoverable(dataset: Dataset, whole: Dataset): string[] {
  return [
    ...measuresGivenAway(dataset, whole),
    ...placesGivenAway(dataset, whole),
    ...suppressedGivenAway(dataset),
    ...suppressedRestated(dataset),
  ];
}
