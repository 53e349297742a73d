import { knownAsOf } from '../data/as-of';
import { type Day, formatDay } from '../data/days';
import type { Disease } from '../data/diseases';
import { InputError } from '../data/input-error';
import { isStockOrItsShare } from '../data/measures';
import { climateOf, findRegion, latestDay, peersOf, type ReadingChoices, type Series } from '../data/series';
import { type FitInput, Refusal, type TransmissionChange, unmetNeed } from '../models/contract';
import { modelInfo } from '../models/registry';
import { type Overrides, resolveSettings, type Settings, type SettingsSchema } from '../models/settings';
import type { peerDelays } from '../observation/peer-delays';
import { readingFor } from '../observation/reading';
import type { Window } from './bands';
import type { Correction } from './correction';
import { type ReportsRequest, situationOf } from './situation';

export const MAX_HORIZON = 60;

export interface FitRequest extends ReportsRequest {
  model: string;
  /** Days to project beyond the as-of date. */
  horizon: number;
  seed: number;
  /** Replaces the region's own. */
  population?: number;
  settings?: Overrides;
  reading?: ReadingChoices;
  changes?: readonly TransmissionChange[];
  /** Spans whose totals are wanted as full distributions, in `totals`. Series are extended to cover them. */
  windows?: readonly Window[];
  /** The series to total over the windows; `cases` by default. */
  windowSeries?: string;
  /** Summarise series from the as-of date on only, without paths or samples: for work on many regions. */
  brief?: boolean;
  /** Summarise only the first few draws, without diagnostics, to keep up with a slider. The posterior is the same, and is cached. */
  rough?: boolean;
  /** Leave out all but the last two weeks of the past, for a caller that has it already. */
  withoutPast?: boolean;
  /** How far back the series are wanted, where a model can go further than it does by default. */
  showFrom?: Day;
  /** Adds `season` to the result. */
  season?: boolean;
  /** A value per period, for `crossing`. */
  threshold?: number;
  /** From the model's record; see `correctingFitter`. */
  correction?: Correction;
  /** `lastDraw` of an earlier result. The fit is then a quick preview, neither cached nor reproducible. */
  warmStart?: Float64Array;
}

/** The part of a request that decides the posterior. */
export interface FitSpec {
  model: string;
  seed: number;
  input: FitInput;
  warmStart?: Float64Array;
  /** As in the model's info. Workers do not load the registry. */
  published?: boolean;
  spreads?: boolean;
}

/** Why Re says no more than which way the counts go. */
export type ReFlaw = 'placeholder' | 'no-spread';

export function reFlawOf({ model, settings }: FitRequest, disease: Disease): ReFlaw | undefined {
  if (disease === 'non-contagious') return 'no-spread';
  const isUnset = 'generationMean' in modelInfo(model).settings && !settings?.generationMean;
  return disease === 'custom' && isUnset ? 'placeholder' : undefined;
}

/** The part of a request that decides what is made of the posterior. */
export type SummarySpec = Pick<
  FitRequest,
  | 'region'
  | 'horizon'
  | 'changes'
  | 'windows'
  | 'windowSeries'
  | 'brief'
  | 'rough'
  | 'withoutPast'
  | 'showFrom'
  | 'correction'
  | 'season'
  | 'threshold'
> & { settings?: Settings<SettingsSchema>; reFlaw?: ReFlaw };

export interface ResolvedRequest {
  /** Equal for requests on one dataset that share a posterior. */
  key: string;
  joint: boolean;
  /** It begins from a warm start, so it is neither shared nor kept. */
  isPreview: boolean;
  /** Copies the data, so call it only if the posterior is not at hand. */
  fit(delaysOf?: typeof peerDelays): FitSpec;
  /** `fit` with the peers' reporting delays, whose code is fetched only for data with versions. */
  load(): Promise<FitSpec>;
  summary: SummarySpec;
}

/** Corrections make the odd count negative, but not so many. A code for a missing count has one value or two. */
const NEGATIVE = { share: 0.2, fewest: 8, values: 3 };

function areDifferences({ values, fromCumulative }: Series): boolean {
  const negative = fromCumulative ? [] : values.filter((value) => value < 0);
  return (
    negative.length >= Math.max(NEGATIVE.fewest, NEGATIVE.share * values.length) &&
    new Set(negative).size >= NEGATIVE.values
  );
}

/** Throws an InputError for a malformed request, and a Refusal if the model cannot serve this kind of series. */
export function resolveRequest(request: FitRequest): ResolvedRequest {
  const { dataset, model, from, horizon, seed, population } = request;
  const { dated } = dataset;
  const series = findRegion(dataset, request.region);
  if (!series) throw new InputError(`${dataset.title} has no region "${request.region}".`);
  const { region } = series;
  if (!Number.isInteger(horizon) || horizon < 0 || horizon > MAX_HORIZON) {
    throw new InputError(`The horizon must be a whole number of days from 0 to ${MAX_HORIZON}.`);
  }
  const info = modelInfo(model);
  const situation = situationOf(request);
  const { disease } = situation;
  const asked = resolveSettings(info.settings, request.settings ?? {}, { disease, dated });
  const need = unmetNeed(info, series);
  if (need) throw new Refusal(`“${info.name}” needs ${need}.`);

  if (areDifferences(series))
    throw new Refusal(
      'These numbers are often negative, as differences such as excess deaths are. Choose the column of what was counted.',
    );

  const late = info.projectionSettings?.(situation) ?? [];
  const overrides = Object.fromEntries(
    Object.entries(request.settings ?? {}).filter(([name]) => !late.includes(name)),
  );
  const settings = resolveSettings(info.settings, overrides, { disease, dated });
  const warmStart = late.length > 0 ? undefined : request.warmStart;
  const climate = climateOf(dataset, series, request.asOf);

  const joint = info.joint?.(settings, situation) ?? false;
  const members = joint ? peersOf(dataset, series) : [series];
  const end = latestDay({ regions: members });
  const asOf = Math.min(request.asOf ?? end, end);
  const publishedBy = request.publishedBy ?? request.asOf ?? Number.POSITIVE_INFINITY;
  if (asOf < series.start)
    throw new Refusal(`Reports begin on ${formatDay(series.start, dated)}, after the as-of date.`);
  const { published = [], predated, through } = series.revisions ?? {};
  if (publishedBy < published[0] && !predated && through === undefined)
    throw new Refusal(
      `These reports were first published on ${formatDay(published[0], dated)}, after the as-of date.`,
    );
  if (from !== undefined && from > asOf) throw new Refusal('The first day to fit is after the last.');

  const known = (member: Series): Series => ({
    ...knownAsOf(member, asOf, publishedBy),
    population: member === series ? (population ?? member.population) : member.population,
  });
  const specOf = (delaysOf?: typeof peerDelays): FitSpec => {
    const regions = members.map(known);
    const consults = !joint && info.consultsPeers?.(settings, situation);
    const peers = consults
      ? peersOf(dataset, series).map((peer) => (peer === series ? regions[0] : known(peer)))
      : undefined;
    const reading = readingFor(dataset, request.reading, delaysOf?.(dataset, series, asOf, publishedBy));
    const chosen = info.chosen?.(situation) ?? {};
    return {
      model,
      seed,
      warmStart,
      published: info.published,
      spreads: info.spreads,
      input: {
        regions,
        peers,
        chosen,
        reading,
        from,
        asOf,
        dated,
        disease,
        climate,
        settings,
        overrides,
      },
    };
  };
  const changes = isStockOrItsShare(series.measure) ? undefined : request.changes;
  const { windows, windowSeries, brief, rough, withoutPast, showFrom, correction, season, threshold } =
    request;
  return {
    key: JSON.stringify([
      [model, joint, members[0].region, from, asOf, series.revisions && publishedBy, seed, disease, climate],
      [
        population && [region, population],
        Object.entries(overrides).sort(),
        warmStart !== undefined,
        request.reading,
      ],
    ]),
    joint,
    isPreview: warmStart !== undefined,
    fit: specOf,
    load: async () => specOf(series.revisions && (await import('../observation/peer-delays')).peerDelays),
    summary: {
      region,
      horizon,
      changes,
      windows,
      windowSeries,
      brief,
      rough,
      withoutPast,
      showFrom,
      correction,
      season,
      threshold,
      settings: late.length > 0 ? asked : undefined,
      reFlaw: reFlawOf(request, disease),
    },
  };
}
