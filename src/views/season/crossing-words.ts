import { capitalise, formatRange } from '../../charts/format';
import { type Day, formatShortDay } from '../../data/days';
import type { FitResult } from '../../engine/result';
import { formatChance } from '../outlook/answer/wording';

/** With a smaller chance, the few paths that cross say little about when. */
const DATED_FROM = 0.05;

/** Where the latest week stands to a threshold, and then the chance of crossing it. */
export function crossingWords(
  { crossing, latest, lastWeek, to }: FitResult,
  threshold: number,
  { dated, past, isScenario }: { dated: boolean; past: boolean; isScenario: boolean },
): string | undefined {
  if (!crossing) return undefined;
  const { isAbove, chance, day, until } = crossing;
  const format = (value: Day): string => formatShortDay(value, dated);
  const is = past ? 'was' : 'is';
  const range =
    day && format(day.q10) !== format(day.q90) ? ` (80% range ${formatRange(day.q10, day.q90, format)})` : '';
  const when =
    day && chance >= DATED_FROM ? ` If so, most likely in the week to ${format(day.median)}${range}.` : '';
  const ahead = `${isScenario ? 'in this scenario, ' : ''}the chance of ${isAbove ? 'falling below it' : 'passing it'} by ${format(until)} ${is} ${formatChance(chance)}.${when}`;

  const { reported, isSpike, range: [least, most] = [Number.NaN, Number.NaN] } = latest;
  if (!reported || reported.rate >= threshold === isAbove) {
    const mayBeEither = !(isAbove && reported) && least < threshold && most >= threshold;
    const now = mayBeEither
      ? `The latest week ${past ? 'might' : 'may'} already be at or above it. `
      : isAbove
        ? `The latest week ${is} already at or above it${isSpike ? `, though that report ${is} in doubt` : ''}. `
        : '';
    return now + capitalise(ahead);
  }
  if (isAbove && lastWeek && reported.day === to)
    return `Once complete, the latest week ${is} expected to be at or above it${(latest.fitted * lastWeek.q025) / lastWeek.median >= threshold ? '' : ', though it may stay below'}. ${capitalise(ahead)}`;
  const week = `the week to ${format(reported.day)}`;
  // More reports can only add to it, so no chance is left to give.
  if (!isAbove && !isSpike && reported.day > to)
    return `Though left out as incomplete, ${week} ${is} already at or above it.`;
  return `As reported, ${week} ${is} ${isAbove ? 'below' : 'at or above'} it, but that ${is} in doubt. Going by the other reports, ${ahead}`;
}
