import { type Kind, kindOfValues, type Measure } from '../../measures';
import { quoted } from '../decisions';
import { MEASURES, type Meaning } from '../table/meaning';
import { measureOf } from '../table/measures';
import type { Table } from '../table/table';
import { countingNamed, shapeOf } from './running-totals';
import { isSmootherThanCounts, looksLikeWeekSums } from './smoothness';
import type { Tally } from './tally';

export type Quantity = Pick<Measure, 'kind' | 'unit'>;

const PERCENT = /^(percent|percentage|pct|perc)$/;
const SHARE = /^(prop|proportion|share|positivity|anteil)$/;
const RATE = /^(rates?|inzidenz|taux|tasa|taxa|tasso)$/;

const says = ({ words }: Meaning, pattern: RegExp): boolean => words.some((word) => pattern.test(word));

function namesEvents(meaning: Meaning): boolean {
  return countingNamed(meaning) !== undefined || says(meaning, /^adm|opnames|ingresos|cases?$/);
}

function isStock(table: Table, meaning: Meaning, tallies: Tally[], areWhole: boolean): boolean {
  const namesLevel = (name: Meaning): boolean => name.has('stock') && !name.has('week', 'year');
  if (namesLevel(meaning) && countingNamed(meaning) === undefined && !says(meaning, /^adm/)) return true;
  const phrase = meaning.words.join(' ');
  const isPlaced = /(^|(cases|patients|people|flu|influenza|rsv|covid|19) )in hospital\b/.test(phrase);
  if (isPlaced && countingNamed(meaning) === undefined) return true;
  if (phrase === 'hospital cases') return isSmootherThanCounts(tallies);
  // "Hospitalised" may be those admitted or those in hospital.
  if (!meaning.has('admissions') || namesEvents(meaning) || shapeOf(tallies).verdict === 'cumulative')
    return false;
  const besideStock = table.columns.some((other) => namesLevel(other.meaning) && !namesEvents(other.meaning));
  const besideAdmissions =
    says(meaning, /^hospitali[sz]ed$/) &&
    table.columns.some((other) => says(other.meaning, /^admissions?$/) && !other.meaning.has('stock'));
  return besideStock || besideAdmissions || (areWhole && isSmootherThanCounts(tallies));
}

/** From what a column's name says and what its numbers show. */
export function guessQuantity(
  table: Table,
  name: string,
  meaning: Meaning,
  tallies: Tally[],
  step: number,
): Quantity {
  const seen = kindOfValues(tallies.map(({ sums }) => sums));
  const namesRate = measureOf(meaning) === 'rate';
  if (name.includes('%') || says(meaning, PERCENT)) return { kind: 'share', unit: '%' };
  if (says(meaning, SHARE)) return { kind: 'share', unit: seen.unit ?? '%' };
  const rate: Quantity = { kind: 'rate', unit: /100[ ,.]?000|100k/i.test(name) ? 'per 100,000' : undefined };
  const isSure = rate.unit || says(meaning, RATE) || !meaning.has(...MEASURES);
  if (namesRate && (seen.kind !== 'count' || isSure)) return rate;
  // Day by day, the sums of the last week would count each case seven times.
  const namesWeek = namesRate || says(meaning, /^(week|weekly|seven)$/);
  const isRolling =
    step === 1 &&
    (namesWeek ? isSmootherThanCounts(tallies) : seen.kind === 'count' && looksLikeWeekSums(tallies));
  if (isRolling && (namesRate || !meaning.has('stock')) && shapeOf(tallies).verdict !== 'cumulative')
    return rate;
  if (isStock(table, meaning, tallies, seen.kind === 'count')) return { kind: 'stock' };
  const isOfHospitals = meaning.has('admissions') && !namesEvents(meaning);
  if (
    isOfHospitals &&
    seen.kind === 'rate' &&
    isSmootherThanCounts(tallies) &&
    shapeOf(tallies).verdict !== 'cumulative'
  )
    return rate;
  // Counts that were estimated or adjusted have fractions too, but then their name says what they count.
  const namesCount = meaning.has(...MEASURES, 'new', 'cumulative') && !meaning.words.includes('incidence');
  return namesCount && seen.kind !== 'share' ? { kind: 'count' } : seen;
}

const READ_AS: Record<Kind, string> = {
  count: 'new counts',
  rate: 'a rate or an average, not as counts',
  share: 'a share, not as counts',
  stock: 'a stock, such as hospital occupancy, not as new admissions or cases',
};

/** The guess for the modelled column, unless the user overrules it. */
export function settleQuantity(table: Table, name: string, guess: Quantity, tallies: Tally[]): Quantity {
  const { decisions } = table;
  const kind = decisions.settle(
    'kind',
    decisions.options.counts === 'cumulative' ? 'count' : guess.kind,
  ) as Kind;
  if (kind !== 'count')
    decisions.noteGuess('kind', `${name ? quoted(name) : 'The table'} was read as ${READ_AS[kind]}.`);
  if (kind === guess.kind) return guess;
  return {
    kind,
    unit: kind === 'share' ? (kindOfValues(tallies.map(({ sums }) => sums)).unit ?? '%') : undefined,
  };
}
