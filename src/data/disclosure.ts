// What a site or project file would reveal. It reads only the dataset, so it holds for data of any age or origin.

import { mean, sum } from '../stats/summary';
import { formatDay } from './days';
import { counted, listed, quoted } from './import/decisions';
import { InputError } from './input-error';
import type { Measure } from './measures';
import { alignedWith, measuresOf } from './other-measures';
import { matchOutlines } from './outlines';
import { type Dataset, firstDay, latestDay, type Outline, type Series } from './series';
import { FEW_CASES, isSmall, withoutSmallPlaces } from './small-places';
import { totalOf } from './sum-series';

/** Parts of a dataset that can be left out by these names, beside its measures. */
const VERSIONS = 'versions';
const FACTS = 'facts';
const MAP = 'map';
const CHOICES = 'choices';

export const SMALL_PLACE_CHOICES = ['keep', 'merge', 'hide'] as const;

export interface Withholding {
  /** The names of measures, or `versions`, `facts`, `map` or `choices`. */
  leaveOut: readonly string[];
  smallPlaces: (typeof SMALL_PLACE_CHOICES)[number];
}

export interface Disclosure {
  /** Always in, as a sentence each. */
  essentials: string[];
  /** Each can be left out by name. One that is `optIn` should be, unless the user asks for it. */
  extras: { name: string; description: string; optIn?: boolean }[];
  smallPlaces: string[];
  /** Why the data seem to describe individuals. Nothing is written then without the user's word. */
  objections: string[];
}

/** The places that contain no other. */
function smallestPlaces({ regions }: Dataset): Series[] {
  const parents = new Set(regions.map(({ parent }) => parent));
  return regions.filter(({ region }) => !parents.has(region));
}

/** By chance, so many periods with two cases or more would all be missing under one time in a thousand. */
const MISSING_PAIRS = 7;

/** Whether each only ever has one case or none, as in a diary of symptoms, where a place would often have had two. */
function areDiaries(places: Series[]): boolean {
  const counts = places.map(({ values }) => values.filter(Number.isFinite));
  if (counts.length < 2 || counts.some((each) => each.some((count) => count !== 0 && count !== 1)))
    return false;
  const pairsDue = counts.map((each) => {
    const none = 1 - mean(each);
    return each.length * (1 - none + (none * Math.log(none) || 0)) || 0;
  });
  return sum(pairsDue) >= MISSING_PAIRS;
}

/** Counties, states and countries are known to be places. Any other name could be an address or a person. */
function individualsAmong(dataset: Dataset): string[] {
  if (dataset.measure.kind !== 'count') return [];
  const unknown = smallestPlaces(dataset).filter(
    ({ level, population = 0 }) => level === 'region' && population < 1000,
  );
  if (areDiaries(unknown))
    return ['The regions look like individuals: none ever has more than one case at a time.'];
  const totals = unknown.map(({ values }) => totalOf(values)).filter((total) => total > 0);
  const [tiny, small] = [3, FEW_CASES].map((limit) => totals.filter((total) => total < limit).length);
  if (totals.length < 2 || (tiny <= totals.length / 2 && small <= 0.8 * totals.length)) return [];
  return [
    `The regions look like individuals or households: ${small} of ${totals.length} have fewer than ${FEW_CASES} cases.`,
  ];
}

/** A patient's detail has a value only on days with a case, and often that one case's. Or it is as long as a phone number. */
function looksPersonal({ regions }: Dataset, measure: Measure): boolean {
  const seen = { all: 0, withoutCases: 0, ofOneCase: 0, long: 0, gaps: 0 };
  for (const series of regions) {
    const other = series.others.find((each) => each.measure === measure);
    const values = other ? alignedWith(series, other) : [];
    for (const [i, value] of values.entries()) {
      if (Number.isNaN(value)) {
        seen.gaps++;
        continue;
      }
      seen.all++;
      if (!(series.values[i] > 0)) seen.withoutCases++;
      if (series.values[i] === 1) seen.ofOneCase++;
      if (value >= 1e9 && value < values[i - 1]) seen.long++;
    }
  }
  return (
    seen.long > seen.all / 5 || (seen.withoutCases === 0 && seen.gaps > 0 && seen.ofOneCase > seen.all / 10)
  );
}

function detailsAmong(dataset: Dataset): string[] {
  const suspects = measuresOf(dataset)
    .slice(1)
    .filter((measure) => !measure.role && !measure.breakdown && looksPersonal(dataset, measure));
  if (suspects.length === 0) return [];
  return [
    `These look like patients’ own details, and not counts: ${suspects.map(({ name }) => quoted(name)).join(', ')}.`,
  ];
}

function extrasOf(dataset: Dataset): Disclosure['extras'] {
  const { regions, outlines, recipe } = dataset;
  const filters = recipe?.flatMap(({ options }) => options.where ?? []).map(quoted) ?? [];
  const facts = new Set(
    regions.flatMap(({ covariates = {}, interventions = [] }) => [
      ...Object.keys(covariates),
      ...interventions.map(({ label }) => `the date of ${quoted(label)}`),
    ]),
  );
  const hasVersions = regions.some((series) => [series, ...series.others].some(({ revisions }) => revisions));
  return [
    ...measuresOf(dataset)
      .slice(1)
      .map(({ name, breakdown }) => ({ name, description: `The measure ${quoted(name)}`, optIn: breakdown })),
    ...(hasVersions
      ? [{ name: VERSIONS, description: 'When each count was reported, which the nowcast needs' }]
      : []),
    ...(facts.size > 0
      ? [{ name: FACTS, description: `Facts about regions: ${[...facts].join(', ')}` }]
      : []),
    ...(outlines
      ? [{ name: MAP, description: `Your map: ${counted(outlines.length, 'outline')} with their names` }]
      : []),
    ...(recipe
      ? [
          {
            name: CHOICES,
            description: `For updates, the names of the columns that were read${filters.length > 0 ? `, and the filters ${filters.join(', ')}` : ''}`,
          },
        ]
      : []),
  ];
}

export function disclosureOf(dataset: Dataset): Disclosure {
  const { regions, measure, dated, title, credit } = dataset;
  const first = firstDay({ regions });
  const last = latestDay(dataset);
  const names = listed(regions.map(({ region }) => quoted(region)));
  return {
    essentials: [
      `${regions[0].step === 1 ? 'Daily' : 'Weekly'} ${measure.name} from ${formatDay(first, dated)} to ${formatDay(last, dated)}`,
      `${counted(regions.length, 'region')}${regions.some(({ population }) => population) ? ' with populations' : ''}: ${names}`,
      `The title ${quoted(title)} and the credit ${quoted(credit)}`,
    ],
    extras: extrasOf(dataset),
    smallPlaces: smallestPlaces(dataset)
      .filter(isSmall)
      .map(({ region }) => region),
    objections: [...individualsAmong(dataset), ...detailsAmong(dataset)],
  };
}

function without(series: Series, leaveOut: readonly string[]): Series {
  const kept = leaveOut.includes(VERSIONS) ? { revisions: undefined } : {};
  return {
    ...series,
    ...kept,
    ...(leaveOut.includes(FACTS) && { covariates: undefined, interventions: undefined }),
    others: series.others
      .filter(({ measure }) => !leaveOut.includes(measure.name))
      .map((other) => ({ ...other, ...kept })),
  };
}

/** A blank area says less than a hole in the map. But where places are households, their outlines are homes. */
function outlinesFor(dataset: Dataset, regions: Series[]): Outline[] | undefined {
  const { outlines } = dataset;
  if (!outlines || individualsAmong(dataset).length === 0) return outlines;
  const shown = matchOutlines(outlines, regions);
  return outlines.filter((_, i) => shown[i]);
}

/** What stays out until the user asks for it. */
export function optInNames(dataset: Dataset): string[] {
  return extrasOf(dataset).flatMap(({ name, optIn }) => (optIn ? [name] : []));
}

/** Throws an InputError on an unknown name, as a slip there would publish what was meant to stay out. */
export function withheld(dataset: Dataset, { leaveOut, smallPlaces }: Withholding): Dataset {
  const names = extrasOf(dataset).map(({ name }) => name);
  const unknown = leaveOut.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const offered =
      names.length > 0
        ? `Only ${listed(names.map(quoted))} can be.`
        : 'These data hold nothing but their counts.';
    throw new InputError(`There is no ${quoted(unknown)} to leave out. ${offered}`);
  }
  const all = dataset.regions.map((series) => without(series, leaveOut));
  const regions = smallPlaces === 'keep' ? all : withoutSmallPlaces(all, smallPlaces);
  if (regions.length === 0) throw new InputError(`No place is left: each has fewer than ${FEW_CASES} cases.`);
  return {
    ...dataset,
    regions,
    outlines: leaveOut.includes(MAP) ? undefined : outlinesFor(dataset, regions),
    recipe: leaveOut.includes(CHOICES) ? undefined : dataset.recipe,
    defaultRegion: regions.find(({ region }) => region === dataset.defaultRegion)?.region,
  };
}
