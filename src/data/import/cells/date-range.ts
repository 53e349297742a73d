// The ways of writing a week by its days. All take folded text.

const SPACED =
  /^.*\d.*?(?: (?:-|to|thru|through|until|bis|au|al?|t\/m) | ?[–—] ?|(?<=\d{4}-\d\d-\d\d)\/)(\d.*|[a-z]{3}.*\d)$/;
/** `5/24-5/30`, `25.05.-31.05.2026` */
const IN_FIGURES = /^\d\d?[./]\d\d?(?:[./]\d{0,4})?-(\d\d?[./]\d\d?(?:[./]\d{0,4})?)$/;
/** `24-30 may 2026`, `31 may-6 jun` */
const DAY_FIRST = /^\d\d?\.?(?: [a-z]+\.?(?: \d{4})?)?-(\d\d?\.? [a-z]{3}.*)$/;
/** `may 24-30, 2026`, `may 31 - jun 6` */
const MONTH_FIRST = /^([a-z]{3,}\.? )(\d\d?)(?:,? \d{4})? ?[-–—] ?([a-z]{3,}\.? )?(\d\d?(?:,? \d{4})?)$/;
const WEEK_OF = /^(w\/?[bc]|(week|wk) (of|start|begin|commenc)[a-z]*)\b[.:]? ?/;

/** The text of a range's last day, with its month where that is written only once. */
export function lastOfRange(text: string): string | undefined {
  const [, month, first, laterMonth, day] = MONTH_FIRST.exec(text) ?? [];
  if (laterMonth) return laterMonth + day;
  // Any other `dec 19-26` is a day and its year.
  if (day && [4, 5, 6].includes(Number.parseInt(day, 10) - Number(first))) return month + day;
  return (SPACED.exec(text) ?? IN_FIGURES.exec(text) ?? DAY_FIRST.exec(text))?.[1];
}

/** `13 dec` for `week of 13 dec`. */
export const withoutWeekOf = (text: string): string => text.replace(WEEK_OF, '');
