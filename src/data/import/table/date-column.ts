import { namesBirth } from '../../personal-headings';
import { monthNamed } from '../cells/calendar-words';
import { type Cell, fold, isMissing } from '../cells/text';
import { withoutUnknownDates } from '../cells/unknown-date';
import { countsOverNewYear, weekEnd, weekOf } from '../cells/weeks';
import { type Decisions, type Doubt, listed, quoted, ReadError } from '../decisions';
import { type Column, sampleRows } from './column';
import { crossed, filledDown, firstRows, type Labelled, splitCount } from './factor';
import { MEASURES, Meaning, TIMES } from './meaning';
import { preferring } from './measures';
import { describesPersons } from './persons';
import { columnChoice, type Table } from './table';
import { calendarYears } from './week-years';

const namesSeason = ({ meaning }: Column): boolean => /season|saison/.test(meaning.words.join());
const isSplitYear = ({ sample }: Column): boolean => sample.some((cell) => /\d[-/]\d/.test(String(cell)));

function namesTime({ meaning, kind }: Column): boolean {
  return (
    kind !== 'empty' &&
    meaning.has(...TIMES, 'mmwr') &&
    !meaning.has('rate') &&
    (meaning.has('date') || !meaning.has(...MEASURES, 'new', 'total', 'cumulative'))
  );
}

/** The date on which a case became known, if it follows the others. */
export function namesReport({ kind, meaning }: Column): boolean {
  return kind === 'date' && meaning.has('reporting', 'confirmed') && !meaning.has('aside', 'deaths', 'onset');
}

export const namesUpdate = ({ words }: Meaning): boolean =>
  words.some((word) => /^(updated?|extract(ed)?|datenstand)$/.test(word));

export const namesRegistration = ({ words }: Meaning): boolean =>
  words.some((word) => word.startsWith('regist'));

/** Year with week, or year with month and day, each in a column of its own. */
function dateParts(columns: Column[]): Column[] | undefined {
  const part = (unit: 'year' | 'month' | 'week' | 'day', max: number): Column | undefined =>
    columns.find(
      (column) =>
        namesTime(column) &&
        column.meaning.has(unit) &&
        (unit === 'year'
          ? !column.meaning.has('week') &&
            column.sample.every(
              (cell) =>
                /^(19|20)\d\d([-/]\d+|\.0)?( ?[*†]| \(\D+\))?$/.test(String(cell)) ||
                !/\d/.test(String(cell)),
            )
          : // 99 is not known, and the last may be a total.
            column.numbers.every(
              (value, i, all) => value <= max || value === 99 || (i > 2 && i === all.length - 1),
            )) &&
        (unit === 'month' ||
          column.sample.some((cell) => /^\D*\d{1,4}(\D\d+|[週周주])?$/.test(String(cell)))),
    );
  const [year, month, week, day] = [part('year', 9999), part('month', 12), part('week', 54), part('day', 31)];
  if (month && day) return year ? [year, month, day] : [month, day];
  const isNumbered = week?.sample.every((cell) => !/\d{3}/.test(String(cell)));
  return year && week && isNumbered ? [year, week] : undefined;
}

/** Higher for the date that a count is filed under, lower for dates of birth, of death or of the download. */
function standing({ meaning, sample }: Column): number {
  // In KoboToolbox and ODK, when the form was closed.
  if (meaning.words.join() === 'end' && /T\d\d:\d\d:\d\d\./.test(String(sample[0]))) return 1;
  if (meaning.has('version', 'aside', 'deaths', 'recovered')) return 0;
  if (meaning.only('date', 'day', 'week', 'end', 'reference')) return 4;
  if (meaning.has('admissions', 'start') || meaning.words.join() === 'period,name') return 1;
  return meaning.has('event', 'end') ? 3 : 2;
}

/** The columns of weeks, where all other dates are those of versions: each comes with several weeks. */
function weeksWithVersions({ rows, columns }: Table, dated: Column[]): Column[] | undefined {
  const weeks = dated.filter(({ meaning }) => meaning.has('week'));
  const datesVersions = (column: Column): boolean =>
    (column.meaning.has('version', 'aside') || (namesReport(column) && !describesPersons(columns))) &&
    splitCount(column.factor, weeks[0].factor, rows) >= rows.length / 5;
  return weeks.length > 0 && dated.every((column) => weeks.includes(column) || datesVersions(column))
    ? weeks
    : undefined;
}

function holdsDates(column: Column): boolean {
  if (column.kind === 'date') return true;
  const inRange = (low: number, high: number): boolean =>
    column.numbers.every((value) => value >= low && value <= high);
  if (column.kind !== 'number') return false;
  if (namesTime(column) || column.meaning.only('event')) return inRange(10_000, 1e13);
  // Excel serials under a name that says nothing.
  return !column.meaning.recognised && column.index === 0 && inRange(36_526, 55_000) && !column.fractional;
}

/** Dates of birth fall in so many years at least, and so many times as many as the dates of the cases. */
const LIFETIMES = { years: 5, times: 2.5 };

/** By their name or, in any language, by how far back they go beside a column of weeks, to which they would be preferred. */
function birthColumns(columns: Column[]): Column[] {
  const dated = columns.filter(
    (column) => holdsDates(column) || (namesBirth(column.name) && namesTime(column)),
  );
  // Infants' cases may be counted by the week of their birth.
  if (
    dated.length === 1 &&
    !describesPersons(columns) &&
    columns.some(({ meaning }) => meaning.has('cases', 'count'))
  )
    return [];
  const yearsIn = ({ sample }: Column): number =>
    new Set(sample.flatMap((cell) => /(?<!\d)(19|20)\d\d/.exec(String(cell))?.[0] ?? [])).size;
  const weeks = dated.find(({ meaning }) => meaning.has('week'));
  const isLifelong = (column: Column): boolean =>
    weeks !== undefined &&
    standing(column) === 2 &&
    yearsIn(column) >= Math.max(LIFETIMES.years, LIFETIMES.times * yearsIn(weeks)) &&
    describesPersons(columns);
  return dated.filter((column) => namesBirth(column.name) || isLifelong(column));
}

function datesIn(cells: Cell[]): number {
  const written = [...new Set(cells.map(String))];
  const known = new Set(withoutUnknownDates(written));
  return cells.filter((cell) => known.has(String(cell))).length;
}

/** In a list where everyone has died and nothing dates their illness, as of death certificates. */
function deathsOfAll({ rows }: Table, dated: Column[], columns: Column[]): Column | undefined {
  const areCertificates =
    describesPersons(columns) || dated.some(({ meaning }) => namesRegistration(meaning));
  if (dated.some(({ meaning }) => meaning.has('onset', 'admissions')) || !areCertificates) return undefined;
  return dated.find(
    ({ meaning, sample }) =>
      meaning.only('deaths', 'date') && datesIn(sample) >= 0.95 * sampleRows(rows).length,
  );
}

/** No columns means that the rows themselves are the days. */
export function guessDateColumns(table: Table): Column[] | Doubt {
  const { decisions } = table;
  const births = birthColumns(table.columns);
  const columns = table.columns.filter((column) => !births.includes(column));
  if (births.length > 0 && !columns.some((column) => holdsDates(column) || namesTime(column)))
    throw new ReadError(
      `The only dates are those of birth, in ${quoted(births[0].name)}. The cases need a date of onset or of report.`,
      'date-column',
    );
  // A calendar year says more than the season beside it.
  const parts = dateParts(columns.toSorted((a, b) => Number(namesSeason(a)) - Number(namesSeason(b))));
  let dated = preferring(
    columns.filter(
      (column) => holdsDates(column) && !parts?.includes(column) && !(parts && namesSeason(column)),
    ),
    ({ variety }) => variety > 1,
  );
  if (parts && dated.every((column) => standing(column) === 0 || column.variety === 1)) return parts;
  if (parts && weeksWithVersions(table, [parts[1], ...dated])?.length === 1) return parts;
  if ((dated.length > 0 && columns.length > 1) || dated[0]?.kind === 'date') {
    const others = dated;
    const died = deathsOfAll(table, dated, columns);
    dated = died ? [died] : (weeksWithVersions(table, dated) ?? dated);
    const most = Math.max(...dated.map(({ variety }) => variety));
    // A week or a month beside the date only restates it.
    dated = preferring(
      dated,
      (column) => !(column.meaning.has('week', 'month', 'year') && column.variety < most),
    );
    dated = preferring(
      dated,
      ({ meaning }) => !meaning.has('week', 'month', 'year') || meaning.has('date', 'end', 'start'),
    );
    dated = dated.filter((column) => standing(column) === Math.max(...dated.map(standing)));
    dated = dated.filter(({ sample }, i) => i === 0 || sample.join() !== dated[0].sample.join());
    const names = (some: Column[]): string => listed(some.map(({ name }) => quoted(name)));
    if (dated.length > 1)
      return {
        ask: `There are several columns of dates: ${names(dated)}. Which one dates the counts?`,
        among: dated.map(columnChoice),
      };
    if (others.length > 1)
      decisions.noteGuess(
        'date-column',
        `The dates are from ${names(dated)}, not from ${names(others.filter((column) => column !== dated[0]))}.`,
      );
    return dated;
  }
  const named = preferring(columns.filter(namesTime), ({ kind }) => kind === 'number');
  const finest = preferring(
    preferring(named, ({ meaning }) => meaning.has('date', 'day', 'week')),
    ({ variety }) => variety > 1,
  )[0];
  if (finest && !finest.meaning.has('date', 'day', 'week', 'mmwr')) {
    throw new ReadError(
      `The counts are by ${quoted(finest.name)}, and only daily and weekly counts can be used.`,
      'date-column',
    );
  }
  if (finest && columns.length > 1) return [finest];
  const numeric = columns.filter(({ kind }) => kind === 'number');
  const [first] = numeric;
  const rises = first?.numbers.every((value, i) => i === 0 || value > first.numbers[i - 1]);
  return numeric.length > 1 &&
    !first.meaning.has(...MEASURES) &&
    (first.countsRows || countsOverNewYear(first.numbers) || (rises && !first.isNamed))
    ? [first]
    : [];
}

export function chooseDateColumns(table: Table): Column[] {
  const guess = table.decisions.options['date-column'] ? [] : guessDateColumns(table);
  return table.choose('date-column', guess, 'None: each row is the next day');
}

const TWO_NUMBERS = /^\D*(\d\d?) ?(?:[-–/+&,]|and|to) ?\D{0,5}?(\d\d?)\D*$/;

/** The last week of each label such as `52-53`. One such report, as after a holiday, is like any that follows a gap. */
function lastWeeksOfSpans(labels: string[], decisions: Decisions): Map<string, number> {
  const pairs = labels.flatMap((label) => {
    const [first, last] = TWO_NUMBERS.exec(label)?.slice(1).map(Number) ?? [];
    return last ? { label, last, more: last - first } : [];
  });
  const spans = pairs.filter(({ more }) => more === 1 || more === 2);
  if (spans.length > labels.length / 2)
    throw new ReadError(
      `${quoted(spans[0].label)} covers ${spans[0].more > 1 ? 'three' : 'two'} weeks, and only daily and weekly counts can be used.`,
      'date-column',
    );
  // In `25/26`, the second number may be the year.
  if (spans.length === 0 || pairs.length > labels.length / 2) return new Map();
  decisions.note(
    `${quoted(spans[0].label)} covers several weeks. Its count is dated by the last, and the others have none.`,
  );
  return new Map(spans.map(({ label, last }) => [label, last]));
}

/** Such as `2024-W9`, for each year and week that are both numbers. */
function weekLabels(
  written: string[][],
  [years, numbers]: Column[],
  decisions: Decisions,
): Map<string[], string> {
  const spans = lastWeeksOfSpans(
    written.map(([, week]) => week),
    decisions,
  );
  const weeks = written
    .map((parts) => ({
      parts,
      year: Number.parseInt(parts[0], 10),
      week: spans.get(parts[1]) ?? Number(/\d+/.exec(parts[1])?.[0]),
    }))
    .filter(({ year, week }) => !Number.isNaN(year + week));
  const kind = isSplitYear(years) ? 'split' : namesSeason(years) ? 'season' : 'year';
  // In SurvStat's "Saisonwoche (27)", week 1 is the calendar's week 27.
  const first = Number(/^(?:season|saison) ?(?:week|woche) \((\d\d)\)$/i.exec(numbers.name)?.[1]);
  if (first && kind !== 'year')
    return new Map(
      weeks.map(({ parts, year, week }) => {
        const own = weekOf(Number(weekEnd(year, first, 'iso')) + 7 * (week - 1), 'iso');
        return [parts, `${own.year}-W${own.week}`];
      }),
    );
  if (kind !== 'year' && weeks[0]?.week === 1 && /\b(season|saison)\b/.test(numbers.meaning.words.join(' ')))
    decisions.note(
      `${quoted(numbers.name)} was read as weeks of the calendar year. If it counts from the start of a season, the dates are wrong: give the file calendar weeks, or dates.`,
    );
  const calendar = calendarYears(weeks, kind, decisions);
  return new Map(weeks.map(({ parts, week }, i) => [parts, `${calendar[i]}-W${week}`]));
}

/** One label for each date, joined from its parts where they stand in several columns. */
export function dateLabels(table: Table, columns: Column[]): Labelled & { meaning: Meaning } {
  if (columns.length === 1) return { ...columns[0].factor, meaning: columns[0].meaning };
  // A year or a month may be written only where it begins.
  const factors = columns.map(
    ({ factor }, i) => (i < columns.length - 1 && filledDown(factor, table.rows, false)) || factor,
  );
  const groups = factors.reduce((a, b) => ({ ...crossed(a, b, table.rows), labels: [] }));
  const written = Array.from(firstRows(groups, table.rows), (row) =>
    factors.map(({ codes, labels }) => labels[codes[row]].replace(/\.0$/, '')),
  );
  const byWeek = columns.length === 2 && !columns[0].meaning.has('month');
  const weeks = byWeek ? weekLabels(written, columns, table.decisions) : undefined;
  const labels = written.map((parts) => {
    if (parts.some(isMissing)) return parts.find((part) => !isMissing(part) && !/\d/.test(part)) ?? '';
    if (weeks) return weeks.get(parts) ?? parts.join(' ');
    const numbers = parts.map((part) => monthNamed(fold(part).replace('.', '')) ?? part);
    return parts.length === 3 ? numbers.join('-') : `${parts[1]}.${numbers[0]}.`;
  });
  return { ...groups, labels, meaning: new Meaning(columns.map(({ name }) => name).join(' ')) };
}
