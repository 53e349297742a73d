import { type Day, formatDay, today } from '../../days';
import type { RevisionProfile } from '../../measures';
import type { Decisions } from '../decisions';
import { namesRegistration, namesUpdate } from '../table/date-column';
import type { Meaning } from '../table/meaning';
import type { Table } from '../table/table';
import type { Plan } from './plan';
import { quietTimeline } from './report-column';
import type { Frame } from './tally';

export interface LastReport {
  end: Day;
  isRunning: boolean;
  /** The days from then until the file was made, if it says, or else until today. */
  age: number;
}

/** From a column such as "Data as of" that has the same date on every row. */
function exportedOn(table: Table, end: Day): Day {
  const stamps = table.columns
    .filter(({ kind, variety, meaning }) => kind === 'date' && variety === 1 && namesEdition(meaning))
    .flatMap((column) => {
      const { items = [], days = [] } = quietTimeline(table, column, {}) ?? {};
      return days[items[0]] >= end ? days[items[0]] : [];
    });
  return Math.min(today(), ...stamps);
}

const namesEdition = (meaning: Meaning): boolean => meaning.has('version') || namesUpdate(meaning);

function lastWhere(
  values: Float64Array[],
  { starts, step }: Frame,
  test: (value: number, index: number, all: Float64Array) => boolean,
): Day {
  return values.reduce((last, own, i) => {
    const at = own.findLastIndex(test);
    return at < 0 ? last : Math.max(last, starts[i] + at * step);
  }, Number.NEGATIVE_INFINITY);
}

/**
 * The last period with a report, and whether it is still running. A template may have rows for dates that are
 * still to come: empty, with zeros, or with the last count copied down.
 */
export function lastReport(values: Float64Array[], frame: Frame, dated: boolean, table: Table): LastReport {
  const [now, { step }, { decisions }] = [today(), frame, table];
  const last = lastWhere(values, frame, (value) => !Number.isNaN(value));
  // Cases in the future are no reports, and may be a simulation.
  const lastCase = lastWhere(values, frame, (value, i, all) => value > 0 && value !== all[i - 1]);
  if (dated && lastCase - step >= now)
    decisions.note(
      `There are counts up to ${formatDay(lastCase, true)}, which is still to come. Check how the dates were read.`,
      'date-column',
    );
  if (!dated || last < now || lastCase - step >= now)
    return { end: last, isRunning: false, age: Math.abs(exportedOn(table, last) - last) };
  const end = last - step * Math.floor((last - now) / step);
  if (end < last)
    decisions.note(`The rows after ${formatDay(end, true)} are still to come, and were left out.`);
  const period = step === 1 ? formatDay(end, true) : `The week to ${formatDay(end, true)}`;
  if (end >= now) decisions.note(`${period} is not over, and is marked as incomplete.`);
  return { end, isRunning: end >= now, age: now - end };
}

/** Between first reports that stood and those that rose by a tenth, as seen in US admissions. */
const UNKNOWN_REVISIONS: RevisionProfile = { up: [0.06, 0.015], down: [0, 0], variation: 2 };
/** A file that ends longer ago than this many days may have been made when its counts had settled. */
const FRESH_DAYS = { usual: 14, deaths: 56 };

const namesReporting = (meaning?: Meaning): boolean =>
  meaning !== undefined &&
  (meaning.has('reporting') || namesRegistration(meaning) || meaning.words.includes('announced'));

/** Unless they are said to go by their report, deaths go by the day that they happened, and take weeks to be registered. */
export function awaitsDeaths(
  { decisions }: Table,
  plan: Plan,
  { age }: LastReport,
  named?: Meaning,
): boolean {
  const said = decisions.options['latest-counts'];
  const isFresh = said ? said === 'provisional' : age <= FRESH_DAYS.deaths;
  return plan.dated && isFresh && ![plan.timing, named].some(namesReporting);
}

/** One export cannot show how its latest weeks will fill in. Taken as final, they lean towards a fall. */
export function assumedRevisions(
  { age, isRunning }: LastReport,
  areDeathsDue: boolean,
  decisions: Decisions,
): RevisionProfile | undefined {
  const guess = age <= FRESH_DAYS.usual || areDeathsDue ? 'provisional' : 'final';
  if (decisions.settle('latest-counts', guess) === 'final') return undefined;
  decisions.noteGuess(
    'latest-counts',
    'The latest week was taken as provisional, since late reports usually raise it.',
  );
  const { up, down, variation } = UNKNOWN_REVISIONS;
  // Beside a week that is not over, the one before is the newest.
  return isRunning ? { up: [up[0], ...up], down: [0, ...down], variation } : UNKNOWN_REVISIONS;
}
