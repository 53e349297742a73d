// Text that belongs to one person. These only add to the checks that go by the numbers, as no list of words is whole.
import { fold } from './import/cells/text';

const spaced = (text: string): string =>
  fold(text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/[\W_]+/g, ' ')
    .trim();

const DETAIL = new RegExp(
  [
    '^(age|(tele)?phone( no| number)?|mobile|tel|e ?mail|(home )?address|patient|initials)$',
    '\\b(mrn|dob|ssn|surname|forename|(date of )?birth ?date|date of birth|nachname|vorname|geburtsdatum|prenom|apellidos?|cognome)\\b',
    '\\b(first|last|full|given|family|patient|resident|case) name\\b',
    '\\b(record|nhs|insurance|passport) (no|nr|number)\\b|\\b(case|patient|record) ref\\b|^patient id$',
  ].join('|'),
);

/** For the name of a column or a measure. */
export const namesPersonalDetail = (name: string): boolean => DETAIL.test(spaced(name));

const ADDRESS =
  /\b\d+[a-z]?,? (\S+ ){1,3}(street|st|road|rd|lane|ln|avenue|ave|drive|dr|way|close|court|ct|boulevard|blvd)\b|(strasse|str\.|weg|straat) ?\d|\b(rue|calle|rua) \D+\d|\d,? (rue|calle|rua) /;

/** A street address, an e-mail address or a telephone number. */
export function looksLikeContact(text: string): boolean {
  return (
    ADDRESS.test(fold(text)) ||
    /\S@\S+\.\S|(?<!\d)((\+\d|0\d{2,4} )[\d -]{4,}\d\d|\d{3}\)?[ -]\d{3}-\d{4})/.test(text)
  );
}

const OF_POLICIES =
  /(ing|ion|ment|ure|day|days)\b|clos|open|lock|school|mask|vacc|test|order|ban\b|mandat|curfew|campaign|clinic|start|begin|\bend|lift|phase|tier|level|stage|wave|week|break|festival|fair\b|market|alert|emergency|home|rule|case|death|variant|outbreak|christmas|easter|year/i;

/** Several labels, nearly all of two or three words with capitals, and hardly any with a word of a policy or an event. */
export function looksLikeNames(labels: string[]): boolean {
  const names = labels.filter(
    (label) => /^(\p{Lu}[\p{L}'’.-]*,? ){1,2}\p{Lu}[\p{L}'’-]+$/u.test(label) && !OF_POLICIES.test(label),
  );
  return names.length >= 2 && names.length > 0.6 * labels.length;
}
