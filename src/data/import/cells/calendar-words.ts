import { fold } from './text';

// Named locales, so the machine's own has no say. Finnish and Croatian would clash with these on "mar" and "lis".
const LOCALES = [
  'en',
  'de',
  'de-AT',
  'fr',
  'es',
  'it',
  'pt',
  'nl',
  'sv',
  'da',
  'nb',
  'pl',
  'ro',
  'ca',
  'cs',
  'tr',
];
const CONTRACTIONS: [string, number][] = [
  ['mrz', 3],
  ['maerz', 3],
  ['mrt', 3],
  ['fvr', 2],
  ['setiembre', 9],
];
const CLASH = 0;

let months: Map<string, number> | undefined;
let weekdays: Map<string, number> | undefined;

function words(locale: string, options: Intl.DateTimeFormatOptions, dates: number[]): string[][] {
  const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' });
  return dates.map((date) => fold(format.format(date)).match(/\p{L}{3,}/gu) ?? []);
}

function prefixes(word: string, shortest: number): string[] {
  return Array.from({ length: word.length - shortest + 1 }, (_, i) => word.slice(0, shortest + i));
}

function monthTable(): Map<string, number> {
  const table = new Map(CONTRACTIONS);
  const dates = Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 1));
  for (const locale of LOCALES) {
    // With a day too, for the languages that decline a month's name.
    for (const options of [{ month: 'long' }, { month: 'long', day: 'numeric' }] as const) {
      words(locale, options, dates).forEach((names, i) => {
        for (const prefix of names.flatMap((name) => prefixes(name, 3))) {
          table.set(prefix, (table.get(prefix) ?? i + 1) === i + 1 ? i + 1 : CLASH);
        }
      });
    }
  }
  return table;
}

/** The month (1 to 12) that a folded word names or abbreviates. */
export function monthNamed(word: string): number | undefined {
  months ??= monthTable();
  return months.get(word) || undefined;
}

function weekdayTable(): Map<string, number> {
  const dates = Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, 7 + day));
  const named = LOCALES.flatMap((locale) =>
    words(locale, { weekday: 'long' }, dates).flatMap((names, day) =>
      names.flatMap((name) => prefixes(name, 2)).map((prefix) => [prefix, day] as const),
    ),
  );
  // Where languages clash, the first stands.
  return new Map(named.reverse());
}

/** The weekday, from 0 for Sunday, that a folded word names or abbreviates. */
export function weekdayNamed(word: string): number | undefined {
  weekdays ??= weekdayTable();
  return weekdays.get(word);
}

/** `Oct`, `Qtr4` or `2026`, under which a pivot table groups its dates. */
export function namesPeriod(text: string): boolean {
  return /^(qtr ?[1-4]|(19|20)\d\d)$/i.test(text) || monthNamed(fold(text)) !== undefined;
}
