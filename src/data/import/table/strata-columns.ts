import { ageRange } from '../cells/ages';
import { fold, isForeignTotal, isMissing, isTotalLabel } from '../cells/text';
import { infectionsNamed } from '../diseases';
import type { Column } from './column';
import { levels, type Rows } from './factor';
import { Meaning } from './meaning';
import { measureOf } from './measures';
import { deniesCase } from './results';

export const MAX_LEVELS = 200;
const SEX =
  /^(m|f|w|v|h|u|male|female|men|women|man|woman|mannlich|weiblich|hommes?|femmes?|hombres?|mujer(es)?|vrouw|unknown)$/;
const EVERYONE =
  /^(t|all|both|any|every|overall|alle|tous|toutes|todos|todas|tutti|tutte|ambos|beide|entrambi|samtliga|bada|begge|kaikki|wszystkie|mannen en vrouwen)( .*|_.*|ages?)?$|^total[ _]/;

export function namesSex(label: string): boolean {
  return SEX.test(fold(label));
}

export function meansEveryone(label: string): boolean {
  if (/\b(others?|remaining|doses?|saints|souls)\b/.test(fold(label))) return false;
  const [youngest, oldest] = ageRange(label) ?? [];
  return (
    isTotalLabel(label) ||
    isForeignTotal(label) ||
    EVERYONE.test(fold(label)) ||
    (youngest === 0 && (oldest as number) >= 100)
  );
}

/** The sexes, or age bands that do not overlap, perhaps with one for the unknown. */
export function areGroups(labels: string[]): boolean {
  const known = labels.filter((label) => !isMissing(label));
  const bands = known.map(ageRange).filter((band) => band !== undefined);
  bands.sort((a, b) => a[0] - b[0]);
  const areAges =
    bands.length === known.length && bands.every(([from], i) => i === 0 || from >= bands[i - 1][1]);
  return known.length > 1 && (areAges || known.every((label) => label.length > 1 && namesSex(label)));
}

/** Age groups, sexes and the like, whose counts add up. */
export function isPartOfWhole({ meaning, kind, sample }: Column): boolean {
  if (kind === 'number') return meaning.only('age', 'stratum', 'code');
  if (meaning.has('age', 'stratum')) return true;
  const labels = [...new Set(sample.map(String))].filter((label) => !meansEveryone(label));
  const fitting = labels.filter((label) => ageRange(label) || namesSex(label));
  return fitting.length >= 2 && fitting.length >= labels.length - 1;
}

const OF_VALUES =
  /^(measures?|units?|outcome|statistic|label|category|mesure|unite|einheit|kennzahl|medida|unidad|misura|matt)$/;

/** Named like `Metric`, `Unit` or `Count type`, and not like `Facility type` or `Public health unit`. */
export function describesValues({ meaning }: Column): boolean {
  const rest = new Meaning(
    meaning.words.filter((word) => !OF_VALUES.test(word) && word !== 'data').join(' '),
  );
  const namesIt = meaning.words.some((word) => OF_VALUES.test(word)) || meaning.has('indicator');
  return namesIt && (rest.words.length === 0 || rest.only('indicator', 'count', 'name', 'rate'));
}

const isRunningTotal = (meaning: Meaning): boolean =>
  meaning.has('cumulative') && meaning.unknown.length === 0;

/** Its labels say what each row counts: cases or deaths, one disease or another. */
export function isIndicator(column: Column, rows: Rows): boolean {
  if (column.kind !== 'text' || column.variety > MAX_LEVELS) return false;
  if (column.meaning.has('indicator')) return true;
  const labels = levels(column.factor, rows).map((code) => column.factor.labels[code]);
  if (infectionsNamed(labels).length > 1 || labels.some(deniesCase)) return true;
  if (labels.length > 1 && labels.some((label) => isRunningTotal(new Meaning(label)))) return true;
  const measures = labels.filter((label) => ![undefined, 'count'].includes(measureOf(new Meaning(label))));
  return (
    (measures.length > 0 &&
      labels.length > 1 &&
      describesValues(column) &&
      labels.every((label) => measureOf(new Meaning(label)))) ||
    measures.length >= Math.max(2, labels.length / 2) ||
    (labels.length === 1 &&
      measures.length === 1 &&
      !column.meaning.recognised &&
      new Meaning(labels[0]).unknown.length === 0)
  );
}
