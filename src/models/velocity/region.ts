import { type Day, formatDay } from '../../data/days';
import { seriesFor, withRole } from '../../data/other-measures';
import { type Intervention, indexAt, runningTotal, type Series } from '../../data/series';
import { hasDoubtfulTotal } from '../../observation/exact-counts';
import { observe } from '../../observation/observe';
import { sum } from '../../stats/summary';
import { type FitInput, Refusal } from '../contract';
import { dayFor, type RegionDays } from '../region-days';
import { refuseIfStale } from '../stale';
import { type History, historyOf, LEAD_IN } from './history';
import type { settings } from './info';
import { FEWEST_DAYS, latestUsable } from './interventions';
import type { Velocities } from './region-chain';
import { velocitiesOf } from './velocities';

/** A line describes the first weeks of an epidemic. Past `whole` days, only the `recent` ones are fitted. */
const WINDOW = { whole: 60, recent: 28, longest: 365 };
/** A backlog in these last days would decide the trend. */
const RECENT_DAYS = 7;

export interface Region extends Velocities {
  name: string;
  /** The first and last fitted days. `from` is t = 1. */
  from: Day;
  to: Day;
  /** The day on which the total reached the starting threshold. */
  epidemicStart: Day;
  /** The index of `from` in the histories. */
  offset: number;
  /** The running total on the fitted days. */
  totals: Float64Array;
  cases: History;
  deaths?: History;
  population?: number;
  covariates?: Record<string, number>;
  intervention?: Intervention;
  notices: string[];
}

type Input = FitInput<typeof settings>;

/** Throws a Refusal if the region has too little to fit. */
export function prepareRegion(series: Series, input: Input, edits: RegionDays): Region {
  const { dated } = input;
  const { first, last, reached, notices } = chooseWindow(series, input);
  const from = series.start + first;
  const to = series.start + last;
  const observed = observe(series, input.reading);
  const cases = historyOf(observed);
  const repaired = totalsOf(cases).slice(first, last + 1);
  const asReported =
    first === reached && !hasDoubtfulTotal(observed, last - RECENT_DAYS) && isRegular(series, cases, first);
  const totals = asReported ? runningTotal(series.values).slice(first, last + 1) : repaired;
  const velocities = velocitiesOf(totals);
  if (velocities.logVelocity.filter(Number.isFinite).length < FEWEST_DAYS) {
    throw new Refusal(
      `The total has hardly grown since ${formatDay(from, dated)}, so there is no trend to follow.`,
    );
  }

  const intervention = chooseIntervention(series, edits, to, dated, notices);
  const died = withRole(series, 'deaths');
  const observedDeaths = died && observe(seriesFor(series, died), { dated });
  const deaths = observedDeaths && historyOf(observedDeaths);
  const fits = series.population !== undefined && series.population > repaired[last - first];
  if (!fits) {
    const cause = series.population === undefined ? 'is not known' : 'is no larger than the total reported';
    notices.push(`The population ${cause}, so the projection ignores that people to infect run out.`);
  }
  const hasDeaths = deaths !== undefined && deaths.last >= first;
  if (!hasDeaths) notices.push('These data have no recent reports of deaths, so none are projected.');
  else if (observedDeaths?.findings.some(({ index }) => index >= first))
    notices.push('Late, bunched or revised reports of deaths were evened out before fitting.');
  return {
    ...velocities,
    name: series.region,
    from,
    to,
    epidemicStart: series.start + reached,
    offset: LEAD_IN + first,
    totals,
    cases,
    deaths: hasDeaths ? deaths : undefined,
    population: fits ? series.population : undefined,
    covariates: series.covariates,
    intervention,
    daysBefore: Math.max(0, (intervention?.day ?? to) - from + 1),
    notices,
  };
}

/** On the series' grid. */
function totalsOf({ counts, earlier }: History): Float64Array {
  return runningTotal(counts)
    .subarray(LEAD_IN)
    .map((total) => total + earlier);
}

/** Indices in the series: the first and last to fit, and the one on which the epidemic starts. */
function chooseWindow(
  series: Series,
  { from, asOf, reading, settings: { startCases } }: Input,
): { first: number; last: number; reached: number; notices: string[] } {
  const observed = observe(series, reading);
  const history = historyOf(observed);
  const { last } = history;
  const repaired = totalsOf(history);
  const reported = runningTotal(series.values);
  const reached = reported.findIndex((total, i) => total >= startCases && repaired[i] > 0);
  if (reached < 0) {
    throw new Refusal(
      `This model starts once the total reaches ${startCases}, which it has not. Lower “Epidemic starts at” (startCases) to fit a smaller outbreak.`,
    );
  }
  refuseIfStale(observed, series.start + last, asOf);

  const notices: string[] = [];
  let first = Math.max(reached, from === undefined ? 0 : indexAt(series, from));
  if (last - first + 1 > (from === undefined ? WINDOW.whole : WINDOW.longest)) {
    const kept = from === undefined ? WINDOW.recent : WINDOW.longest;
    first = last - kept + 1;
    notices.push(`One trend cannot describe so long a series, so only the last ${kept} days are fitted.`);
  }
  if (last - first + 1 < FEWEST_DAYS) {
    throw new Refusal(
      `This model needs ${FEWEST_DAYS} days of reports from the day the total reaches ${startCases}.`,
    );
  }
  return { first, last, reached, notices };
}

/**
 * The paper smooths the totals as reported. That serves while they rise nearly every day up to the last,
 * and repairs would move under a quarter of the cases.
 */
function isRegular(series: Series, { counts, last }: History, first: number): boolean {
  const reported = series.values.subarray(first + 1, last + 1);
  const repaired = counts.subarray(LEAD_IN + first + 1, LEAD_IN + last + 1);
  const moved = sum(reported.map((count, i) => Math.abs(count - repaired[i]))) / 2;
  const stalls = reported.filter((count) => count <= 0).length;
  const positive = runningTotal(series.values).every((total, i) => i < first || total > 0);
  return positive && stalls <= 1 && series.values[last] > 0 && moved < sum(repaired) / 4;
}

/** The user's date, or else the latest in the data. */
function chooseIntervention(
  series: Series,
  edits: RegionDays,
  to: Day,
  dated: boolean,
  notices: string[],
): Intervention | undefined {
  const edit = dayFor(edits, series.region);
  if (edit === null) return undefined;
  const known = edit === undefined ? (series.interventions ?? []) : [{ day: edit, label: 'Intervention' }];
  const tooRecent = known.find(({ day }) => to - day < FEWEST_DAYS);
  if (tooRecent) {
    notices.push(
      `The intervention on ${formatDay(tooRecent.day, dated)} is left out: its effect cannot be judged until ${FEWEST_DAYS} days of reports follow it.`,
    );
  }
  return latestUsable(known, to);
}
