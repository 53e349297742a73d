/** A number comes typed from a workbook or is a plain whole number, so no locale bears on it. */
export type Cell = string | number;

const NEEDS_TIDYING = /[^!-~ ]|^[ '=]| $| {2}/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: terminal colour codes start with ESC
const INVISIBLE = /\u001b\[[\d;]*m|[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;

/** Arabic and Persian digits. The last four bits of each are its value. */
const EASTERN_DIGITS = /[\u0660-\u0669\u06f0-\u06f9]/g;

/** The text as a reader sees it, without the guards that keep a spreadsheet from interpreting it. */
export function tidy(text: string): string {
  if (!NEEDS_TIDYING.test(text)) return text;
  return text
    .replace(INVISIBLE, '')
    .replace(EASTERN_DIGITS, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC')
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=[=+\-@]|\d+$)/, '');
}

/** Equal for spellings of one name that differ in case, width, a final full stop or a footnote mark. */
export function nameKey(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=\p{L})(\.| ?[*†‡§¶]+)$/u, '');
}

/** Lower case without accents, for looking words up. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/ß/g, 'ss')
    .replace(/ł/g, 'l')
    .replace(/ı/g, 'i')
    .replace(/ø/g, 'o');
}

const MISSING = new RegExp(
  `^(${[
    '[-–—－_.:?*/x†‡§^~…]*',
    'n[./ ]?[adcrsv]\\.?|k\\.? ?a\\.?|s[./]?d\\.?|s/i|b\\.d\\.|n\\.?v\\.?t\\.?|ne|np|nan|nat|null|none|<na>|\\\\n|\\[[a-z]\\]',
    '#[a-z/0!?_]+|#+',
    '\\(?(blank|missing|unknown|unk|pending|unavailable|no data|not (available|reported|applicable))\\)?',
    'unbekannt|inconnu|onbekend|desconocido|sin datos|non disponible',
  ].join('|')})$`,
  'i',
);

const SUPPRESSED =
  /^((<=?|≤|less than|fewer than|under|unter|weniger als|inf\.? [aà]|moins de|menos de) ?(\d+|\d*[.,]\d+) ?[%*]?|[1-9] ?(-|–|to) ?\d{1,2}|s|dsu?|(data )?not shown|sup+(ressed)?\.?|masked|redacted|censored|confidential|secret)$/i;

export function isSuppressed(cell: Cell): boolean {
  return typeof cell === 'string' && SUPPRESSED.test(cell.normalize('NFKC'));
}

/** Also a footnote's sign in place of a number, which many publishers use for that. */
export const mayBeSuppressed = (cell: Cell): boolean =>
  isSuppressed(cell) || /^([*†‡§^~x]+|\[c\])$/i.test(String(cell));

/** The least and the most that a suppressed cell can hide, if it says. A zero would have been shown. */
export function suppressedRange(cell: Cell): [number, number] | undefined {
  const numbers = isSuppressed(cell) ? String(cell).normalize('NFKC').match(/\d+/g)?.map(Number) : undefined;
  if (!numbers || /[.,]\d|%/.test(String(cell))) return undefined;
  if (numbers.length > 1) return [numbers[0], numbers[1]];
  return [1, Math.max(1, numbers[0] - Number(!/=|≤/.test(String(cell))))];
}

/** A laboratory's ways of saying that a sample held too little to measure. */
export function isUndetected(cell: Cell): boolean {
  return (
    typeof cell === 'string' &&
    /^(nd|bdl|(<|below) ?(lod|loq|mdl|dl)|(not |non.?|un)detect(ed|able)?)$/i.test(cell)
  );
}

/** What people write in place of a count. Elsewhere these may be a status or a place. */
export function excusesCount(cell: Cell): boolean {
  return /^(tb[acd]|u|closed|holidays?|(\w+ )?break|no (school|reports?)|not (collected|submitted|received)|delayed|awaited)$/i.test(
    String(cell),
  );
}

/** Empty, or one of the ways in which people and programs write "no value". */
export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && MISSING.test(cell);
}

/** As `isMissing`, for names: `NC` and `SD` are states, whatever they mean among counts. */
export function isUnnamed(cell: Cell): boolean {
  return isMissing(cell) && (cell === 'NA' || !/^[a-z]{1,2}$/i.test(String(cell)));
}

const TOTAL =
  /^(grand |sub-?|overall )?(totals?|totale|totali|totaal|totalt|totaux|total general|sum|summe|suma|somme|somma|soma|gesamt|gesamtsumme|gesamtergebnis|insgesamt|zusammen|eindtotaal|razem|celkem|yhteensa|i alt|ensemble)$/;

/** `Total`, `Summe:`, `Grand total (all)`. */
export function isTotalLabel(text: string): boolean {
  return TOTAL.test(
    fold(text)
      .replace(/\(.*\)|[:*.]/g, '')
      .trim(),
  );
}

/** The same in further languages. A place of such a name is kept, as links and commands may name it. */
export function isForeignTotal(text: string): boolean {
  return /^(ogolem|toplam|osszesen|итого|всего|合計|総数|総計|合计|总计|합계|총계)$/.test(fold(text));
}

export function isComment(cell: Cell): boolean {
  return typeof cell === 'string' && /^(#|\/\/|```)/.test(cell) && !/^#(n\/a|\w+[!?])$/i.test(cell);
}

/** As a flag is set, in the importer's languages. */
export function isYes(cell: Cell): boolean {
  return /^(1(\.0)?|true|t|yes|y|ja|j|oui|si|sim|tak|ano|wahr|vrai|x)$/.test(fold(String(cell)));
}

/** A name's words, folded, with one space between them. */
export const spaced = (text: string): string =>
  fold(text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
