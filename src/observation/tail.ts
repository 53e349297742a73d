// The last reports of a series: which are still to come, and which look incomplete.
import { sum } from '../stats/summary';
import { expectedOf, extrapolate, logRatio } from './expectation';
import { type Judged, type Judgement, ODD } from './outliers';
import { IMPLAUSIBLY_MISSED, periodsOf, type Report, rateOf } from './reports';

/** How many of the last reports are zero, or next to it in a busy series. */
export function silentAtEnd(reports: readonly Report[]): number {
  return reports.length - 1 - reports.findLastIndex(({ isSilent }) => !isSilent);
}

/** Whether so many silent reports at the end are no longer than a pause that this series has made up for before. */
export function isUsualPause(reports: readonly Report[], silent: number): boolean {
  const before = reports.slice(0, -silent);
  const previous = before.at(-1);
  if (!previous) return false;
  const periods = reports[reports.length - 1].last - previous.last;
  // Where cases have become few, zeros are likely to be real unless pauses are still the habit.
  const isBusy = rateOf(previous) * periods >= IMPLAUSIBLY_MISSED;
  return before.slice(isBusy ? 0 : -8).some((report) => periodsOf(report) > periods);
}

interface Shortfall {
  /** By the series' step, how many periods may be affected. */
  longest: Record<1 | 7, number>;
  /** The tail holds under this share of what was expected, and lies this many standard deviations below it. */
  share: number;
  deviations: number;
  /** And it lacks this many cases, or nearly all of a seventh as many: small numbers do fall suddenly. */
  cases: number;
  /** Growth in a week beyond this is not counted on. */
  fastest: number;
  /** The periods before it are a little short too, so it is lengthened by this share. */
  margin: number;
  /** After a week that outgrew its trend by this factor, a fall is the end of a cluster. */
  spike: number;
  /** In a series that is noisier than this, only near silence is a lapse. */
  noise: number;
}

export const SHORTFALL: Record<'runningTotal' | 'byReport' | 'byEvent', Shortfall> = {
  // A running total never fills in afterwards, so only a large gap in one is a lapse in reporting.
  runningTotal: {
    longest: { 1: 7, 7: 2 },
    share: 0.45,
    deviations: 3,
    cases: 150,
    fastest: 1,
    margin: 0,
    spike: 1.5,
    noise: 0.3,
  },
  byReport: {
    longest: { 1: 7, 7: 2 },
    share: 0.45,
    deviations: 3,
    cases: 40,
    fastest: 1,
    margin: 0,
    spike: 3,
    noise: Infinity,
  },
  // Counts by onset or specimen date nearly always end short, so less evidence is needed.
  byEvent: {
    longest: { 1: 10, 7: 3 },
    share: 0.75,
    deviations: 1.8,
    cases: 12,
    fastest: 1.5,
    margin: 0.5,
    spike: Infinity,
    noise: Infinity,
  },
};

/** How far a trend strays from its course in a week, as a standard deviation of the log. */
const WEEKLY_DRIFT = 0.12;

const RECOVERED = 0.75;
const NEAR_SILENCE = 0.05;

/** By what factor the week before period `first` outgrew the growth that led up to it. */
function spikeBefore(track: Float64Array, first: number, step: number): number {
  const periods = 7 / step;
  // The added cases quieten small numbers.
  const [last, before, earlier] = [1, 2, 3].map((back) =>
    first >= back * periods
      ? 5 + sum(track.subarray(first - back * periods, first - (back - 1) * periods))
      : Number.NaN,
  );
  return last / before / (Math.max(1, before / earlier) || 1);
}

/** Whether one of the four weeks before `first` had so few cases that the next could have none by chance. */
function hasQuietWeek(weeks: Float64Array, first: number): boolean {
  return weeks.subarray(Math.max(0, first - 4), first).some((count) => count < IMPLAUSIBLY_MISSED);
}

/** In an outbreak of so many `days`, those of these `ages` have under this `share` of its busiest as many. */
const HUMP = { days: 28, ages: [3, 7], share: 0.25 };

/** Whether a young outbreak had fallen far, days before its reports end, as it does after one exposure. */
function hasSubsided(judged: readonly Judged[]): boolean {
  const counts = judged.map(({ report }) => rateOf(report));
  const own = counts.slice(counts.findIndex(Boolean));
  const [youngest, oldest] = HUMP.ages;
  const runs = own.slice(0, -oldest + 1).map((_, i) => sum(own.slice(i, i + oldest - youngest)));
  return own.length <= HUMP.days && Number(runs.at(-1)) < HUMP.share * Math.max(...runs);
}

export interface Fall {
  /** How many of the last reports fall faster than the series allows. */
  reports: number;
  /** They follow a spike, and so are taken as real. */
  endsCluster?: boolean;
}

const NO_FALL: Fall = { reports: 0 };

export function fallAtEnd({ judged, track }: Judgement, step: 1 | 7, rule: Shortfall): Fall {
  const end = judged.at(-1)?.report.last ?? 0;
  const deviationOf = (
    length: number,
    fastest: number,
    only = length,
  ): Record<'share' | 'deviations' | 'cases', number> => {
    const tail = judged.slice(-length);
    const expectation = track.slice();
    extrapolate(expectation, tail[0].report.first, end, step, fastest);
    const reports = tail.slice(0, only).map(({ report }) => report);
    const counted = sum(reports.map(({ count }) => count));
    const expected = sum(reports.map((report) => expectedOf(expectation, report)));
    const weeks = ((reports[only - 1].last - reports[0].first + 1) * step) / 7;
    const late = Math.max(...reports.map(({ lateDoubt }) => lateDoubt));
    const variance =
      tail[0].noise ** 2 / only + (WEEKLY_DRIFT * weeks) ** 2 + 1.5 / (expected + 1) + late ** 2;
    return {
      share: counted / expected,
      cases: expected - counted,
      deviations: -logRatio(counted, expected) / Math.sqrt(variance),
    };
  };
  const fits = (length: number): boolean =>
    length < judged.length - 2 && end - judged[judged.length - length].report.first < rule.longest[step];

  let [short, worst] = [0, rule.deviations];
  for (let length = 1; fits(length); length++) {
    const { share, deviations, cases } = deviationOf(length, rule.fastest);
    const isStark = share < 0.1 && (step === 1 || !hasQuietWeek(track, end + 1 - length));
    if (share < rule.share && cases >= rule.cases / (isStark ? 7 : 1) && deviations > worst)
      [short, worst] = [length, deviations];
  }
  if (short === 0) return NO_FALL;
  if (step === 1 && hasSubsided(judged)) return { reports: short, endsCluster: true };
  const { report: opening, noise } = judged[judged.length - short];
  if (spikeBefore(track, opening.first, step) > rule.spike) return { reports: short, endsCluster: true };
  if (noise > rule.noise && deviationOf(short, rule.fastest).share > NEAR_SILENCE) return NO_FALL;
  // Incomplete reports are shortest at the very end. One that has recovered makes the rest a dip.
  const expectation = track.slice();
  extrapolate(expectation, opening.first, end, step, rule.fastest);
  const { report: latest } = judged[judged.length - 1];
  if (latest.count > RECOVERED * expectedOf(expectation, latest)) return NO_FALL;
  const isShortToo = (length: number): boolean => deviationOf(length, ODD.fastest, 1).deviations > 0.5;
  while (fits(short + 1) && isShortToo(short + 1)) short++;
  // A fall that began before any delay could explain it is real.
  if (
    !fits(short + 1) &&
    short + 3 < judged.length &&
    deviationOf(short + 1, rule.fastest, 1).share < rule.share
  )
    return NO_FALL;
  const withMargin = Math.floor(short * (1 + rule.margin));
  while (short < withMargin && fits(short + 1)) short++;
  return { reports: short };
}
