// What in the reports keeps a trend from being firm, however sure the model is.
import type { Day } from '../data/days';
import { lastDay } from '../data/series';
import { found } from '../observation/findings';
import type { Observed } from '../observation/observe';
import { observedWeek, reportedWeek } from '../observation/week-totals';
import { IF_REAL } from './as-reported';

/** After a sharp fall, be it set aside as incomplete or not, growth is never more than likely. */
const MOST_AFTER_A_FALL = 0.85;
/** Where nothing shows how late reports are: the chance that a fall is only theirs, or that one put down to them is real. */
const UNSEEN_LATENESS = 0.3;
/** A week's fall to this share, two weeks before the reports end, is not made by late reports. */
const SETTLED_FALL = 0.8;
/** With fewer cases than this in two weeks, a sure fall or rise is only that of single cases. */
const FEWEST_FOR_FIRM = 10;

interface Doubt {
  holds(observed: Observed, chance: number, to: Day): unknown;
  /** What it leaves of the chance of growth, if it changes it. */
  leaves?(chance: number): number;
}

function fellBefore(observed: Observed): boolean {
  const end = lastDay(observed.series);
  return observedWeek(observed, end - 14) < SETTLED_FALL * observedWeek(observed, end - 21);
}

const isSilent = (observed: Observed): boolean => found(observed, 'no-recent-cases');

/** The first that holds counts. */
const DOUBTS: Doubt[] = [
  // A young outbreak may just have ended.
  {
    holds: ({ setAside }) => setAside?.kind === 'atAnEnd',
    leaves: (chance) => chance * (1 - IF_REAL.atAnEnd.share),
  },
  // The growth may have been that of one lump.
  { holds: ({ setAside }, chance) => chance > 0.5 && setAside?.kind === 'amongLumps', leaves: () => 0.5 },
  // The growth rests on a guessed delay.
  {
    holds: (observed, chance) => chance > 0.5 && found(observed, 'taper') && observed.setAside,
    leaves: (chance) => Math.max(0.5, chance * (1 - UNSEEN_LATENESS)),
  },
  // Late reports may undo the fall.
  {
    holds: (observed, chance) =>
      chance < 0.5 && observed.mayFillIn && !isSilent(observed) && !fellBefore(observed),
    leaves: (chance) => chance + UNSEEN_LATENESS * (0.5 - chance),
  },
  // A sharp fall at the end may be real.
  {
    holds: (observed, chance) =>
      chance > MOST_AFTER_A_FALL && found(observed, 'short-tail', 'cluster', 'taper'),
    leaves: () => MOST_AFTER_A_FALL,
  },
  // The reports that were set aside point the other way.
  {
    holds: ({ setAside }, chance) => (chance - 0.5) * ((setAside?.ratio ?? 1) - 1) < 0,
  },
  // One exposure can pass for spread.
  { holds: (observed) => found(observed, 'first-days') },
  // The wave may resume after the holidays.
  {
    holds: (observed, chance) => chance < 0.5 && found(observed, 'holidays'),
  },
  // The depth of this year’s dip is a guess.
  { holds: (observed) => found(observed, 'holiday-dip') },
  // A usual dip may hide growth, or be missing and so feign it.
  {
    holds: (observed, chance, to) =>
      found(observed, 'usual-holiday-dip') &&
      observed.holidayDip?.doubtOn(to, 7) &&
      !(chance > 0.5 && reportedWeek(observed, to) > reportedWeek(observed, to - 7)),
  },
  // There are only single cases.
  {
    holds: (observed, _, to) =>
      !isSilent(observed) && observedWeek(observed, to) + observedWeek(observed, to - 7) < FEWEST_FOR_FIRM,
  },
];

export function withDoubts(
  chance: number,
  observed: Observed,
  to: Day,
): { chance: number; mayBeFirm: boolean } {
  const doubt = DOUBTS.find(({ holds }) => holds(observed, chance, to));
  return { chance: doubt?.leaves?.(chance) ?? chance, mayBeFirm: !doubt };
}
