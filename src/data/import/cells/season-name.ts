import { fullYear } from './written-date';

const SEASON = /(?<!\d)((?:19|20)?\d\d) ?[-–/_. ] ?((?:19|20)?\d\d)(?!\d)/;
const YEAR = /(?<![\d/.-])(?:19|20)\d\d(?![\d/.-])/;

export interface Season {
  year: number;
  /** It runs on past New Year. */
  isSplit: boolean;
  /** The rest of its name, such as "Cases". */
  subject: string;
}

export function seasonIn(name: string): Season | undefined {
  const [split, first, second] = SEASON.exec(name) ?? [];
  const isSplit = split !== undefined && (Number(first) + 1 - Number(second)) % 100 === 0;
  const written = isSplit ? split : YEAR.exec(name)?.[0];
  if (written === undefined) return undefined;
  const subject = name
    .replace(written, ' ')
    .replace(/\b(season|saison|year|X)\b|[\s_.:()-]+/gi, ' ')
    .replace(/ +/g, ' ')
    .trim();
  return { year: fullYear(Number(isSplit ? first : written)), isSplit, subject };
}

/** Whether each of several files or sheets is named after another season or year. */
export function areSeasons(names: string[]): boolean {
  const years = new Set(names.map((name) => seasonIn(name)?.year));
  return names.length > 1 && years.size === names.length && !years.has(undefined);
}

/** The calendar year in which a season's list begins, given the share of a year that has then passed. */
export function firstYearOf({ year, isSplit }: Season, yearPassed: number): number {
  return year + Number(isSplit && yearPassed < 0.25);
}
