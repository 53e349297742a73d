// A place's measures beside the one that is modelled.
import type { Measure, Measured, Role } from './measures';
import { asModelled } from './other-column';
import type { Dataset, Series } from './series';

/** The place, seen through another of its measures alone. */
export function seriesFor(series: Series, measured: Measured): Series {
  return {
    ...series,
    revisions: undefined,
    incomplete: undefined,
    thresholds: undefined,
    suppressed: undefined,
    revisedFor: undefined,
    trueRe: undefined,
    ...measured,
    others: [],
  };
}

export function withRole({ others }: Series, role: Role): Measured | undefined {
  return others.find(({ measure }) => measure.role === role);
}

/** Two editions of the same data have their own measures, alike only in name. */
export function otherNamed({ others }: Series, name: string): Measured | undefined {
  return others.find(({ measure }) => measure.name === name);
}

/** Without a name, the measure to model. */
export function ownOrNamed(series: Series | undefined, name?: string): Measured | undefined {
  return name === undefined ? series : series && otherNamed(series, name);
}

/** Another measure's values on the series' own periods. */
export function alignedWith(series: Series, other: Measured): Float64Array {
  const offset = Math.round((series.start - other.start) / series.step);
  return series.values.map((_, i) => other.values[i + offset] ?? Number.NaN);
}

/** Any of its measures on the series' own periods. All are missing if it lacks that one. */
export function valuesOf(series: Series, measure: Measure): Float64Array {
  const other = series.others.find((each) => each.measure === measure);
  if (other) return alignedWith(series, other);
  return measure === series.measure ? series.values : series.values.map(() => Number.NaN);
}

/** The modelled one first. */
export function measuresOf({ measure, regions }: Dataset): Measure[] {
  const found = new Set([measure]);
  for (const { others } of regions) for (const other of others) found.add(other.measure);
  return [...found];
}

const views = new WeakMap<Dataset, Map<string, Dataset | undefined>>();

/** The dataset with the named measure as the one to model, in the regions that have it. Undefined if none has. */
export function withMeasure(dataset: Dataset, name: string): Dataset | undefined {
  const known = views.get(dataset) ?? new Map<string, Dataset | undefined>();
  views.set(dataset, known);
  if (!known.has(name)) {
    const measure = measuresOf(dataset).find((each) => each.name === name);
    known.set(name, measure === dataset.measure ? dataset : measure && viewOf(dataset, measure));
  }
  return known.get(name);
}

/** As `cases (age: 0-14)` is. The place's population is not that group's. */
const isOfGroup = ({ breakdown, name }: Measure): boolean => Boolean(breakdown) && /\(.+: .+\)$/.test(name);

function viewOf(dataset: Dataset, named: Measure): Dataset {
  const ownIn = ({ others }: Series): Measured | undefined => others.find((other) => other.measure === named);
  const places = dataset.regions.filter(ownIn);
  const modelled = asModelled(
    named,
    places.flatMap((series) => ownIn(series) ?? []),
    places[0].step,
  );
  const [{ measure }] = modelled;
  const regions = places.map((series, i) => {
    // Roles describe the usual measure's companions, and say nothing about this one.
    const others = series.others.filter((other) => other.measure !== named && !other.measure.role);
    const { measure: usual, start, values, fromCumulative, revisions, incomplete, suppressed } = series;
    others.push({ measure: usual, start, values, fromCumulative, revisions, incomplete, suppressed });
    const disease = measure.disease ? undefined : series.disease;
    const population = isOfGroup(measure) ? undefined : series.population;
    return { ...seriesFor(series, modelled[i]), disease, population, others };
  });
  return { ...dataset, measure, disease: measure.disease ?? dataset.disease, regions };
}
