// How high a week is for its place: by the publisher's thresholds, or by the moving epidemic method (Vega et al. 2013, 2015).
import { type Day, isoDay, YEAR_DAYS } from '../data/days';
import { addsUpOverTime } from '../data/measures';
import { dayAt, indexAt } from '../data/series';
import { mean, median, standardDeviation, sum } from '../stats/summary';
import type { LatestWeek } from './latest-week';
import { isLoneSpike } from './lone-spike';
import type { Observed } from './observe';

const MEM = {
  /** An epidemic is as long as each further week adds this share of the season's total. */
  leastGain: 0.028,
  /** The highest values of each season are taken, so many over all seasons. */
  values: 30,
  /** Normal quantiles: 95% for the epidemic threshold, and 40%, 90% and 97.5% for its intensity. */
  epidemic: 1.645,
  intensity: [-0.253, 1.282, 1.96],
};

export const SEASONS_NEEDED = { fewest: 2, advised: 5, most: 10 };
/** Of a season's 52. Some countries report from October to May only. */
const FEWEST_WEEKS = 26;
const RISE_WEEKS = 6;
/** A season whose peak is this many times above or below the usual was a pandemic, or suppressed by one. */
const UNLIKE = 5;
/** So was the season of this day, if its peak is under this share of the usual. It would widen the spread, and so raise "high". */
const LOCKDOWN = { day: isoDay('2021-01-01'), share: 2 / 3 };
/** Levels of a wave with fewer cases in its highest week would be chance. */
const SMALLEST_PEAK = 10;
const OTHER_UNIT = 20;
/** With a lower correlation between one week and the next, the highest weeks are chance and no wave. */
const LEAST_CORRELATION = 0.35;

export interface Levels {
  /** Where each level from "low" up begins, in the measure's weekly totals (or means). There may be fewer than four. */
  thresholds: number[];
  /** How many earlier seasons they come from. Absent for a publisher's own. */
  seasons?: number;
  /** Indices into `LEVEL_NAMES`, for the latest week and the one before. */
  now?: number;
  before?: number;
  /** The lowest and highest level that the latest week may have, where it is in doubt and they differ. */
  span?: [number, number];
  /** Whether it rose (1), fell (−1) or stayed. Absent where a doubt of either week leaves that open. */
  change?: number;
  /** Why `now` is higher than the latest week as it was reported. */
  allowsFor?: 'the holiday' | 'late reports';
}

/** The first and last index of the shortest run of weeks that holds the season's epidemic. */
function epidemicOf(weeks: number[]): [number, number] {
  const total = sum(weeks);
  let [best, span]: [number, [number, number]] = [0, [0, 0]];
  for (let length = 1; length <= weeks.length; length++) {
    const sums = weeks.slice(length - 1).map((_, first) => sum(weeks.slice(first, first + length)));
    const most = Math.max(...sums);
    if (length > 1 && most - best < MEM.leastGain * total) break;
    [best, span] = [most, [sums.indexOf(most), sums.indexOf(most) + length - 1]];
  }
  return span;
}

/** From each season's weekly values. */
export function memThresholds(seasons: number[][]): number[] {
  const highest = (weeks: number[]): number[] =>
    weeks.toSorted((a, b) => b - a).slice(0, Math.max(1, Math.round(MEM.values / seasons.length)));
  const [before, during]: number[][] = [[], []];
  for (const weeks of seasons) {
    const [first, last] = epidemicOf(weeks);
    before.push(...highest(weeks.slice(0, first)));
    during.push(...highest(weeks.slice(first, last + 1)));
  }
  const logs = during.filter((value) => value > 0).map(Math.log);
  const intensities = MEM.intensity.map((z) => Math.exp(mean(logs) + z * standardDeviation(logs)));
  const onset = mean(before) + MEM.epidemic * standardDeviation(before);
  // Where the weeks before an epidemic are as busy as its first, the low level would vanish.
  return [Math.min(onset || Infinity, 0.8 * intensities[0]), ...intensities];
}

/** An ordinary week at this share of "moderate" or more is no off season: the disease is there all year. */
const ENDEMIC = 1 / 3;

/** The method suits like waves that rise from next to nothing. Other seasons would put its limits beyond their own weeks. */
function withinSeasons([low, moderate, high, veryHigh]: number[], seasons: number[][]): number[] {
  const [peaks, ordinary] = [seasons.map((season) => Math.max(...season)), median(seasons.flat())];
  return [
    Math.min(low, ...peaks, ordinary >= ENDEMIC * moderate ? ordinary : low),
    moderate,
    seasons.length < SEASONS_NEEDED.advised ? high : Math.min(high, Math.max(...peaks)),
    veryHigh,
  ];
}

/** Weekly totals (or means) in cases, counted back from the last usable report. */
function weeksBack({ series, counts }: Observed): { end: Day; weeks: number[] } {
  const [last, periods] = [counts.findLastIndex((count) => !Number.isNaN(count)), 7 / series.step];
  const weeks = Array.from({ length: Math.floor((last + 1) / periods) }, (_, back) => {
    const known = counts
      .subarray(last + 1 - (back + 1) * periods, last + 1 - back * periods)
      .filter(Number.isFinite);
    return known.length > periods / 2
      ? mean(known) * (addsUpOverTime(series.measure) ? periods : 1)
      : Number.NaN;
  });
  return { end: dayAt(series, last), weeks };
}

/** The year is cut where it is quietest, so no calendar or hemisphere is needed. Each season is in order of time. */
function earlierSeasons(weeks: number[], end: Day): number[][] {
  const year = YEAR_DAYS / 7;
  const byPlace = Array.from(
    { length: 52 },
    (_, place) =>
      mean(weeks.filter((value, back) => Math.floor(back % year) === place && value >= 0).map(Math.sqrt)) ||
      0,
  );
  const quietness = byPlace.map((_, place) =>
    sum(Array.from({ length: 13 }, (_, k) => byPlace[(place + k + 46) % 52])),
  );
  const cut = quietness.indexOf(Math.min(...quietness));
  const busiest = byPlace.indexOf(Math.max(...byPlace));
  // The oldest season may have been joined too late to see its rise.
  const count = Math.floor((weeks.length - cut - ((busiest - cut + 52) % 52) - RISE_WEEKS) / year) + 1;
  const all = Array.from({ length: Math.max(0, count) }, (_, k) =>
    weeks
      .slice(Math.round(cut + k * year), Math.round(cut + (k + 1) * year))
      .filter(Number.isFinite)
      .reverse(),
  );
  const whole = all.filter((season) => season.length >= FEWEST_WEEKS);
  const lockedDown = all[Math.floor(((end - LOCKDOWN.day) / 7 - cut) / year)];
  const peaks = whole.map((season) => Math.max(...season));
  // Two high seasons in a row, the latest, are a lasting change, as in testing.
  const usual = Math.max(median(peaks), Math.min(...peaks.slice(0, 2)));
  // Epidemic years that recur, as dengue's do, are no exception.
  const highest =
    peaks.filter((peak) => peak >= UNLIKE * usual).length >= Math.max(2, peaks.length / 3)
      ? Infinity
      : UNLIKE * usual;
  return whole
    .filter((season) => Math.max(...season) > usual / UNLIKE && Math.max(...season) < highest)
    .filter((season) => season !== lockedDown || Math.max(...season) > LOCKDOWN.share * usual)
    .slice(0, SEASONS_NEEDED.most);
}

function hasWaves(seasons: number[][]): boolean {
  const gaps = seasons.flatMap((season) => {
    const roots = season.map((value) => Math.sqrt(Math.max(0, value)));
    const usual = mean(roots);
    return roots.map((root) => root - usual);
  });
  return (
    sum(gaps.slice(1).map((gap, i) => gap * gaps[i])) > LEAST_CORRELATION * sum(gaps.map((gap) => gap ** 2))
  );
}

type Placing = Pick<Levels, 'now' | 'before' | 'span' | 'change'>;

const levelAt = (thresholds: number[], value: number): number | undefined =>
  value >= 0 ? thresholds.filter((threshold) => value >= threshold).length : undefined;

/** What else the latest week may come to, in the thresholds' terms. */
function otherValues(
  { series, holidayDip }: Observed,
  end: Day,
  { range, isSpike, reported }: LatestWeek,
): number[] {
  const periods = addsUpOverTime(series.measure) ? 7 / series.step : 1;
  const rates = [
    ...(range ?? []).map((rate) => rate / (holidayDip?.leftOn(end, 7) ?? 1)),
    ...(isSpike && reported ? [reported.rate] : []),
  ];
  return rates.map((rate) => rate * periods);
}

/** One of the last two weeks is not what it was reported as, so the reports could show the opposite change. */
function hasOddWeek({ series, findings }: Observed, end: Day, [last, previous, earlier]: number[]): boolean {
  return (
    isLoneSpike(earlier, previous, last) ||
    findings.some(
      ({ code, index }) => (code === 'backlog' || code === 'dip') && dayAt(series, index) > end - 14,
    )
  );
}

/** Or why there are none. Weeks that end before `since` are no guide. */
export function levelsOf(observed: Observed, since: Day = -Infinity, week?: LatestWeek): Levels | string {
  const { series, scale } = observed;
  const { end, weeks } = weeksBack(observed);
  const placed = (thresholds: number[], [last, previous]: number[], others: number[] = []): Placing => {
    const [now, before] = [last, previous].map((value) => levelAt(thresholds, value / scale));
    if (now === undefined) return { before };
    const possible = [now, ...others.flatMap((value) => levelAt(thresholds, value) ?? [])];
    const [least, most] = [Math.min(...possible), Math.max(...possible)];
    const [fromLeast, fromMost] = [least, most].map((level) => Math.sign(level - Number(before)));
    const isClear = fromLeast === fromMost && !hasOddWeek(observed, end, weeks);
    return {
      now,
      before,
      ...(least < most && { span: [least, most] }),
      ...(isClear && { change: fromLeast }),
    };
  };
  if (series.thresholds) {
    // A publisher gives its level to the value as it stands.
    const last = series.values.findLastIndex((value) => value >= 0);
    return {
      thresholds: series.thresholds,
      ...placed(series.thresholds, [series.values[last], series.values[last - 1]]),
    };
  }
  const changed = series.placesChanged?.findLast((day) => day <= end);
  const first = Math.max(since, changed ?? since);
  const seasons = earlierSeasons(
    weeks.filter((_, back) => end - 7 * back >= first),
    end,
  );
  if (seasons.length < SEASONS_NEEDED.fewest)
    return `Levels need ${SEASONS_NEEDED.fewest} earlier seasons, and these reports have ${seasons.length === 0 ? 'none' : 'one'}${changed ? ' since their places changed' : since > series.start ? ' since the pandemic' : ''}.`;
  if (median(seasons.map((season) => Math.max(...season))) < SMALLEST_PEAK)
    return 'The numbers are too small to be put into levels.';
  if (!hasWaves(seasons)) return 'The earlier years show no waves to set levels by.';
  if (series.measure.kind !== 'count' && weeks[0] > OTHER_UNIT * Math.max(...seasons.flat()))
    return `The latest week is over ${OTHER_UNIT} times the highest of earlier seasons, so its unit may have changed.`;
  const thresholds = withinSeasons(memThresholds(seasons), seasons).map((threshold) => threshold / scale);
  const latest = placed(thresholds, weeks, week && otherValues(observed, end, week));
  const reported = weeksBack({ ...observed, counts: series.values.subarray(0, indexAt(series, end) + 1) });
  const isRaised = Number(latest.now) > Number(levelAt(thresholds, reported.weeks[0] / scale));
  const cause = observed.holidayDip?.doubtOn(end, 7) || observed.lapse ? 'the holiday' : 'late reports';
  return { thresholds, seasons: seasons.length, ...latest, ...(isRaised && { allowsFor: cause }) };
}
