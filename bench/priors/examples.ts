// Past forecasts and their outcomes, in each of the situations that users bring.
import { type Day, seasonOf, weekEnding } from '../../src/data/days';
import { withMeasure } from '../../src/data/other-measures';
import { ENDEMIC_FROM, type SeasonalDisease } from '../../src/data/seasonal';
import { type Dataset, dayAt, type Series, totalBetween } from '../../src/data/series';
import { resolveRequest } from '../../src/engine/request';
import { deadlineAfter } from '../../src/evaluation/weekly-forecast';
import type { FitInput } from '../../src/models/contract';
import { HORIZONS } from '../../src/models/ensemble/forecaster';
import { settings } from '../../src/models/ensemble/info';
import { type Standing, standingOf } from '../../src/models/ensemble/prior/inputs';
import { LEARNT_SEASONS } from '../../src/models/ensemble/prior/load';
import { type Problem, prepare } from '../../src/models/ensemble/problem';
import { toLevel } from '../../src/models/ensemble/scale';
import { walk } from '../../src/models/ensemble/train';
import { resolveSettings } from '../../src/models/settings';
import { observe } from '../../src/observation/observe';
import { fluAsPublished, fromSeptember } from '../../src/testing/seasons';
import { loadShared } from '../../src/testing/shared-data';

export interface Example {
  disease: SeasonalDisease;
  region: string;
  day: Day;
  standing: Standing;
  /** By horizon: the outcome's level less the median forecast, and the forecast's spread and weight. */
  errors: number[];
  spreads: number[];
  sizes: number[];
}

/** Regions of one measure. */
export interface Group {
  disease: SeasonalDisease;
  regions: Series[];
  weight: number;
}

/** Each counts for its weight, however many examples it has. */
export interface ExampleSet {
  examples: Example[];
  weight: number;
}

/** A week counts by this power of its size: less than a score gives it, as small ones teach too. */
const SIZE_POWER = 0.7;
const WEIGHT_OF = { influenza: 1, rsv: 1, 'covid-19': 0.7 };
const AREAS_OF = ['Ohio', 'Texas', 'Georgia', 'Oregon', 'New York'];

const revised = <One extends Pick<Series, 'measure' | 'revisions'>>(one: One): One => ({
  ...one,
  revisions: undefined,
  measure: { ...one.measure, usualRevisions: undefined },
});
const alone = (series: Series): Series => ({ ...revised(series), others: [] });

/** The forecasts made in the problem's last weeks, by default in all. */
function examplesIn(
  problem: Problem,
  disease: SeasonalDisease,
  outcomes: Series[],
  lastWeeks = Infinity,
): Example[] {
  const examples: Example[] = [];
  for (const week of walk(problem)) {
    if (!week || week.left >= lastWeeks) continue;
    const day = problem.end - 7 * week.left;
    if (day < ENDEMIC_FROM || !LEARNT_SEASONS.includes(seasonOf(day))) continue;
    problem.regions.forEach((series, i) => {
      const issued = week.own.horizons.map(({ latest }) => latest);
      if (Number.isNaN(issued[0].median[i])) return;
      const { region, measure } = series;
      const later = outcomes.find((each) => each.region === region) as Series;
      const outcome = (weeks: number): number =>
        toLevel(observe(series, problem.reading).scale * totalBetween(later, ...weekEnding(day + 7 * weeks)));
      examples.push({
        ...{ disease, region, day },
        standing: standingOf(week.own, week.leader, i, disease, measure),
        errors: HORIZONS.map((weeks, k) => outcome(weeks) - issued[k].median[i]),
        spreads: issued.map(({ spread }) => spread[i]),
        sizes: issued.map(({ median, start }) => Math.exp((SIZE_POWER * (median[i] + start[i])) / 2)),
      });
    });
  }
  return examples;
}

function examplesOf(disease: SeasonalDisease, regions: Series[], outcomes: Series[]): Example[] {
  if (!regions.some(({ values }) => values.some((value) => value > 0))) return [];
  const context = { disease, dated: true };
  const input = {
    ...context,
    regions,
    reading: { dated: true },
    settings: resolveSettings(settings, {}, context),
  };
  const examples = examplesIn(prepare(input as FitInput<typeof settings>), disease, outcomes);
  if (regions[0].measure.kind === 'count') return examples;
  // The size of a share's counts is only a guess, so its regions count alike.
  for (const { region } of regions) {
    const own = examples.filter((example) => example.region === region);
    const mean = own.reduce((sum, { sizes }) => sum + sizes[0], 0) / own.length;
    for (const example of own) example.sizes = example.sizes.map((size) => size / mean);
  }
  return examples;
}

/** Pooled or alone, with all the history or one season of it, and with emergency visits where there are any. */
function situationsOf({ disease, regions, weight }: Group): ExampleSet[] {
  const plain = regions.map(alone);
  const young = LEARNT_SEASONS.map((season) =>
    plain.map((series) => fromSeptember(series, season)).filter(({ values }) => values.length > 20),
  );
  const of = (some: Series[]): Example[] => examplesOf(disease, some, regions);
  const informed = regions.map((series) => ({ ...revised(series), others: series.others.map(revised) }));
  return [
    { examples: of(plain), weight },
    { examples: plain.flatMap((series) => of([series])), weight },
    { examples: young.flatMap(of), weight },
    { examples: young.flat().flatMap((series) => of([series])), weight: 1.3 * weight },
    ...(regions[0].measure.kind === 'count' ? [{ examples: of(informed), weight: 3 * weight }] : []),
  ];
}

/** Each week's forecast from that week's own version of the data, with emergency visits and without. */
async function asPublished(dataset: Dataset): Promise<ExampleSet[]> {
  const disease = dataset.disease as SeasonalDisease;
  const state = dataset.regions.find(({ level }) => level === 'state') as Series;
  const [informed, plain] = [1, 0.5].map(
    (share): ExampleSet => ({ examples: [], weight: share * WEIGHT_OF[disease] }),
  );
  for (const asOf of Array.from(state.values, (_, i) => dayAt(state, i))) {
    const publishedBy = deadlineAfter(asOf, state);
    if (!state.revisions?.published.some((day) => day > asOf && day <= publishedBy)) continue;
    const request = {
      dataset,
      region: state.region,
      model: 'ensemble',
      seed: 1,
      horizon: 0,
      asOf,
      publishedBy,
    };
    const { input } = await resolveRequest(request).load();
    const problem = prepare(input as FitInput<typeof settings>);
    if (problem.end !== asOf) continue;
    informed.examples.push(...examplesIn(problem, disease, dataset.regions, 1));
    plain.examples.push(...examplesIn({ ...problem, indicator: undefined }, disease, dataset.regions, 1));
  }
  return [informed, plain];
}

/** The states' admissions and emergency visits, and Europe's influenza-like illness. */
export async function loadGroups(): Promise<Group[]> {
  const groups: Group[] = [];
  for (const id of ['cdc-flu', 'cdc-rsv', 'cdc-covid']) {
    const dataset = await loadShared(id);
    const disease = dataset.disease as SeasonalDisease;
    for (const { regions } of [dataset, withMeasure(dataset, 'emergency visits') as Dataset]) {
      const states = regions.filter(({ level }) => level === 'state');
      groups.push({ disease, regions: states, weight: WEIGHT_OF[disease] });
    }
  }
  const { regions } = withMeasure(await loadShared('ecdc'), 'ILI consultations') as Dataset;
  return [...groups, { disease: 'influenza', regions, weight: 0.7 }];
}

export async function exampleSets(groups: Group[]): Promise<ExampleSet[]> {
  const visits = await loadShared('cdc-visits');
  const areas = ['influenza visits', 'RSV visits', 'COVID-19 visits'].map((name): ExampleSet => {
    const { regions, disease } = withMeasure(visits, name) as Dataset;
    const states = AREAS_OF.map((state) => regions.filter(({ parent }) => parent === state).map(alone));
    return {
      examples: states.flatMap((own) => examplesOf(disease as SeasonalDisease, own, own)),
      weight: WEIGHT_OF[disease as SeasonalDisease],
    };
  });
  const versioned = [await fluAsPublished(), await loadShared('cdc-rsv'), await loadShared('cdc-covid')];
  const published = await Promise.all(versioned.map(asPublished));
  return [...groups.flatMap(situationsOf), ...areas, ...published.flat()];
}
