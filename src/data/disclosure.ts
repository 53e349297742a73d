// What a site or project file would reveal. It reads only the dataset, so it holds for data of any age or origin.

import { isCaseList, withinCases } from './case-lists';
import { formatDay } from './days';
import { withoutSpecks } from './homes-on-map';
import { counted, listed, quoted } from './import/decisions';
import { individualsAmong, mayNamePeople, signsOfIndividuals } from './individuals';
import { InputError } from './input-error';
import type { Measure } from './measures';
import { measuresOf } from './other-measures';
import { matchOutlines } from './outlines';
import { namesCase, namesPerson } from './personal-text';
import { recoverable } from './recoverable';
import {
  type Dataset,
  FILE_EXTENSION,
  findRegion,
  firstDay,
  latestDay,
  type Outline,
  type Recipe,
  type Series,
} from './series';
import { areFew, FEW_CASES, isPool, isSmall, smallestPlaces } from './small-places';
import { totalOf } from './sum-series';
import { withoutSuppressedVersions } from './suppressed-versions';
import type { Withholding } from './withholding';
import { withoutSmallPlaces } from './without-small-places';

/** Parts of a dataset that can be left out by these names, beside its measures. */
const VERSIONS = 'versions';
const FACTS = 'facts';
const MAP = 'map';
const CHOICES = 'choices';

const MOST_NAMES = 200;

export interface Disclosure {
  /** Always in, as a sentence each. */
  essentials: string[];
  /** Each can be left out by name. One that is `optIn` should be, unless the user asks for it. */
  extras: { name: string; description: string; optIn?: boolean }[];
  smallPlaces: string[];
  /** What may go out unawares, such as what was held back but follows from the rest. */
  warnings: string[];
  /** Why the data seem to describe individuals. Nothing is written then without the user's word. */
  objections: string[];
}

/** Merging or hiding places goes by the main counts, so a rare disease beside them needs a word of its own. */
function describeMeasure(dataset: Dataset, measure: Measure): string {
  const hasFew = ({ others }: Series): boolean =>
    others.some((other) => other.measure === measure && areFew(other.values));
  const few = measure.kind === 'count' ? smallestPlaces(dataset).filter(hasFew) : [];
  const where = listed(few.map(({ region }) => quoted(region)));
  return `The measure ${quoted(measure.name)}${where && `, which adds up to under ${FEW_CASES} in ${where}`}`;
}

function describeRecipe(recipe: Recipe): string {
  const texts = {
    filters: recipe.flatMap(({ options }) => options.where ?? []),
    sheets: recipe.flatMap(({ options }) => options.sheet ?? []),
    'second files': recipe.flatMap(({ file }) => file ?? []),
  };
  const more = Object.entries(texts).map(([kind, all]) =>
    all.length > 0 ? `, and the ${kind} ${all.map(quoted).join(', ')}` : '',
  );
  return `For updates, the names of the columns that were read${more.join('')}`;
}

function extrasOf(dataset: Dataset): Disclosure['extras'] {
  const { regions, outlines, recipe } = dataset;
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
      .map((measure) => ({
        name: measure.name,
        description: describeMeasure(dataset, measure),
        optIn: measure.breakdown,
      })),
    ...(hasVersions
      ? [{ name: VERSIONS, description: 'When each count was reported, which the nowcast needs' }]
      : []),
    ...(facts.size > 0
      ? [{ name: FACTS, description: `Facts about regions: ${[...facts].join(', ')}` }]
      : []),
    ...(outlines
      ? [{ name: MAP, description: `Your map: ${counted(outlines.length, 'outline')} with their names` }]
      : []),
    ...(recipe ? [{ name: CHOICES, description: describeRecipe(recipe) }] : []),
  ];
}

/** A credit that was typed may rightly name its author. */
function namesInLabels(dataset: Dataset): string[] {
  const { title, credit } = dataset;
  const isPersonal = (label: string): boolean =>
    namesPerson(label.replace(/[_-]+/g, ' ')) || namesCase(label);
  if (FILE_EXTENSION.test(credit) && isPersonal(credit.replace(FILE_EXTENSION, '')))
    return [`The credit is the file’s name, ${quoted(credit)}, and may name a person.`];
  return [
    ...(isPersonal(title) ? [`The title ${quoted(title)} may name a person.`] : []),
    ...measuresOf(dataset).flatMap(({ name }) =>
      namesCase(name) ? `The measure ${quoted(name)} may name a person.` : [],
    ),
  ];
}

/** `whole` is the dataset before anything was held back. */
export function disclosureOf(dataset: Dataset, whole = dataset): Disclosure {
  const { regions, measure, dated, title, credit } = dataset;
  const first = firstDay({ regions });
  const last = latestDay(dataset);
  const wereSmall = new Set(
    whole.regions.filter((series) => isSmall(series) && !isPool(series)).map(({ region }) => region),
  );
  // Any name but a known place's could be a slip that names a person.
  const areKnown = regions.every(({ code }) => code);
  const names = listed(
    regions.map(({ region }) => quoted(region)),
    'and',
    areKnown ? undefined : MOST_NAMES,
  );
  return {
    essentials: [
      `${regions[0].step === 1 ? 'Daily' : 'Weekly'} ${measure.name} from ${formatDay(first, dated)} to ${formatDay(last, dated)}`,
      `${counted(regions.length, 'region')}${regions.some(({ population }) => population) ? ' with populations' : ''}: ${names}`,
      `The title ${quoted(title)} and the credit ${quoted(credit)}`,
    ],
    extras: extrasOf(dataset),
    smallPlaces: smallestPlaces(dataset)
      // A place stays small when its counts are left out, as its rate shows them.
      .filter((series) => isSmall(series) || wereSmall.has(series.region))
      .map(({ region }) => region),
    warnings: [...recoverable(dataset, whole), ...mayNamePeople(dataset), ...namesInLabels(dataset)],
    objections: signsOfIndividuals(dataset, whole),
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
  if (!outlines) return undefined;
  if (individualsAmong(dataset).length === 0) return withoutSpecks(outlines, dataset.regions);
  const shown = matchOutlines(outlines, regions);
  return outlines.filter((_, i) => shown[i]);
}

/** The choices that a later update could not tell from the data. It can tell which measures they lack. */
export function lastingOf({ leaveOut, smallPlaces }: Withholding): Withholding | undefined {
  const parts = [VERSIONS, FACTS, MAP, CHOICES].filter((name) => leaveOut.includes(name));
  return parts.length > 0 || smallPlaces !== 'keep' ? { leaveOut: parts, smallPlaces } : undefined;
}

/** What hiding or merging did, as a sentence each. A place that was taken for a total may be none. */
export function changesToPlaces(dataset: Dataset, whole: Dataset): string[] {
  const gone = whole.regions.filter((series) => !findRegion(dataset, series.region) && !isPool(series));
  const lowered = dataset.regions.filter((series) => {
    const before = findRegion(whole, series.region);
    return before && !isPool(series) && totalOf(series.values) < totalOf(before.values);
  });
  const names = (regions: Series[]): string => listed(regions.map(({ region }) => quoted(region)));
  return [
    ...(gone.length > 0 ? [`Kept back as small: ${names(gone)}.`] : []),
    ...(lowered.length > 0 ? [`Read as totals, and lowered by their cases: ${names(lowered)}.`] : []),
  ];
}

export const partNames = (dataset: Dataset): string[] => extrasOf(dataset).map(({ name }) => name);

/** The parts and small places that an earlier release of the data did not show, perhaps on purpose. */
export function newlyShown(dataset: Dataset, earlier: Dataset): string[] {
  const had = partNames(earlier);
  return [
    // Versions come by themselves, with the second export.
    ...partNames(dataset).filter((name) => !had.includes(name) && name !== VERSIONS),
    ...smallestPlaces(dataset)
      .filter((series) => isSmall(series) && !findRegion(earlier, series.region))
      .map(({ region }) => region),
  ];
}

/** The measures that an update brings. They may have been left out on purpose. */
export function newMeasures(dataset: Dataset, earlier: Dataset): string[] {
  const had = measuresOf(earlier).map(({ name }) => name);
  return measuresOf(dataset)
    .slice(1)
    .flatMap(({ name }) => (had.includes(name) ? [] : name));
}

/** What stays out until the user asks for it. */
export function optInNames(dataset: Dataset): string[] {
  return extrasOf(dataset).flatMap(({ name, optIn }) => (optIn ? [name] : []));
}

/** Throws an InputError on an unknown name, as a slip there would publish what was meant to stay out. */
export function withheld(dataset: Dataset, { leaveOut, smallPlaces }: Withholding): Dataset {
  const names = partNames(dataset);
  const unknown = leaveOut.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const offered =
      names.length > 0
        ? `Only ${listed(names.map(quoted))} can be.`
        : 'These data hold nothing but their counts.';
    throw new InputError(`There is no ${quoted(unknown)} to leave out. ${offered}`);
  }
  // Before any counts go that show which places are small.
  const places = smallPlaces === 'keep' ? dataset.regions : withoutSmallPlaces(dataset.regions, smallPlaces);
  const large = withoutSuppressedVersions(dataset, places);
  const hidesCases = smallPlaces !== 'keep' && isCaseList(dataset);
  const regions = (hidesCases ? withinCases(large, dataset.regions) : large).map((series) =>
    without(series, leaveOut),
  );
  if (regions.length === 0) throw new InputError(`No place is left: each has fewer than ${FEW_CASES} cases.`);
  return {
    ...dataset,
    regions,
    outlines: leaveOut.includes(MAP) ? undefined : outlinesFor(dataset, regions),
    recipe: leaveOut.includes(CHOICES) ? undefined : dataset.recipe,
    defaultRegion: regions.find(({ region }) => region === dataset.defaultRegion)?.region,
  };
}
