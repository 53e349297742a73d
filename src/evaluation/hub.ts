// The hubverse format, as the CDC's COVID-19, influenza and RSV hubs take it.
import { type Cell, toCsv } from '../data/csv-export';
import { type Day, formatIsoDay, formatWeekday } from '../data/days';
import { InputError } from '../data/input-error';
import { ADMISSIONS, EMERGENCY_VISITS } from '../data/measures';
import { withMeasure } from '../data/other-measures';
import { type Dataset, findRegion, lastDay, latestDay, type Series } from '../data/series';
import { eventualWeek } from '../engine/nowcast';
import type { Fitter } from '../engine/result';
import {
  changeOutputs,
  type Output,
  peakWeekOutputs,
  quantileOutputs,
  sampleOutputs,
  type TargetKind,
  targetsOf,
} from './hub-targets';
import { observedAt } from './nowcast';
import {
  deadlineAfter,
  type ForecastRequest,
  forecastWeeks,
  lastWeekEnd,
  type WeeklyForecast,
} from './weekly-forecast';

export const HUB_HEADER =
  'reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n';

export const EVERY_TARGET = 'all';

export interface HubForecast {
  /** Without the header; empty if no region got a forecast. */
  csv: string;
  /** Regions left out, and doubts about those kept. */
  notices: string[];
}

function requireDates({ dated }: Dataset): void {
  if (!dated) throw new InputError('The forecast hubs’ format needs dates, and these data have none.');
}

/** The latest reference date that sees nothing after `asOf`: a week after the last whole week. */
export function latestReferenceDate(dataset: Dataset, asOf: Day = Number.POSITIVE_INFINITY): Day {
  requireDates(dataset);
  const longest = dataset.regions.reduce((best, series) => (lastDay(series) > lastDay(best) ? series : best));
  return lastWeekEnd(dataset, longest, Math.min(asOf, lastDay(longest))) + 7;
}

/** Daily data may go on into the first week that is forecast, and hold more than the forecast expects. */
function unusedDays(dataset: Dataset, referenceDate: Day): string[] {
  const cutOff = referenceDate - 7;
  const last = latestDay(dataset);
  return dataset.regions[0].step === 1 && last > cutOff && last < referenceDate
    ? [
        `The reports after ${formatIsoDay(cutOff)} were not used, by the hubs’ rule. The reference date ${formatIsoDay(referenceDate + 7)} uses them.`,
      ]
    : [];
}

/** Throws an InputError unless the date ends a week: a Saturday, or the day that ends the data's own weeks. */
export function checkReferenceDate(dataset: Dataset, referenceDate: Day): void {
  requireDates(dataset);
  const before = lastWeekEnd(dataset, dataset.regions[0], referenceDate);
  if (before === referenceDate) return;
  const name = formatWeekday(before);
  throw new InputError(
    `The reference date must be a ${name}, such as ${formatIsoDay(before)} or ${formatIsoDay(before + 7)}, and ${formatIsoDay(referenceDate)} is not.`,
  );
}

/** As the hubs parse it: a hyphen only between date, team and model. */
export function hubFileName(referenceDate: Day, model: string): string {
  return `${formatIsoDay(referenceDate)}-curvecast-${model.replaceAll('-', '_')}.csv`;
}

/** The targets that come from forecasts of one measure. */
interface Targets {
  dataset: Dataset;
  names: Map<string, TargetKind | 'other'>;
}

/** The dataset's own target first. Throws an InputError on one that its hub does not have. */
function targetsWanted(dataset: Dataset, further: readonly string[]): Targets[] {
  const { hub, measure } = dataset;
  const known = hub ? targetsOf(hub) : new Map<string, TargetKind>();
  const ownKind = { [ADMISSIONS.name]: 'admissions', [EMERGENCY_VISITS.name]: 'visits' }[measure.name];
  const own = [...known].find(([, kind]) => kind === ownKind);
  if (further.length === 0 && !own)
    return [{ dataset, names: new Map([[`wk inc ${measure.name}`, 'other']]) }];
  const unknown = further.find((name) => name !== EVERY_TARGET && !known.has(name));
  if (!own || unknown !== undefined) {
    const offered = [...known.keys()].map((name) => `"${name}"`).join(', ');
    throw new InputError(
      own
        ? `This hub has no target "${unknown}". It has ${offered}.`
        : 'Only the data of the CDC’s three forecast hubs have further targets.',
    );
  }
  const wanted = [...known].filter(
    ([name]) => name === own[0] || further.includes(name) || further.includes(EVERY_TARGET),
  );
  return [ADMISSIONS, EMERGENCY_VISITS].flatMap((each) => {
    const names = new Map(wanted.filter(([, kind]) => (kind === 'visits') === (each === EMERGENCY_VISITS)));
    const measured = names.size > 0 ? withMeasure(dataset, each.name) : undefined;
    if (names.size > 0 && !measured)
      throw new InputError(`These data have no ${each.name}, which "${[...names.keys()][0]}" needs.`);
    return measured ? [{ dataset: measured, names }] : [];
  });
}

function rounding({ measure }: Dataset, kind: TargetKind | 'other'): (value: number) => number {
  if (kind === 'visits') return (value) => Number(Math.min(1, value).toPrecision(6));
  if (kind !== 'other') return Math.round;
  return (value) => Number(measure.kind === 'count' ? value.toFixed(2) : value.toPrecision(6));
}

interface Forecast extends WeeklyForecast {
  dataset: Dataset;
  series: Series;
  referenceDate: Day;
  /** The eventual value of the week before the reference date. Set where further targets were asked for. */
  lastWeek?: Float64Array;
}

/** Or why the target has no rows. */
function outputsFor(kind: TargetKind | 'other', forecast: Forecast): Output[] | string {
  const { dataset, series, referenceDate, paths, lastWeek, season } = forecast;
  const round = rounding(dataset, kind);
  if (kind === 'peakSize' || kind === 'peakWeek') {
    if (typeof season !== 'object') return season ?? '';
    return kind === 'peakWeek'
      ? peakWeekOutputs(referenceDate, season.peak)
      : quantileOutputs(undefined, season.peak.sizes, round);
  }
  if (kind === 'change') {
    const { population } = series;
    if (!population || !lastWeek?.length) return 'Its population or its last week is not known.';
    return paths.flatMap((draws, horizon) =>
      changeOutputs(referenceDate, horizon, draws, lastWeek, population),
    );
  }
  const weeks = [lastWeek, ...paths].flatMap((draws, k) =>
    draws?.length ? [{ horizon: k - 1, draws }] : [],
  );
  const prefix = `${series.code}${kind[0]}`;
  return [
    ...weeks.flatMap(({ horizon, draws }) => quantileOutputs(horizon, draws, round)),
    ...(lastWeek
      ? weeks.flatMap(({ horizon, draws }) =>
          sampleOutputs(dataset.hub as string, prefix, horizon, draws, round),
        )
      : []),
  ];
}

/** A week that is still filling in has its nowcast, and one that has not been reported has its forecast. */
function lastWeekOf(
  request: ForecastRequest,
  series: Series,
  origin: Day,
  forecast: WeeklyForecast,
): Float64Array {
  if (forecast.to < origin) return forecast.originWeek;
  const { dataset, seed, reading } = request;
  const draws = eventualWeek(
    observedAt({ dataset, series, seed, reading, asOf: deadlineAfter(origin, series) }),
    origin,
    seed,
  );
  // They come sorted, and a path's first week should not follow from its number.
  return draws.map((_, k) => draws[(k * 617) % draws.length]).filter(Number.isFinite);
}

/**
 * Horizons 0 to 3 for each region, from the counts dated up to a week before the reference date. With `further`
 * targets come samples and horizon −1.
 */
export async function hubForecast(
  fitter: Fitter,
  request: Omit<ForecastRequest, 'region'>,
  regions: readonly string[],
  referenceDate: Day,
  further: readonly string[] = [],
): Promise<HubForecast> {
  checkReferenceDate(request.dataset, referenceDate);
  const origin = referenceDate - 7;
  const rowsFor = async (
    { dataset, names }: Targets,
    region: string,
  ): Promise<HubForecast & { to?: Day }> => {
    const where = dataset === request.dataset ? region : `${region}, ${dataset.measure.name}`;
    const series = findRegion(dataset, region);
    if (!series) return { csv: '', notices: [`${where}: left out. There are no reports.`] };
    const own = { ...request, dataset, region };
    const weekly = await forecastWeeks(
      fitter,
      own,
      origin,
      [...names.values()].some((kind) => kind.startsWith('peak')),
    );
    if (weekly.status === 'refused') return { csv: '', notices: [`${where}: left out. ${weekly.reason}`] };
    const lastWeek = further.length > 0 ? lastWeekOf(own, series, origin, weekly) : undefined;
    const notices = weekly.status === 'unreliable' ? [`${where}: the fit is not reliable.`] : [];
    const rows = [...names].flatMap(([name, kind]) => {
      const outputs = outputsFor(kind, { ...weekly, dataset, series, referenceDate, lastWeek });
      if (typeof outputs === 'string') notices.push(`${region}: no "${name}". ${outputs}`);
      const location = (kind !== 'other' && series.code) || series.region;
      return (typeof outputs === 'string' ? [] : outputs).map(([horizon, ...rest]): Cell[] => {
        const when =
          horizon === undefined ? ['NA', 'NA'] : [horizon, formatIsoDay(referenceDate + 7 * horizon)];
        return [formatIsoDay(referenceDate), name, ...when, location, ...rest];
      });
    });
    return { csv: toCsv(rows), notices, to: dataset === request.dataset ? weekly.to : undefined };
  };
  const parts = await Promise.all(
    targetsWanted(request.dataset, further).flatMap((targets) =>
      regions.map((region) => rowsFor(targets, region)),
    ),
  );
  const behind = parts.filter(({ to = origin }) => to <= origin - 7).length;
  const late = `The week to ${formatIsoDay(origin)} had not been reported for ${behind === 1 ? 'one region' : `${behind} regions`}, so earlier weeks were used.`;
  return {
    csv: parts.map(({ csv }) => csv).join(''),
    notices: [
      ...(behind > 0 ? [late] : []),
      ...unusedDays(request.dataset, referenceDate),
      ...parts.flatMap(({ notices }) => notices),
    ],
  };
}
