// Labels that say whether a row is a case: test results, and the classes of a case definition.
import { SEASONAL_DISEASES } from '../../seasonal';
import { fold, isMissing, isYes } from '../cells/text';
import { diseaseNamed, infectionsNamed } from '../diseases';
import type { Column } from './column';

const NEGATIVE =
  /^(neg|negati(ve?|f|vo|va|ef)|(not|non|no) ?(detected|detecte|detectado|reactive|isolated)|undetected|nicht nachgewiesen|no growth)\b/;
const NO_CASE =
  /^(not a case|(non|no) ?case|does not meet|discarded|ruled out|revoked|rescinded|deleted|duplicate|excluded|descartado|kein fall)\b/;
const UNDECIDED =
  /^((pending|suspect(ed)?|(under|in) (investigation|review|progress)|unclassified)\b|(open|new)$)/;
const NO_RESULT =
  /^(inconclusive|indeterminate|invalid|equivocal|cancell?ed|rejected|not (done|tested|performed))\b/;

// Bacteria are named by what they are negative for.
const NOTHING_FOUND = /\b(not|none|no( \w+){1,3}) detected|(?<!gram |coagulase )\bnegative\b/g;
const CODE_OF_NO = /^(-|0(\.0)?|no?|f|false|nein|non)$/i;

/** With more other labels than this, a 0 and a 1 are two of many measurements. */
const MOST_STRAYS = 2;

const FINDING_WORD = /^(positive|pos|detected)$/;
const STATUS_WORD = /^(status|class|classification|classificacao|definition|role)$/;
const RESULT_WORD = /^(results?|resultat|resultado|ergebnis|befund|uitslag|interpretation)$/;
const QUALIFIER = /^(is|case|final|test|lab|laboratory|pcr|cd|resolution)$/;

const plain = (label: string): string => fold(label).replace(/[\s_-]+/g, ' ');

export function deniesCase(label: string): boolean {
  return NEGATIVE.test(plain(label)) || NO_CASE.test(plain(label));
}

export const isUndecided = (label: string): boolean => isMissing(label) || UNDECIDED.test(plain(label));

/** A result in a sentence, such as `Influenza A RNA not detected`, in which nothing else was found. */
function reportsNothing(label: string): boolean {
  const rest = plain(label).replace(NOTHING_FOUND, '');
  return rest !== plain(label) && !/detected|positive/.test(rest);
}

const saysYes = (label: string): boolean => isYes(label) || /^(\+|p|pos(itive)?|detected)$/i.test(label);

/** The labels that do not say yes, where a column answers in a sign, a letter or a digit. */
function codesOfNo(labels: string[]): string[] {
  const others = labels.filter((label) => !saysYes(label));
  const strays = others.filter((label) => !CODE_OF_NO.test(label) && !isUndecided(label));
  // Without a plus beside it, a dash is an empty cell.
  const saysNo = (label: string): boolean =>
    CODE_OF_NO.test(label) && (label !== '-' || labels.includes('+'));
  const isCoded = others.length < labels.length && others.some(saysNo);
  return isCoded && strays.length <= MOST_STRAYS ? others : [];
}

/** Which of a column's labels mark rows that are no cases. Unless it `isChosen` to say so, codes need a telling name. */
export function labelsOfNonCases(column: Column, labels: string[], isChosen = false): string[] {
  const { words } = column.meaning;
  if (/^(is )?(ill|sick|case)$/.test(words.join(' ')) && labels.some(isYes))
    return labels.filter((label) => /^(no?|false|0)$/.test(fold(label)));
  // Beside C for confirmed, P is probable and not positive.
  if (namesStatus(column) && labels.includes('C') && labels.every((label) => label.length < 2))
    return labels.filter((label) => label === 'N');
  const holdsResults = isChosen || words.some((word) => RESULT_WORD.test(word));
  const coded = isChosen || namesResult(column) || namesTestOfInfection(column) ? codesOfNo(labels) : [];
  if (coded.length > 0) return coded;
  const isNegative = (label: string): boolean =>
    NEGATIVE.test(plain(label)) || (holdsResults && reportsNothing(label));
  const hasTests = labels.some(isNegative);
  const hasCases = labels.some((label) => plain(label) === 'case');
  return labels.filter(
    (label) =>
      deniesCase(label) ||
      isNegative(label) ||
      (hasTests && (isUndecided(label) || NO_RESULT.test(plain(label)))) ||
      (hasCases && /^(contact|control)$/.test(plain(label))),
  );
}

/** Such as `flu_a` or `RSV result`, and not `flu vaccine`. */
function namesTestOfInfection({ name, meaning: { words } }: Column): boolean {
  const ofTest = (word: string): boolean =>
    [RESULT_WORD, FINDING_WORD, QUALIFIER].some((key) => key.test(word));
  const rest = words.filter((word) => !ofTest(word) && !/^([abv]|co|\d+)$/.test(word));
  // Alone, the name of another infection is as likely to be a patient's history.
  const isTested = words.some(ofTest)
    ? infectionsNamed([name]).length > 0
    : SEASONAL_DISEASES.some((disease) => disease === diseaseNamed(name));
  return rest.length === 1 && isTested;
}

function isNamed({ meaning: { words } }: Column, key: RegExp): boolean {
  return (
    words.some((word) => key.test(word)) && words.every((word) => key.test(word) || QUALIFIER.test(word))
  );
}

/** Such as "Case status", and not "HIV status". */
export const namesStatus = (column: Column): boolean => isNamed(column, STATUS_WORD);
export const namesResult = (column: Column): boolean =>
  isNamed(column, RESULT_WORD) || isNamed(column, FINDING_WORD);
