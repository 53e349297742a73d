// The column that says when each case of a list became known.
import { isInputError } from '../../input-error';
import { spaced } from '../cells/text';
import { Decisions } from '../decisions';
import type { ImportOptions } from '../options';
import type { Column } from '../table/column';
import { namesRegistration, namesReport } from '../table/date-column';
import type { Meaning } from '../table/meaning';
import { latestOf, rowTimeline, type Timeline } from '../table/row-days';
import type { Table } from '../table/table';

/** What registers and laboratories call the day on which a record came in, the likeliest first. */
const ENTRY = [
  /\b(rpt|registered|registration)\b/,
  /\b(created?|creation|add time)\b/,
  /\b(result(ed)?|message|inv(estigation)? start)\b/,
  /\bsubmi(tted|ssion)\b(?! (deadline|due))/,
];
/** Records that were created longer after their case may have been moved from another register. */
const PROMPT = { days: 42, share: 0.7 };
/** A death that goes to a coroner is registered only months later. */
const DAYS_TO_REGISTER_DEATH = 365;
/** A row that lacks the date came in without it. Hardly any may, also in the latest days. */
const FILLED = { share: 0.95, latestDays: 14 };

type Events = Pick<Timeline, 'items' | 'days'> & { meaning?: Meaning };

/** Its faults are told, if at all, where the column is used. */
export function quietTimeline(table: Table, column: Column, choices: ImportOptions): Timeline | undefined {
  const { options } = table.decisions;
  const trial = new Decisions({
    'date-order': table.decisions.settled('date-order'),
    ...options,
    ...choices,
  });
  try {
    return rowTimeline(table.readWith(trial), [column], false);
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

function datesArrival(table: Table, column: Column, { items, days, meaning }: Events): boolean {
  const entered = quietTimeline(table, column, {});
  if (!entered) return false;
  // The next export is read in the order of day and month that was guessed today, and this one without it.
  const { decisions } = table;
  const isOrderGuessed = decisions.settled('date-order') !== decisions.options['date-order'];
  if (isOrderGuessed && !quietTimeline(table, column, { 'date-order': decisions.options['date-order'] }))
    return false;
  const isFilled = new Set(entered.items);
  const filled = items.filter((row) => isFilled.has(row));
  const since = latestOf(items, days) - FILLED.latestDays;
  const [latest, latestFilled] = [items, filled].map(
    (rows) => rows.filter((row) => days[row] > since).length,
  );
  const longest =
    meaning?.has('deaths') && namesRegistration(column.meaning) ? DAYS_TO_REGISTER_DEATH : PROMPT.days;
  const prompt = filled.filter(
    (row) => entered.days[row] >= days[row] && entered.days[row] <= days[row] + longest,
  );
  return (
    filled.length >= FILLED.share * items.length &&
    latestFilled >= FILLED.share * latest &&
    prompt.length >= PROMPT.share * items.length
  );
}

/** A date that can stand for one of report, unless the cases are dated by that. */
export function entryColumn(table: Table, columns: Column[], events: Events): Column | undefined {
  if (table.decisions.options['version-column'] !== undefined || events.meaning?.has('reporting'))
    return undefined;
  const dates = columns.filter(({ kind, variety }) => kind === 'date' && variety > 1);
  return ENTRY.flatMap((words) => dates.filter(({ name }) => words.test(spaced(name)))).find((column) =>
    datesArrival(table, column, events),
  );
}

export function reportColumn(table: Table, dateColumns: Column[], events: Events): Column | undefined {
  const given = table.find(table.decisions.options['version-column'] ?? '');
  const others = table.columns.filter((column) => !dateColumns.includes(column));
  return given ?? others.find(namesReport) ?? entryColumn(table, others, events);
}
