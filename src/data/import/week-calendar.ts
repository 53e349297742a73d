// Week numbers that were read in the wrong calendar show it only at New Year, perhaps after months of updates.
import { range } from 'd3-array';
import { type Day, yearOf } from '../days';
import type { Measured } from '../measures';
import { type Dataset, dayAt, firstDay, latestDay, valueOn } from '../series';
import { type WeekSystem, week53IsMissing, weekEnd, weekOf } from './cells/weeks';
import { type Decisions, ReadError } from './decisions';
import type { ImportOptions } from './options';

/** A list of cases is counted into weeks by its own dates, and has no numbering. */
function numberingOf({ layout, 'week-system': system }: ImportOptions = {}): WeekSystem | undefined {
  return layout === 'line-list' ? undefined : (system as WeekSystem | undefined);
}

function yearsSpanned(dataset: Dataset): number[] {
  return range(yearOf(firstDay(dataset)) - 1, yearOf(latestDay(dataset)) + 1);
}

function hasReport({ regions }: Dataset, day: Day | undefined): boolean {
  return day !== undefined && regions.some((series) => Number.isFinite(valueOn(series, day)));
}

/** No one file shows the gap where each year has its own. */
export function noteMissingWeek53(dataset: Dataset, decisions: Decisions): void {
  const system = numberingOf(dataset.recipe?.[0].options);
  if (!system || system === 'weeknum' || !decisions.settled('week-system')) return;
  for (const year of yearsSpanned(dataset)) {
    const day = weekEnd(year, 53, system);
    if (day && !hasReport(dataset, day) && hasReport(dataset, day - 7) && hasReport(dataset, day + 7))
      decisions.note(week53IsMissing(year, system), 'week-system');
  }
}

/** `move` gives a week's new last day. Where two weeks become one, their counts are added up. */
function moved(measured: Measured, move: (day: Day) => Day): Measured {
  const { measure, incomplete, revisions, suppressed } = measured;
  const start = move(measured.start);
  const placeOf = (i: number): number => (move(dayAt({ start: measured.start, step: 7 }, i)) - start) / 7;
  const values = new Float64Array(placeOf(measured.values.length - 1) + 1).fill(Number.NaN);
  measured.values.forEach((value, i) => {
    const at = placeOf(i);
    if (!Number.isNaN(value)) values[at] = value + ((measure.kind === 'count' && values[at]) || 0);
  });
  return {
    ...{ ...measured, start, values, incomplete: incomplete?.map(placeOf) },
    suppressed: suppressed && { ...suppressed, days: suppressed.days.map(move) },
    revisions: revisions && {
      ...revisions,
      index: revisions.index.map(placeOf),
      // An earlier export is dated by its last week. A file's own dates of report stay.
      published: revisions.predated ? revisions.published.map(move) : revisions.published,
    },
  };
}

/** The data being updated, with their weeks on the calendar that the user has now chosen. */
export function renumbered(base: Dataset, given: ImportOptions, decisions: Decisions): Dataset {
  const [from, to] = [base.recipe?.[0].options, given].map(numberingOf);
  if (!from || !to || from === to || decisions.settled('week-system') !== to) return base;
  const lost = yearsSpanned(base).find(
    (year) => weekEnd(year, 53, to) === undefined && hasReport(base, weekEnd(year, 53, from)),
  );
  if (lost)
    throw new ReadError(
      `The earlier data have a week 53 of ${lost}, and ${to.toUpperCase()} weeks have none.`,
      'week-system',
    );
  const move = (day: Day): Day => {
    const { year, week } = weekOf(day, from);
    return weekEnd(year, week, to) ?? (weekEnd(year + 1, 1, to) as Day);
  };
  decisions.note(`The earlier weeks keep their numbers, and are now dated as ${to.toUpperCase()} weeks.`);
  const regions = base.regions.map((series) => ({
    ...series,
    ...moved(series, move),
    others: series.others.map((other) => moved(other, move)),
  }));
  return { ...base, regions };
}
