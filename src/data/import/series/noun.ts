// What to call the numbers in a sentence.
import { type Kind, OCCUPANCY_RATES } from '../../measures';
import { Meaning } from '../table/meaning';
import { measureOf, namesDenominator, namesFreeBeds } from '../table/measures';

/** The graver outcome comes first, as in "deaths among cases". */
const OUTCOMES = ['deaths', 'admissions', 'cases'] as const;
type Outcome = (typeof OUTCOMES)[number];

const NOUNS: Record<Kind, Record<Outcome | 'unsaid', string>> = {
  count: { cases: 'cases', admissions: 'admissions', deaths: 'deaths', unsaid: 'cases' },
  rate: { cases: 'case rates', admissions: 'admission rates', deaths: 'death rates', unsaid: 'rates' },
  share: { cases: 'percentages', admissions: 'percentages', deaths: 'percentages', unsaid: 'percentages' },
  stock: { cases: 'active cases', admissions: 'patient numbers', deaths: 'levels', unsaid: 'levels' },
};

/** Emergency departments stay open over holidays, which the name tells the reading of the reports. */
const OF_EMERGENCIES = /\b(emergency|e[dr] visits?|a e attendances?|urgences|urgencias|notaufnahmen?)\b/;

export function namesEmergencies(meaning: Meaning): boolean {
  return !meaning.has('deaths', 'admissions') && OF_EMERGENCIES.test(meaning.words.join(' '));
}

/** The CDC's networks that count only people admitted to hospital. */
export const ADMISSION_NETWORKS = /flusurv|(rsv|covid|resp)[-_ ]?net(?![a-z])/i;

/** A heading or a file's name may list several outcomes, or be that of a hospital. */
function soleOutcome(text: string): Outcome | undefined {
  if (ADMISSION_NETWORKS.test(text)) return 'admissions';
  const meaning = new Meaning(text.replace(/(?<=\p{Lu}\S* )Hospital(?! adm)/gu, ''));
  const named = OUTCOMES.filter((outcome) => meaning.has(outcome));
  return named.length === 1 ? named[0] : undefined;
}

/** What the numbers' own name may say that they are of, by their kind. */
const SUBJECTS: [RegExp, Partial<Record<Kind, string>>][] = [
  [/\babsen(t|ces?|teeism)\b/, { count: 'absences', share: 'absence rates', rate: 'absence rates' }],
  [/\boutbreaks( reported)?$|^outbreaks in\b/, { count: 'outbreaks', stock: 'active outbreaks' }],
  [/\b(facilities|homes|schools) (in|with active) outbreak/, { stock: 'active outbreaks' }],
  [/oc+up|beleg|bezet/, { stock: 'patient numbers', share: OCCUPANCY_RATES }],
  [/\b(census|inpatients|icu|adc|boarders|in house|ventilat\w+)\b(?!.*beds)/, { stock: 'patient numbers' }],
  [/\b(sales|sold)\b/, { count: 'sales' }],
  [/\bcalls\b/, { count: 'calls' }],
  [/\bili\b|influenza like/, { share: 'percentages with flu-like illness' }],
  [/\bpo[sz]itiv/, { share: 'positivity rates' }],
];

/** `meaning` is of the numbers' own name. Where it does not say, the first of `around` that does decides. */
export function guessNoun(kind: Kind, meaning: Meaning, around: string[], columns: Meaning[]): string {
  if (kind === 'rate' && meaning.has('concentration')) return 'concentrations';
  if (kind === 'count' && measureOf(meaning) === 'recovered') return 'recoveries';
  if (kind === 'stock' && namesFreeBeds(meaning)) return 'free beds';
  const isOfEmergencies =
    namesEmergencies(meaning) ||
    (meaning.words.includes('visits') &&
      columns.some((other) => namesEmergencies(other) && namesDenominator(other)));
  if (isOfEmergencies && (kind === 'count' || kind === 'rate'))
    return kind === 'count' ? 'emergency visits' : 'emergency visit rates';
  const subject = SUBJECTS.find(([words]) => words.test(meaning.words.join(' ')))?.[1][kind];
  if (subject && !meaning.has(...OUTCOMES)) return subject;
  const isOpen = kind !== 'stock' && !meaning.has('confirmed', 'probable', 'otherCount');
  const outcome =
    OUTCOMES.find((each) => meaning.has(each)) ??
    (isOpen ? around.map(soleOutcome).find(Boolean) : undefined);
  return NOUNS[kind][outcome ?? 'unsaid'];
}
