// What was held back, but can be worked out from what goes out. The user chose the rest, so these only warn.
import { endToEnd, exactSum } from './exact-sum';
import { spaced } from './import/cells/text';
import { listed, quoted } from './import/decisions';
import type { Measure } from './measures';
import { measuresOf, valuesOf, withMeasure } from './other-measures';
import type { Dataset } from './series';
import { isSmall, smallestPlaces } from './small-places';
import { masks, suppressedInMeasures } from './suppressed-in-measures';
import { suppressedInTotals } from './suppressed-in-totals';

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
  const places = smallestPlaces(whole);
  const all = (measure: Measure): Float64Array => endToEnd(places, (place) => valuesOf(place, measure));
  const kept = measuresOf(dataset);
  const leftOut = measuresOf(whole).filter((measure) => measure.kind === 'count' && !kept.includes(measure));
  if (leftOut.length === 0) return [];
  const shown = new Map(kept.map((measure) => [measure, all(measure)]));
  const counts = kept.filter(({ kind }) => kind === 'count');
  return leftOut.flatMap((measure) => {
    const own = all(measure);
    if ([...shown.values()].some((values) => masks(values, own))) return [];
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
  const hidden = whole.regions.filter((series) => !kept.has(series.region) && isSmall(series));
  if (hidden.length === 0) return [];
  const words = hidden.map(({ region }) => ` ${spaced(region.split(', ')[0])} `);
  const namesHidden = (label: string): boolean => {
    const text = ` ${spaced(label)} `;
    return words.some((name) => text.includes(name));
  };
  const labels = dataset.regions.flatMap(({ interventions = [] }) => interventions.map(({ label }) => label));
  const facts = dataset.regions.flatMap(({ covariates = {} }) => Object.keys(covariates));
  const others = measuresOf(dataset).slice(1);
  const names = [
    ...others.map(({ name }) => name).filter((name) => OF_A_WHOLE.test(name)),
    ...new Set(facts.filter((name) => OF_A_WHOLE.test(name) || OF_CASES.test(name))),
    ...[...new Set(labels)].filter(namesHidden),
  ];
  return names.length > 0
    ? [`The cases of the small places may still be in ${listed(names.map(quoted))}.`]
    : [];
}

/** The dataset as seen through each other column that suppresses counts. */
function bySuppressedMeasure(dataset: Dataset): Dataset[] {
  const names = dataset.regions.flatMap(({ others }) =>
    others.flatMap(({ measure, suppressed }) => (suppressed && !measure.breakdown ? measure.name : [])),
  );
  return [...new Set(names)].flatMap((name) => withMeasure(dataset, name) ?? []);
}

/** A sentence each. `whole` is the dataset before anything was held back. */
export function recoverable(dataset: Dataset, whole: Dataset): string[] {
  return [
    ...measuresGivenAway(dataset, whole),
    ...placesGivenAway(dataset, whole),
    ...new Set([dataset, ...bySuppressedMeasure(dataset)].flatMap(suppressedInTotals)),
    ...suppressedInMeasures(dataset),
  ];
}
