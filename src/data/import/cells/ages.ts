import { fold } from './text';

const OLDEST = 200;
const MONTHS = /(?<![a-z])(months?|mos?|monate|mois|meses|mesi|maanden)(?![a-z])/;
const YEARS = /years?|yrs?|jahre|ans|anos|anni|jaar|aged?|\b[ay](?=\d)|y\b/g;

/** The years of age that a label such as `10-19`, `A80+` or `6-<12 months` covers, up to but not including the second. */
export function ageRange(label: string): [number, number] | undefined {
  const written = fold(label).replace(/\(\D*\)/, '');
  const isInMonths = MONTHS.test(written);
  const hasYears = /year|yr|jahr/.test(written);
  const text = written.replace(MONTHS, '').replace(YEARS, '').replace(/\s+/g, ' ').trim();
  // In `6 months-4 years`, each end has its own unit.
  const [lower, upper] = [isInMonths ? 12 : 1, isInMonths && !hasYears ? 12 : 1];
  const between = /^(\d{1,3}) ?(?:-|–|_|to|bis|a) ?(< ?)?(\d{1,3})$/.exec(text);
  if (between) return [Number(between[1]) / lower, (Number(between[3]) + Number(!between[2])) / upper];
  const from =
    /^(?:>=?|≥|over) ?(\d{1,3})$|^(\d{1,3}) ?(?:\+|_?plus|(?:and|or) (?:over|older|above)|(?:et|ou) plus)$/.exec(
      text,
    );
  if (from) return [Number(from[1] ?? from[2]) / lower, OLDEST];
  const below = /^(?:<|under) ?(\d{1,3})$/.exec(text);
  return below ? [0, Number(below[1]) / upper] : undefined;
}
