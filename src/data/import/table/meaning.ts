import { entryOf } from '../../sources/reports';
import { fold } from '../cells/text';
import { type Concept, VOCABULARY } from './vocabulary';

const CONCEPTS = new Map<string, Concept[]>();
for (const [concept, words] of Object.entries(VOCABULARY)) {
  for (const word of words.split(/\s+/)) entryOf(CONCEPTS, fold(word), () => []).push(concept as Concept);
}

/** The words that `MRN` stands for. */
export const MEDICAL_RECORD = 'patient record id';

const DATE_PARTS: Record<string, string> = { yr: 'year', mo: 'month', dy: 'day' };
const FOOTNOTE = / \([a-h]\)$/;
const MAX_NAME = 200;
/** The only short words allowed inside a compound; others would match all sorts of place names. */
const JOINERS = new Set(['by', 'of', 'id', 'as', 'to']);
/** Nouns that end a compound whose start need not be known, as in `Konsultationsinzidenz`. */
const HEADS = /^(.{3,}?)(datum|fae?lle|inzidenz|admissions?|(?<=ions?|ungs|iven)rate)$/;
const IN_WASTEWATER =
  /(?<![a-z])gc ?(\/|.per.)|(?<![a-z])gc[_. -]?(m?l|g)(?![a-z])|viral.?load|pmmov|flowpop/;
const ROLLING =
  /(^|\D)(7|14|28)[-_ ]?(d\b|d_|day|tag|j\b|jour|dia|giorn)|%|100[ ,.]?000|100k|(per|por|pro|par|\/)[ _-]?(10?[ ,._]?000|10?k)(?!\d)/;

/** Splits a compound such as `anzahlfall` into known words, if that uses it up. */
function compound(word: string): string[] | undefined {
  const splits: (string[] | undefined)[] = [[]];
  for (let end = 1; end <= word.length; end++) {
    for (let start = 0; start < end && !splits[end]; start++) {
      const part = word.slice(start, end);
      const before = splits[start];
      if (before && CONCEPTS.has(part) && (part.length > 2 || JOINERS.has(part)))
        splits[end] = [...before, part];
    }
  }
  return splits[word.length];
}

function byHead(word: string): string[] | undefined {
  const [, start, head] = HEADS.exec(word) ?? [];
  // German joins them with an s.
  return start === undefined ? undefined : [start.replace(/(?<=ung|ion)s$/, ''), head];
}

function wordsOf(name: string): string[] {
  const spaced = name
    .slice(0, MAX_NAME)
    .replace(FOOTNOTE, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  const tokens =
    fold(spaced)
      .replace(/\b(as)[\W_]+(of)(?![a-z])|\b(to)[\W_]+(date)\b/g, '$1$2$3$4')
      .replace(/^(accession|encounter|replicate)([\W_](number|no|num))?$|^lab[\W_](number|no|nr)\.?$/, 'id')
      .replace(/^(mrn|medical record (number|no))$/, MEDICAL_RECORD)
      // As in ESSENCE's percentages.
      .replace(/^all count$/, 'all visits')
      .replace(/^data count$/, 'count')
      // As in Brazil's SINAN and SIVEP.
      .replace(/^sem_(not|pri)$/, 'epi week')
      .replace(/^dt_sin_pri$/, 'onset date')
      .replace(/^dt_notific$/, 'report date')
      .replace(/^id_(municip|mn_resi)$/, 'municipality')
      .replace(/^estado del? (dato|registro)s?$/, 'status')
      // As on US death certificates.
      .replace(
        /\bdo([bd])_(yr|mo|dy)\b/g,
        (_, of, unit) => `${of === 'b' ? 'birth' : 'death'} date ${DATE_PARTS[unit]}`,
      )
      // As in DHIS2.
      .replace(/^organisationunit(id|code)$/, 'id')
      .replace(/^bed[\W_]count$/, 'beds')
      .replace(/\b(current|this)[\W_]+week(?![a-z])/, 'weekly')
      .match(/[\p{L}\d]+/gu) ?? [];
  return tokens.flatMap((token) => {
    if (CONCEPTS.has(token)) return [token];
    return (token.match(/\d+|\D+/g) ?? []).flatMap((part) => compound(part) ?? byHead(part) ?? [part]);
  });
}

/** What a list of cases has a column for, and a table of counts does not count. */
const FIELDS: Concept[] = ['code', 'name', 'date', 'age', 'stratum', 'state', 'county', 'town'];

/** A pivot table calls its number of rows after any of their fields: `Count of Case ID`. */
function withoutCountedField(words: string[]): string[] {
  const namesField = CONCEPTS.get(words.at(-1) ?? '')?.some((concept) => FIELDS.includes(concept));
  if (!namesField || !/^(distinct )?(count|counta) of (?!.* (by|per|to|in) )/.test(words.join(' ')))
    return words;
  return [
    'count',
    ...words.filter((word) =>
      CONCEPTS.get(word)?.some((concept) => ['deaths', 'admissions'].includes(concept)),
    ),
  ];
}

const PEOPLE =
  /\b(residents?|staff|students?|pupils?|employees?|personnel|bewohner|mitarbeiter|residentes)\b/;
const UNWELL =
  /\b(ill|sick|unwell|malades?|erkrankte?|enfermos|symptomatic|affected|positive|infected|cases|with (ili|flu|influenza|covid|rsv|symptoms))\b/;

/** Such as "Residents ill", in a log of outbreaks. */
export function namesIllPeople({ words }: { words: string[] }): boolean {
  const name = words.join(' ');
  return PEOPLE.test(name) && UNWELL.test(name) && !words.includes('per');
}

/** A home's residents are its population, but those who are ill are its cases. */
function withIllPeople(words: string[]): string[] {
  if (!namesIllPeople({ words })) return words;
  return [...new Set([...words.map((word) => (word === 'residents' ? 'resident' : word)), 'cases'])];
}

/** What a column's name, or a label in a column, says. */
export class Meaning {
  readonly words: string[];
  /** The words that are not in the vocabulary. */
  readonly unknown: string[];
  private readonly concepts: Set<Concept>;

  constructor(name: string) {
    this.words = withIllPeople(withoutCountedField(wordsOf(name)));
    this.unknown = this.words.filter((word) => !CONCEPTS.has(word));
    this.concepts = new Set(this.words.flatMap((word) => CONCEPTS.get(word) ?? []));
    const perPeriod = this.words.some((word) => /^(per|pro|par|por)$/.test(word)) && this.has('day', 'week');
    if (IN_WASTEWATER.test(fold(name))) this.concepts.add('concentration');
    if (name.includes('%')) this.concepts.add('share');
    if (ROLLING.test(fold(name))) this.concepts.add('rate');
    else if (perPeriod) this.concepts.add('new');
  }

  has(...concepts: Concept[]): boolean {
    return concepts.some((concept) => this.concepts.has(concept));
  }

  /** Every word is a filler or has one of these meanings. */
  only(...concepts: Concept[]): boolean {
    const fits = (concept: Concept): boolean => concept === 'filler' || concepts.includes(concept);
    return this.has(...concepts) && this.words.every((word) => CONCEPTS.get(word)?.some(fits));
  }

  get recognised(): boolean {
    return [...this.concepts].some((concept) => concept !== 'filler');
  }
}

/** Things that are counted. */
export const MEASURES: Concept[] = [
  'cases',
  'confirmed',
  'probable',
  'deaths',
  'recovered',
  'admissions',
  'otherCount',
];
/** From large to small. */
export const PLACES: Concept[] = ['country', 'state', 'place', 'county', 'town'];
export const TIMES: Concept[] = ['date', 'day', 'week', 'month', 'year'];
