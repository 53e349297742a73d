// A laboratory has a row for each thing that it reports of a specimen. Not each of them can make a case.
import { group, max } from 'd3-array';
import { fold, isMissing, spaced } from '../cells/text';
import { counted, listed, quoted } from '../decisions';
import { infectionsNamed } from '../diseases';
import type { Column } from '../table/column';
import type { Rows } from '../table/factor';
import { givenFilters, labelsIn } from '../table/filters';
import { namesClass, namesResult, saysNegative } from '../table/results';
import { MAX_LEVELS } from '../table/strata-columns';
import type { Table } from '../table/table';

const SPECIMEN = /^((sample|specimen|lab|accession) ?(id|no|nr|number)|accession|proben?.?(nummer|nr|id))$/;
const NAMES_TEST =
  /\b(test|target|analyte|observation|assay|component|loinc|gene|pathogen|organism|method|procedure)\b/;

const CONTROL = /\brnase ?p\b|^(ic|ms2)$|\b(internal|extraction|process|human specimen) control\b/;
const OLD_ANTIBODY =
  /^(?!.*(ig ?m|ig ?g ?[/+] ?m)).*(\big ?g\b|\btotal (ab|anti)|\b(ab|antibod\w+|anti.hav),? total)/;
/** Against these it stays for life. Against pertussis, Q fever and others, it is how a case is found. */
const LIFELONG =
  /hepatitis [abe]|\bh[abe]v\b|dengue|zika|chikung|west nile|measles|rubella|mumps|varicella|parvo|toxopl|sars|covid/;
const A_TEST = /antigen|\b(ag|pcr|rapid|culture|naat|[rd]na|result)\b/;
const ANSWER = /^(y(es)?|no?|unk(nown)?|u)$/;

const NAMES_STAGE = /^((test |lab )?result|observation( result)?|obx|report) status$/;
/** As in HL7, where a later stage replaces an earlier one. */
const STAGES = [/^(p|prelim\w*)$/, /^(f|final)$/, /^(c|corrected|correction|amended|revised)$/];

export const namesSpecimen = ({ name }: Column): boolean => SPECIMEN.test(spaced(name));

const namesTest = (column: Column): boolean =>
  column.kind === 'text' &&
  column.variety <= MAX_LEVELS &&
  NAMES_TEST.test(spaced(column.name)) &&
  !namesResult(column) &&
  !NAMES_STAGE.test(spaced(column.name));

/** Beside tests that can be negative, those that are only ever answered with yes or no are questions about the patient. */
function questionsIn({ factor }: Column, result: Column, rows: Rows): string[] {
  const answers = [...group(rows, (row) => factor.labels[factor.codes[row]])].map(
    ([label, own]) =>
      [label, labelsIn(result, Int32Array.from(own)).filter((each) => !isMissing(each))] as const,
  );
  if (!answers.some(([, own]) => own.some(saysNegative))) return [];
  return answers.flatMap(([label, own]) =>
    own.length > 0 &&
    own.every((each) => ANSWER.test(fold(each))) &&
    infectionsNamed([label]).length === 0 &&
    !A_TEST.test(fold(label))
      ? label
      : [],
  );
}

function withoutAsides(table: Table, rows: Rows, test: Column, result: Column): Rows {
  const labels = labelsIn(test, rows).filter((label) => !isMissing(label));
  const questions = questionsIn(test, result, rows);
  const asides = labels.filter(
    (label) =>
      CONTROL.test(fold(label)) ||
      [OLD_ANTIBODY, LIFELONG].every((words) => words.test(fold(label))) ||
      questions.includes(label),
  );
  if (asides.length === 0 || asides.length === labels.length) return rows;
  const kept = rows.filter((row) => !asides.includes(test.factor.labels[test.factor.codes[row]]));
  table.decisions.note(
    `${counted(rows.length - kept.length, 'row')} with ${listed(asides.map(quoted), 'or')} in ${quoted(test.name)} did not count, as they show no present infection.`,
    'where',
  );
  return kept;
}

function withoutReplaced({ decisions, grid }: Table, rows: Rows, free: Column[], result: Column): Rows {
  const specimen = free.find(namesSpecimen);
  const status = free.find(({ name }) => NAMES_STAGE.test(spaced(name)));
  if (!specimen || !status) return rows;
  const stages = status.factor.labels.map((label) => STAGES.findIndex((stage) => stage.test(fold(label))));
  const stageOf = (row: number): number =>
    isMissing(grid.cell(row, result.index)) ? -1 : stages[status.factor.codes[row]];
  const keys = [specimen, ...free.filter(namesTest)].map(({ factor }) => factor.codes);
  const replaced = new Set<number>();
  for (const own of group(rows, (row) => keys.map((codes) => codes[row]).join()).values()) {
    // Several rows of one stage are of different tests, or of different specimens.
    if (own.length === 1 || new Set(own.map(stageOf)).size < own.length) continue;
    const latest = Number(max(own, stageOf));
    for (const row of own) if (stageOf(row) >= 0 && stageOf(row) < latest) replaced.add(row);
  }
  if (replaced.size > 0)
    decisions.note(
      `${counted(replaced.size, 'row')} gave way to a later result, going by ${quoted(status.name)}.`,
    );
  return rows.filter((row) => !replaced.has(row));
}

/** Without controls, antibodies of old, answers to questions, and results that were corrected. */
export function standingResults(table: Table, rows: Rows, free: Column[]): Rows {
  const result = free.find(namesResult);
  // A case's class overrules its tests.
  if (!result || free.some(namesClass)) return rows;
  const given = givenFilters(table);
  return free
    .filter((column) => namesTest(column) && !given.has(column))
    .reduce(
      (left, test) => withoutAsides(table, left, test, result),
      withoutReplaced(table, rows, free, result),
    );
}
