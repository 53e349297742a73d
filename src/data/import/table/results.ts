// Labels that say whether a row is a case: test results, and the classes of a case definition.
import { SEASONAL_DISEASES } from '../../seasonal';
import { fold, isMissing, isYes, spaced } from '../cells/text';
import { diseaseNamed, infectionsNamed } from '../diseases';
import type { Column } from './column';

const NEGATIVE =
  /^(neg|negati(ve?|f|vo|va|ef)|(not|non|no|nao) ?(det|detected|detecte|detectado|detectavel|reactive|reagente|isolated)|ndet|undetected|(nicht|kein\w* \w+) nachgewiesen|kein nachweis|no growth|non rilevato|niet aangetoond|(ikke|ej|inte) pavis(t|ad)|nie wykryto|ujemny|negatywny|negativni|negatiivinen)\b|^(陰性|阴性|음성|отрицат)/;
/** SNOMED CT's codes, as in electronic laboratory reports. */
const SNOMED: Record<string, string> = {
  260373001: 'detected',
  10828004: 'positive',
  260415000: 'not detected',
  260385009: 'negative',
  419984006: 'inconclusive',
  42425007: 'equivocal',
  125154007: 'unsatisfactory',
  455371000124106: 'invalid',
};
const NO_CASE =
  /^(not a case|(non|no) ?cas[eo]?|does not meet|discarded|ruled out|revoked|rescinded|deleted|duplicate|excluded|denotified|descartado|ecarte|infirme|storniert|anulado|kein fall|entered in error)\b/;
/** These say so only in a column of case statuses. */
const NOT_OURS =
  /^(rejected|void(ed)?|invalid|cancell?ed|not reportable|previously reported|out of (state|county|jurisdiction))\b/;
const IS_CASE =
  /\b(conf|confirm\w*|probable|prob|possible|suspe\w*|likely|presumptive|epi ?link\w*|clinical\w*|compatible|cases?|pos|positi\w*|det|detect\w*|reactive|isolated|nachgewiesen|rilevato|aangetoond|pavis(t|ad)|dodatni|pozit\w*)\b|陽性|阳性|양성|^положит/;
/** In a list for tracing, cases stand beside people who were only exposed. */
const A_CASE =
  /^((index|primary|confirmed|probable) case|case|index|cas( confirme| index)?|(index)?fall|caso( indice| confirmado)?)$/;
const A_CONTACT = /^((\w+ ){0,2}contact|control|kontakt(person)?|conta(ct|tt|t)o( \w+)?|contact a risque)$/;
const UNDECIDED =
  /^((pending|suspect(ed)?|(under|in) (investigation|review|progress)|unclassified)\b|(open|new)$)/;
const NO_RESULT =
  /^((test|specimen|sample) )?(inconclusive|indeterminate|invalid|equivocal|cancell?ed|rejected|not (done|tested|performed)|qns|tnp|quantity not sufficient|insufficient|unsatisfactory|see (comment|note)s?)\b/;

// Bacteria are named by what they are negative for.
const NOTHING_FOUND = /\b(not|none|no( \w+){1,3}) detected|(?<!gram |coagulase )\bnegative\b/g;
const CODE_OF_NO = /^(-|0(\.0)?|no?|f|false|nein|non)$/i;

/** With more other labels than this, a 0 and a 1 are two of many measurements. */
const MOST_STRAYS = 2;

const FINDING_WORD = /^(positive|pos|detected)$/;
const STATUS_WORD = /^(status|statut|class|classification|classificacao|classi|definition|role)$/;
const RESULT_WORD =
  /^(results?|resultat|resultado|ergebnis|befund|uitslag|interpretation|esito|risultato|wynik|vysledek|svar|tulos|sonuc|результат|結果|结果|결과)$/;
const QUALIFIER = /^(is|case|fin|finale?|inv|test|lab|laboratory|pcr|cd|resolution|disease)$/;

/** A label's number in its list, or the name of that list in Go.Data. */
const LABEL_PREFIX = /^\d{1,2} ?[-.:=)] ?(?=[a-z])|^lng_\w*(classification|result|status)_/;

function plain(label: string): string {
  const words = fold(label)
    .replace(LABEL_PREFIX, '')
    .replace(/^-ve$/, 'negative')
    .replace(/^\+ve$/, 'positive');
  return Object.hasOwn(SNOMED, words) ? SNOMED[words] : words.replace(/[\s_-]+/g, ' ');
}

export function deniesCase(label: string): boolean {
  return saysNegative(label) || NO_CASE.test(plain(label));
}

export const saysNegative = (label: string): boolean => NEGATIVE.test(plain(label));

export const isUndecided = (label: string): boolean => isMissing(label) || UNDECIDED.test(plain(label));

/** A result in a sentence, such as `Influenza A RNA not detected`, in which nothing else was found. */
function reportsNothing(label: string): boolean {
  const rest = plain(label).replace(NOTHING_FOUND, '');
  return rest !== plain(label) && !/detected|positive/.test(rest);
}

const saysYes = (label: string): boolean => isYes(label) || /^(\+|p|pos(itive)?|detected)$/i.test(label);

/** The labels that do not say yes, where a column answers in a sign, a letter or a digit. */
function codesOfNo(labels: string[]): string[] {
  // Detected or reactive, and not.
  const letter = ['D', 'R'].find((yes) => labels.includes(yes) && labels.includes(`N${yes}`));
  if (letter) return labels.filter((label) => label !== letter && !saysYes(label));
  const others = labels.filter((label) => !saysYes(label));
  const strays = others.filter((label) => !CODE_OF_NO.test(label) && !isUndecided(label));
  // Without a plus beside it, a dash is an empty cell.
  const saysNo = (label: string): boolean =>
    CODE_OF_NO.test(label) && (label !== '-' || labels.includes('+'));
  const isCoded = others.length < labels.length && others.some(saysNo);
  return isCoded && strays.length <= MOST_STRAYS ? others : [];
}

/** A PCR that finds something takes from so many cycles up to the `last`, which some laboratories write for none. */
const CYCLES = { first: 10, last: 40, most: 50 };

/** A CT may also be a scan, or a count. */
export function namesCycles({ name, numbers }: Column): boolean {
  const given = numbers.filter(Boolean);
  return (
    /^(\w+ ){0,3}(c[tq]( ?(values?|wert))?|cycle threshold)$/.test(spaced(name)) &&
    given.filter((cycles) => cycles >= CYCLES.first && cycles <= CYCLES.most).length > 0.9 * given.length
  );
}

/** It is filled in only where a test found something. */
export const namesFinding = (column: Column): boolean =>
  namesCycles(column) || isNamed(column, /^(organism|pathogen|virus|erreger)$/);

/** A blank may be a case by another test. */
function cyclesOfNone(labels: string[], isChosen: boolean): string[] {
  const saysSo = (label: string): boolean => /^(undet|no (ct|cq|amp))/.test(fold(label)) || deniesCase(label);
  const isNone = (label: string): boolean =>
    isMissing(label)
      ? isChosen
      : saysSo(label) || label === '0' || Number(label.replace(',', '.')) >= CYCLES.last;
  return isChosen || labels.some(saysSo) ? labels.filter(isNone) : [];
}

/** Which of a column's labels mark rows that are no cases. Unless it `isChosen` to say so, codes need a telling name. */
export function labelsOfNonCases(column: Column, labels: string[], isChosen = false): string[] {
  const { words } = column.meaning;
  if (namesCycles(column)) return cyclesOfNone(labels, isChosen);
  if (
    /^(is )?(ill|sick|case|erkrankt|malade|meets? (the )?case def(inition)?)$/.test(words.join(' ')) &&
    labels.some(isYes)
  )
    return labels.filter((label) => /^(no?|false|0)$/.test(fold(label)));
  if (
    isNamed(column, FINDING_WORD) &&
    labels.includes('') &&
    labels.every((label) => !label || /^x$/i.test(label))
  )
    return labels.length > 1 ? [''] : [];
  // Beside C for confirmed, P is probable and not positive.
  if (namesStatus(column) && labels.includes('C') && labels.every((label) => label.length < 2))
    return labels.filter((label) => label === 'N');
  const holdsResults = isChosen || words.some((word) => RESULT_WORD.test(word));
  const coded = isChosen || namesResult(column) || namesTestOfInfection(column) ? codesOfNo(labels) : [];
  if (coded.length > 0) return coded;
  const isNegative = (label: string): boolean =>
    saysNegative(label) || (holdsResults && reportsNothing(label));
  const hasTests = labels.some(isNegative) || (isChosen && namesFinding(column));
  const isStatus = (isChosen || namesStatus(column)) && labels.some((label) => IS_CASE.test(plain(label)));
  const hasCases = labels.some((label) => A_CASE.test(plain(label)));
  return labels.filter(
    (label) =>
      deniesCase(label) ||
      isNegative(label) ||
      (isStatus && NOT_OURS.test(plain(label))) ||
      (hasTests && (isUndecided(label) || NO_RESULT.test(plain(label)))) ||
      ((hasCases || (isStatus && namesClass(column))) && A_CONTACT.test(plain(label))),
  );
}

/** Whether a label is known to stand for a case, or for one that may yet be. */
export function affirmsCase(label: string): boolean {
  const isKnown =
    saysYes(label) || /^[CSDR]$/.test(label) || isUndecided(label) || IS_CASE.test(plain(label));
  return isKnown || infectionsNamed([label]).length > 0;
}

/** The labels by which a register marks the records that it has taken back, beside their class. */
export function labelsOfDeleted({ meaning, factor: { labels } }: Column): string[] {
  const name = meaning.words.join(' ');
  if (/^(is |record )?(deleted|voided|duplicate|geloscht|anulado)$/.test(name)) return labels.filter(isYes);
  // As in ODK and KoboToolbox.
  if (/^(review state|validation status)$/.test(name))
    return labels.filter((label) => /rejected|not approved/.test(plain(label)));
  // As in Epi Info.
  if (name === 'recstatus') return labels.filter((label) => label === '0');
  return /^(record|investigation|workflow) (status|state)( cd| code)?$/.test(name)
    ? labels.filter((label) => /^(log del|deleted|void(ed)?|super[sc]eded|cancell?ed)$/.test(plain(label)))
    : [];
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
/** A bare "Status" may as well be that of the patient, or of the work on the case. */
export const namesClass = (column: Column): boolean =>
  namesStatus(column) && column.meaning.words.some((word) => /^(case|classi.*)$/.test(word));
export const namesResult = (column: Column): boolean =>
  isNamed(column, RESULT_WORD) || isNamed(column, FINDING_WORD);

/** A 0 or a 1 under a name such as `lab_confirmed`. The others may be probable cases. */
export const flagsConfirmation = ({ meaning, numbers }: Column): boolean =>
  /^((is|lab|laboratory|pcr) )?confirmed$/.test(meaning.words.join(' ')) &&
  numbers.includes(0) &&
  numbers.every((value) => value === 0 || value === 1);
