// What registers and spreadsheets write where a date is not known.

const NO_DATE = new RegExp(
  `^(${[
    '0+$|9{8}$|(12|0?0):00(:00)?( am)?$',
    '(0000|0001|9999)[-/.]',
    '\\d\\d?[-/.]\\w+[-/.](0000|0001|9999)\\b',
    '(\\d\\d?[-/.](0?0|99|unk?)|(0?0|99|unk?)[-/.]\\w+)[-/.]\\d{4}',
    '\\d{4}-(\\w\\w?-(00|99|unk?)|w99)$',
  ].join('|')})`,
  'i',
);
/** The first days of the calendars of SQL Server, spreadsheets, SAS and Unix. */
const FIRST_DAY =
  /^((1753|1900|1960|1970)-01-01|0?1[-/.](0?1|jan)[-/.](1753|1900|1960|1970)|1899-12-3[01]|(12\D3[01]|3[01]\D12)\D1899)(?!\d)/i;

const yearOf = (text: string): number => Number(/(?<!\d)\d{4}(?!\d)/.exec(text)?.[0]);
const isSuspect = (text: string): boolean => NO_DATE.test(text) || FIRST_DAY.test(text);

/** Blanks those of a column's distinct cells. A calendar's first day stays in a series of its own time. */
export function withoutUnknownDates(texts: string[]): string[] {
  const others = texts.filter((text) => !isSuspect(text));
  // Days may be numbered from 0.
  if (others.length === texts.length || others.every((text) => /^\D*\d{0,4}$/.test(text))) return texts;
  const years = [...new Set(others.map(yearOf))];
  const isAlone = (text: string): boolean => !years.some((year) => Math.abs(year - yearOf(text)) <= 1);
  return texts.map((text) => (NO_DATE.test(text) || (FIRST_DAY.test(text) && isAlone(text)) ? '' : text));
}
