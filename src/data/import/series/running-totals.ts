import { differences } from '../../sources/reports';
import type { Doubt } from '../decisions';
import type { Meaning } from '../table/meaning';
import type { Tally } from './tally';

export type Counting = 'new' | 'cumulative';

/** New counts rarely go this many periods without a fall. */
const ENOUGH_STEPS = 14;

export interface Shape {
  /** Undefined where the numbers leave it open. */
  verdict?: Counting;
  /** There are steps, and none of them falls. */
  neverFalls: boolean;
  /** Too often for corrections. */
  oftenFalls?: boolean;
}

/** A running total seldom falls, and then by little, and it ends near its peak. */
export function shapeOf(tallies: Tally[]): Shape {
  let [steps, rises, falls, sharp, slides, ends, peaks] = [0, 0, 0, 0, 0, 0, 0];
  for (const { sums } of tallies) {
    let [previous, peak, run] = [0, 0, 0];
    for (let i = 0; i < sums.length; i++) {
      const value = sums[i];
      if (!(value >= 0)) continue;
      if (previous > 0) {
        steps++;
        if (value > previous) rises++;
        run = value < previous ? run + 1 : 0;
        if (run > 0) falls++;
        if (run >= 3) slides++;
        if (value < 0.9 * previous) sharp++;
      }
      previous = value;
      if (value > peak) peak = value;
    }
    ends += previous;
    peaks += peak;
  }
  const neverFalls = rises > 0 && falls === 0;
  if (rises + falls === 0) return { verdict: 'new', neverFalls };
  const isBumpy =
    (falls >= 0.2 * steps && (falls >= 3 || sharp > 0)) || (sharp >= 2 && sharp >= 0.08 * steps);
  if (isBumpy || (ends < 0.6 * peaks && falls > 0.03 * steps))
    return { verdict: 'new', neverFalls, oftenFalls: falls >= 5 };
  const isSteady =
    falls <= 0.1 * steps && sharp <= 0.02 * steps && slides <= 0.005 * steps && ends >= 0.9 * peaks;
  return { verdict: isSteady && steps >= ENOUGH_STEPS ? 'cumulative' : undefined, neverFalls };
}

/** What the name says, if anything. "Total" says little: it may be a total over ages or places. */
export function countingNamed(meaning: Meaning): Counting | undefined {
  if (meaning.has('cumulative')) return 'cumulative';
  const isPlaceName =
    meaning.unknown.includes(meaning.words[meaning.words.indexOf('new') + 1]) &&
    meaning.words.includes('new');
  return meaning.has('new') && !isPlaceName ? 'new' : undefined;
}

export function guessCounting(
  subject: string,
  meaning: Meaning,
  { verdict, neverFalls, oftenFalls }: Shape,
): Counting | Doubt {
  const named = countingNamed(meaning);
  const question = 'Are they new in each period, or running totals?';
  if (named === 'cumulative' && oftenFalls)
    return { ask: `${subject} are named as running totals, but often fall. ${question}` };
  if (named) return named;
  if (verdict) return verdict;
  if (neverFalls && meaning.has('total')) return 'cumulative';
  return {
    ask: `${subject} ${neverFalls ? 'only rise, but there are too few to tell why' : 'mostly rise, but sometimes fall'}. ${question}`,
  };
}

/** A running total cannot be negative, and one that lacks some of its usual parts is incomplete. */
export function newFromTotals({ sums, parts }: Tally): Float64Array {
  let before = -1;
  for (let i = 0; i < sums.length; i++) {
    if (sums[i] < 0 || (before >= 0 && parts[i] < parts[before] && sums[i] < sums[before]))
      sums[i] = Number.NaN;
    if (!Number.isNaN(sums[i])) before = i;
  }
  return differences(sums);
}
