// Labels that say whether a row is a case: test results, and the classes of a case definition.
import { fold, isMissing, isYes } from '../cells/text';
import type { Column } from './column';

const NEGATIVE =
  /^(neg|negati(ve?|f|vo|va|ef)|(not|non|no) ?(detected|detecte|detectado|reactive|isolated)|undetected|nicht nachgewiesen|no growth)\b/;
const NO_CASE =
  /^(not a case|(non|no) ?case|does not meet|discarded|ruled out|revoked|rescinded|deleted|duplicate|excluded|descartado|kein fall)\b/;
const UNDECIDED =
  /^((pending|suspect(ed)?|(under|in) (investigation|review|progress)|unclassified)\b|(open|new)$)/;
const NO_RESULT =
  /^(inconclusive|indeterminate|invalid|equivocal|cancell?ed|rejected|not (done|tested|performed))\b/;

const STATUS_WORD = /^(status|class|classification|classificacao|definition|role)$/;
const RESULT_WORD = /^(results?|resultat|resultado|ergebnis|befund|uitslag|interpretation)$/;
const QUALIFIER = /^(case|final|test|lab|laboratory|pcr|cd|resolution)$/;

const plain = (label: string): string => fold(label).replace(/[\s_-]+/g, ' ');

export function deniesCase(label: string): boolean {
  return NEGATIVE.test(plain(label)) || NO_CASE.test(plain(label));
}

export const isUndecided = (label: string): boolean => isMissing(label) || UNDECIDED.test(plain(label));

/** Which of a column's labels mark rows that are no cases. */
export function labelsOfNonCases({ meaning }: Column, labels: string[]): string[] {
  if (/^(is )?(ill|sick|case)$/.test(meaning.words.join(' ')) && labels.some(isYes))
    return labels.filter((label) => /^(no?|false|0)$/.test(fold(label)));
  const hasTests = labels.some((label) => NEGATIVE.test(plain(label)));
  const hasCases = labels.some((label) => plain(label) === 'case');
  return labels.filter(
    (label) =>
      deniesCase(label) ||
      (hasTests && (isUndecided(label) || NO_RESULT.test(plain(label)))) ||
      (hasCases && /^(contact|control)$/.test(plain(label))),
  );
}

function isNamed({ meaning: { words } }: Column, key: RegExp): boolean {
  return (
    words.some((word) => key.test(word)) && words.every((word) => key.test(word) || QUALIFIER.test(word))
  );
}

/** Such as "Case status", and not "HIV status". */
export const namesStatus = (column: Column): boolean => isNamed(column, STATUS_WORD);
export const namesResult = (column: Column): boolean => isNamed(column, RESULT_WORD);
