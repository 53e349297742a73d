// What in the reports keeps a trend from being firm, however sure the model is.
import { extent } from 'd3-array';
import type { Day } from '../data/days';
import type { Disease } from '../data/diseases';
import { areDeathsByEvent } from '../data/measures';
import { dayAt, lastDay } from '../data/series';
import { CATCH_UP_DAYS } from '../observation/displaced';
import { type Finding, found } from '../observation/findings';
import type { Observed } from '../observation/observe';
import { observedRate, observedWeek, reportedWeek } from '../observation/week-totals';
import { IF_REAL } from './as-reported';

const LIKELY_AT_MOST = 0.85;
/** Where nothing shows how late reports are: the chance that a fall is only theirs, or that one put down to them is real. */
const UNSEEN_LATENESS = 0.3;
/** A week's fall to this share, two weeks before the reports end, is not made by late reports. */
const SETTLED_FALL = 0.8;
/** Most deaths have been registered after so many days. */
const DAYS_TO_REGISTER = 42;
/** A change was under way before a holiday or a gap if it was this large in a week, and so many standard deviations. */
const UNDER_WAY = 0.05;
const BEYOND_CHANCE = 2;
/** With fewer cases than this in two weeks, over a tenth of sure rises and falls went the other way. */
const FEWEST_FOR_FIRM = 30;

/** With fewer cases of measles in a week, half of the sure rises in US states were clusters that ended. */
const FEWEST_FOR_MEASLES = 150;

/** What a model makes of the reports. */
export interface Call {
  observed: Observed;
  /** The last fitted day. */
  to: Day;
  disease: Disease;
  hasOneSource?: boolean;
  /** Of growth. */
  chance: number;
}

interface Doubt {
  holds(call: Call): unknown;
  /** What it leaves of the chance of growth, if it changes it. */
  leaves?(call: Call): number;
}

function fellBefore(observed: Observed, days = 14): boolean {
  const end = lastDay(observed.series) - days;
  return observedWeek(observed, end) < SETTLED_FALL * observedWeek(observed, end - 7);
}

/** Whether a dip that is only assumed is under way, and growth does not show in spite of it. */
function mayBeDip({ observed, chance, to }: Call): boolean {
  return (
    found(observed, 'usual-holiday-dip') &&
    Boolean(observed.holidayDip?.doubtOn(to, 7)) &&
    !(chance > 0.5 && reportedWeek(observed, to) > (1 + UNDER_WAY) * reportedWeek(observed, to - 7))
  );
}

/** Which way the counts went before the latest week, and before any holiday that it is part of: 1, −1, or 0 if chance would explain it. */
function courseBeforeHoliday({ observed, to }: Call): number {
  let end = to - 7;
  while (observed.holidayDip?.doubtOn(end, 7)) end -= 7;
  const [last, before] = [observedWeek(observed, end), observedWeek(observed, end - 7)];
  const least = Math.max(UNDER_WAY * before, BEYOND_CHANCE * Math.sqrt(last + before));
  return Math.abs(last - before) > least ? Math.sign(last - before) : 0;
}

/** Whether one of these was found in the `days` that end with the fit. */
function foundLately(
  { observed: { findings, series }, to }: Call,
  days: number,
  ...codes: Finding['code'][]
): boolean {
  return findings.some(({ code, index }) => codes.includes(code) && dayAt(series, index) > to - days);
}

const amountOf = ({ findings }: Observed, code: Finding['code']): number | undefined =>
  findings.find((finding) => finding.code === code)?.amount;

const halfwayToEven = ({ chance }: Call): number => (chance + 0.5) / 2;

const isSilent = (observed: Observed): boolean => found(observed, 'no-recent-cases');

/** Weekly reports, or samples of up to three days a week. */
const isSparse = ({ series: { step, values, measure } }: Observed): boolean =>
  step === 7 || (measure.kind !== 'count' && values.subarray(-14).filter(Number.isFinite).length <= 6);

const DOUBTS: Doubt[] = [
  // A young outbreak may just have ended.
  {
    holds: ({ observed }) => observed.setAside?.kind === 'atAnEnd',
    leaves: ({ chance }) => chance * (1 - IF_REAL.atAnEnd.share),
  },
  // The fall that was set aside is as likely to be real as not.
  {
    holds: ({ observed, chance }) =>
      chance > 0.5 && observed.setAside?.kind === 'oftenReal' && observed.setAside.ratio < 1,
    leaves: () => 0.5,
  },
  // The growth rests on a guessed delay.
  {
    holds: ({ observed, chance }) => chance > 0.5 && found(observed, 'taper') && observed.setAside,
    leaves: ({ chance }) => Math.max(0.5, chance * (1 - UNSEEN_LATENESS)),
  },
  // A small outbreak of measles often stops short.
  {
    holds: ({ disease, chance, observed, to }) =>
      disease === 'measles' && chance > LIKELY_AT_MOST && observedWeek(observed, to) < FEWEST_FOR_MEASLES,
    leaves: () => LIKELY_AT_MOST,
  },
  // Late reports may undo the fall.
  {
    holds: ({ observed, chance }) =>
      chance < 0.5 && observed.mayFillIn && !isSilent(observed) && !fellBefore(observed),
    leaves: ({ chance }) => chance + UNSEEN_LATENESS * (0.5 - chance),
  },
  // Deaths fill in for so long that a fall of several weeks may be only that.
  {
    holds: ({ observed, chance }) =>
      chance < 0.5 && observed.mayFillIn && areDeathsByEvent(observed.series.measure) && !isSilent(observed),
    leaves: (call) => (fellBefore(call.observed, DAYS_TO_REGISTER) ? call.chance : halfwayToEven(call)),
  },
  // A sharp fall at the end may be real.
  {
    holds: ({ observed, chance }) =>
      chance > LIKELY_AT_MOST && found(observed, 'short-tail', 'cluster', 'taper'),
    leaves: () => LIKELY_AT_MOST,
  },
  // The reports that were set aside point the other way.
  { holds: ({ observed, chance }) => (chance - 0.5) * ((observed.setAside?.ratio ?? 1) - 1) < 0 },
  // Peers whose reports broke off with the region's own can lend it a fall that it never showed.
  {
    holds: ({ observed, chance, to }) =>
      chance < 0.5 &&
      found(observed, 'short-tail') &&
      observedWeek(observed, to) > (1 - UNDER_WAY) * observedWeek(observed, to - 7),
  },
  // Hospitals may have stopped reporting, and a rise would be only their return.
  { holds: ({ observed }) => found(observed, 'unmatched-fall'), leaves: halfwayToEven },
  // The unit may have changed, or the places.
  {
    holds: (call) => found(call.observed, 'unit-change') || foundLately(call, 21, 'places-changed'),
    leaves: () => 0.5,
  },
  // A report may be of one week or of several.
  { holds: (call) => foundLately(call, 14, 'after-gap'), leaves: halfwayToEven },
  // The counts may only follow the tests.
  { holds: ({ observed, chance }) => (chance - 0.5) * ((amountOf(observed, 'testing') ?? 1) - 1) > 0 },
  // The nowcast lags behind a change in the delays.
  {
    holds: ({ observed, chance }) => (chance - 0.5) * ((amountOf(observed, 'delay-change') ?? 1) - 1) < 0,
    leaves: halfwayToEven,
  },
  // A backlog may hold cases that the days before it lacked, or be the start of a rise.
  { holds: (call) => call.chance < 0.5 && foundLately(call, 7, 'backlog'), leaves: halfwayToEven },
  // The silence may be real, and the reports before it are old.
  {
    holds: ({ observed }) => found(observed, 'stopped'),
    leaves: (call) => Math.min(0.5, halfwayToEven(call)),
  },
  // The cases of a day off may be about to come.
  { holds: (call) => call.chance < 0.5 && foundLately(call, CATCH_UP_DAYS, 'lapse') },
  // Of a zigzag in a few reports a week, either end may be the odd one.
  { holds: (call) => isSparse(call.observed) && foundLately(call, 14, 'backlog', 'dip') },
  // Reports have only just resumed.
  {
    holds: ({ observed, to }) => [7, 14, 21].every((back) => Number.isNaN(observedRate(observed, to - back))),
  },
  // One exposure can pass for spread.
  { holds: ({ observed }) => found(observed, 'first-days') },
  { holds: ({ hasOneSource, chance }) => hasOneSource && chance > 0.5, leaves: halfwayToEven },
  // The wave may resume after the holidays.
  { holds: ({ observed, chance }) => chance < 0.5 && found(observed, 'holidays', 'holiday-peak') },
  {
    holds: ({ observed, chance }) => chance < 0.5 && found(observed, 'no-year') && !fellBefore(observed),
    leaves: halfwayToEven,
  },
  // The depth of this year's dip is a guess.
  { holds: ({ observed }) => found(observed, 'holiday-dip') },
  // A usual dip may hide growth, or be missing and so feign it.
  { holds: mayBeDip },
  // Nor was there growth before the holiday.
  {
    holds: (call) => call.chance > 0.5 && mayBeDip(call) && courseBeforeHoliday(call) <= 0,
    leaves: halfwayToEven,
  },
  // A fall that began with a holiday, a lapse or a stall may be only a deeper dip.
  {
    holds: (call) =>
      call.chance < 0.5 &&
      (found(call.observed, 'lapse', 'stalled') || call.observed.holidayDip?.doubtOn(call.to, 7)) &&
      courseBeforeHoliday(call) >= 0,
    leaves: halfwayToEven,
  },
  // There are only a few cases.
  {
    holds: ({ observed, to }) =>
      !isSilent(observed) && observedWeek(observed, to) + observedWeek(observed, to - 7) < FEWEST_FOR_FIRM,
  },
];

/** The doubt that lowers the chance the most counts, or else the one that raises it the most. */
export function withDoubts(call: Call): { chance: number; mayBeFirm: boolean } {
  const doubts = DOUBTS.filter(({ holds }) => holds(call));
  const [least = call.chance, most = call.chance] = extent(doubts, ({ leaves }) => leaves?.(call));
  return { chance: least < call.chance ? least : most, mayBeFirm: doubts.length === 0 };
}
