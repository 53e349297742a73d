import { capitalise, type Format, formatPeople, formatPercent, formatRange } from '../../../charts/format';
import type { Day } from '../../../data/days';
import type { Disease } from '../../../data/diseases';
import type { Measure } from '../../../data/measures';
import { seriesFor, withRole } from '../../../data/other-measures';
import { namesWholeArea, type Series, totalBetween } from '../../../data/series';
import type { FitResult, Interval } from '../../../engine/result';
import type { Trend } from '../../../engine/trend';
import { DISEASE_PRESETS } from '../../../models/diseases';
import type { Fit } from '../../../state/use-fits';
import { levelName, levelProviso } from '../../common/level-name';

const TAKES_THE =
  /^(US|UK|(United |Netherlands|Philippines|Bahamas|Gambia|Maldives|Seychelles|Comoros|Holy See|District of )[^,]*|[^,]* (Republic|Islands))$/;

/** A region's name as it stands in a sentence. */
export function placeName(region: string): string {
  if (namesWholeArea(region)) return 'the whole area';
  return TAKES_THE.test(region) ? `the ${region}` : region.replace(/^Korea, (North|South)$/, '$1 Korea');
}

export function periodName({ step }: { step: number }): string {
  return step === 7 ? 'week' : 'day';
}

/** Whether a week's figure is the mean of its days. */
export function isAveraged({ step, measure }: Series): boolean {
  return step === 1 && measure.kind !== 'count';
}

/** The result, unless it has failed its checks: such a one is never put into words or figures. */
export function answerOf({ status, result }: Fit): FitResult | undefined {
  return status === 'unreliable' ? undefined : result;
}

/** The last day of a result's `ahead`, which begins after the last fitted day. */
export function aheadUntil({ to, asOf }: FitResult, horizon: number, step: number): Day {
  return asOf + horizon - ((asOf + horizon - to) % step);
}

/** No model is ever certain. */
export function formatChance(probability: number): string {
  return probability > 0.99 ? 'over 99%' : probability < 0.01 ? 'under 1%' : formatPercent(probability);
}

export function rangeOf({ q025, q975 }: Interval, format: Format = formatPeople): string {
  return formatRange(q025, q975, format);
}

/** The words around the trend, so that the page can stress it. */
export function trendSentence(
  measure: string,
  region: string,
  trend: Trend,
  past: boolean,
): [string, string, string] {
  const subject = `${capitalise(measure)} in ${placeName(region)}`;
  if (trend === 'unclear') return [`${subject} ${past ? 'showed' : 'show'} `, 'no clear trend', '.'];
  return [`${subject} ${past ? 'were' : 'are'} `, trend, '.'];
}

/** To the nearest 5 where the range is too wide for more. */
export function perHundred(re: Interval): { about: string; range: string } {
  const unit = re.q975 - re.q025 > 0.25 ? 5 : 1;
  const format: Format = (value) =>
    value < 10 ? String(Math.round((100 * value) / unit) * unit) : formatPeople(100 * value);
  return { about: format(re.median), range: rangeOf(re, format) };
}

/** Measles and Ebola are declared over after 42 days, twice their longest incubation. */
function daysToEnd(disease: Disease): number {
  const { generationMean } = DISEASE_PRESETS[disease];
  return generationMean > 8 ? Math.max(42, 2.7 * generationMean) : 0;
}

/** What weeks without a case mean. More may be on the way all the same: next week, or with the season. */
export function silenceSentence(
  { growthProbability, series, weeks, daysWithoutCases = 0 }: FitResult,
  seasonal: boolean,
  past: boolean,
  disease: Disease,
): string {
  const unless = `Unless reporting ${past ? 'had' : 'has'} stopped,`;
  const is = past ? 'was' : 'is';
  const returns =
    growthProbability > 0.5 || (seasonal && Number((weeks.cases ?? series.cases).median.at(-1)) > 0);
  if (!returns && daysWithoutCases < daysToEnd(disease))
    return `That ${is} too soon to call an outbreak over, as cases may come weeks apart.`;
  return returns || seasonal
    ? `${unless} there ${is} too little to see${returns ? `, but more ${is} expected in the coming weeks` : ''}.`
    : `${unless} the outbreak ${disease === 'custom' ? `${past ? 'might' : 'may'} be` : is} over or too small to see.`;
}

/** Ends with a space, unless it is empty. */
export function levelSentence({ levels }: FitResult, past: boolean): string {
  const known = typeof levels === 'object' ? levels : undefined;
  const [name, proviso] = [levelName(known), levelProviso(known)];
  return name ? `The level ${past ? 'was' : 'is'} ${name}${proviso ? `, ${proviso}` : ''}. ` : '';
}

export function unmeasuredSpread(past: boolean): string {
  return `The numbers ${past ? 'were' : 'are'} too small to measure the spread`;
}

/** Imports keep an outbreak going if they are this share of its cases. */
const SUSTAINING = 0.2;

/** Of the last two weeks' cases, where the data tell. */
export function importedShareOf(series: Series, to: Day): number | undefined {
  const imported = withRole(series, 'imported');
  return (
    imported && totalBetween(seriesFor(series, imported), to - 13, to) / totalBetween(series, to - 13, to)
  );
}

/** Such an Re comes from one exposure, or from days without a case to divide by. */
const MOST_TO_QUOTE = 20;

export function spreadSentence(
  { re, reFlaw, tooFewForRe, growthProbability }: FitResult,
  measure: Measure,
  past: boolean,
  importedShare?: number,
): string {
  // Nobody catches an absence or an outbreak from another.
  if (
    !re ||
    reFlaw ||
    (!tooFewForRe && re.q975 > MOST_TO_QUOTE) ||
    /^(absence|outbreak)/.test(measure.name)
  ) {
    const more = measure.kind === 'count' ? `more ${measure.name}` : `higher ${measure.name}`;
    return `The chance that the next week ${past ? 'would bring' : 'brings'} ${more} than the week before last ${past ? 'was' : 'is'} ${formatChance(growthProbability)}.`;
  }
  if (tooFewForRe) return `${unmeasuredSpread(past)}.`;
  const { about, range } = perHundred(re);
  const spread = `Every 100 people with the infection ${past ? 'passed' : 'pass'} it to about ${about} others${importedShare === undefined ? '' : ' locally'} (${range}).`;
  return Number(importedShare) >= SUSTAINING && re.median < 1
    ? `${spread} Imported cases ${past ? 'kept' : 'keep'} it going.`
    : spread;
}
