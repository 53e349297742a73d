import { greatest, range } from 'd3-array';
import { capitalise, formatCount, formatPeople, formatRange } from '../../../charts/format';
import { formatsOf } from '../../../charts/measure-format';
import { type Day, formatDay, formatShortDay } from '../../../data/days';
import { dayAt, indexAt, lastDay as lastDayOf, runningTotal, totalBetween } from '../../../data/series';
import type { Band } from '../../../engine/bands';
import type { FitResult } from '../../../engine/result';
import type { Trend } from '../../../engine/trend';
import { lastWeekOf } from '../answer/last-week';
import { aheadUntil, answerOf, periodName, placeName, rangeOf } from '../answer/wording';
import { comparesRegions } from '../lines';
import type { Outlook } from '../use-outlook';
import { countFormat, shownBand, showsRates, unitOf } from './chart-layers';
import { FEWEST_FOR_RHYTHM } from './weekly-rhythm';

/** A range whose top is more times its middle than this says too little to make a title of. */
const WIDEST_TITLE_RANGE = 5;

/** The end of the projection, or the furthest week at which its range still means something. */
function furthestUseful(band: Band, today: number): number {
  const week = 7 / band.step;
  let index = band.length - 1;
  while (index - week >= today + week && band.q975[index] > WIDEST_TITLE_RANGE * (band.median[index] + 5))
    index -= week;
  return index;
}

/** A change is named from this ratio, and a turn if the way back is larger still. Added cases blur a small count. `seen` is against the last report. */
const CHANGE = { ratio: 1.1, back: 1.2, blur: 10, seen: 0.05 };

/** The crest or dip of the median between two indices, if it has one to speak of. */
export function turnOf(medians: Float64Array, first: number, last: number, blur: number): number | undefined {
  const logRatio = (i: number, to: number): number => Math.log((medians[i] + blur) / (medians[to] + blur));
  const turns = range(first + 1, last).filter((i) => {
    const [out, back] = [logRatio(i, first), logRatio(i, last)];
    return Math.abs(out) > Math.log(CHANGE.ratio) && Math.sign(out) * back > Math.log(CHANGE.back);
  });
  return greatest(turns, (i) => Math.abs(logRatio(i, first)));
}

/** Whether a projection ends up against the trend that the headline names. */
export function turnsFrom(trend: Trend, rises: boolean): boolean {
  return trend.endsWith(rises ? 'declining' : 'growing');
}

/** A projection that ends where it began. Under a headline that names a trend, it takes a turn that may not come. */
export function levelCourse(trend: Trend, rate: string, ending: string): string {
  return trend === 'unclear'
    ? `stay at ${rate} until ${ending}`
    : `level off at ${rate} by ${ending}, but may keep ${trend.endsWith('growing') ? 'rising' : 'falling'}`;
}

/** Whether the 80% range's far edge moves against the median. One report's noise is in it at both ends. */
function mayGoBack(band: Band, from: number, to: number, rises: boolean, start = Number.NaN): boolean {
  const edge = rises ? band.q10 : band.q90;
  return (edge[to] / (edge[from] ?? start)) ** (rises ? -1 : 1) > CHANGE.ratio;
}

/** In weeks where a day's median is so small that it shows the weekday, or none at all, and not the level. */
function titleBand(outlook: Outlook, result: FitResult): Band {
  const band = shownBand(outlook, result, false);
  const isCoarse = band.step === 1 && band.median.subarray(-14).some((count) => count < FEWEST_FOR_RHYTHM);
  return isCoarse && !outlook.view.cumulative ? (result.weeks.cases ?? band) : band;
}

/** The title of the chart of cases. */
export function casesFinding(outlook: Outlook): string {
  const { dataset, view, main, lines } = outlook;
  const result = answerOf(main.fit);
  const band = result && titleBand(outlook, result);
  const place = placeName(main.series.region);
  if (!result || !band || dayAt(band, band.length - 1) <= result.asOf)
    return `Reported ${dataset.measure.name} in ${place}`;

  const now = indexAt(band, result.to);
  const index = main.scenario ? band.length - 1 : furthestUseful(band, indexAt(band, result.asOf));
  const write = (value: number): string => countFormat(outlook)(value * unitOf(outlook, main));
  const subject = comparesRegions(lines) ? `${dataset.measure.name} in ${place}` : dataset.measure.name;
  const opening = main.request.changes
    ? `In this scenario, ${subject} would`
    : `${capitalise(subject)} could`;
  const isNone = (value: number): boolean => /^0%?$/.test(write(value));
  const perHead = showsRates(outlook) ? ' per 100,000' : '';
  const amountAt = (i: number): string =>
    `${isNone(band.median[i]) ? 'almost none' : `about ${write(band.median[i])}`}${perHead}`;
  const isCount = dataset.measure.kind === 'count';
  const rateAt = (i: number): string =>
    isNone(band.median[i]) ? 'almost none' : `${amountAt(i)}${isCount ? ` a ${periodName(band)}` : ''}`;
  const dayOf = (i: number): string => formatShortDay(dayAt(band, i), dataset.dated);
  const lastDay = dayOf(index);
  const ending = `${lastDay} (${formatRange(band.q025[index], band.q975[index], write)})`;
  const { runaway } = main;
  if (runaway)
    return `${opening} ${runaway.inTotal ? 'total' : 'be'} over ${runaway.limit} by ${formatShortDay(runaway.day, dataset.dated)}`;
  if (result.jumpedTo) {
    const span = `${formatRange(band.q025[index], band.q975[index], write)}${perHead}`;
    return `${opening} ${view.cumulative ? `total ${span}` : `be anywhere from ${span} a ${periodName(band)}`} by ${lastDay}`;
  }
  if (view.cumulative) return `${opening} total ${amountAt(index)} by ${ending}`;
  const reported = (result.lastWeek?.median ?? lastWeekOf(main).total) / (isCount ? 7 / band.step : 1);
  // A model that only projects has no level of its own for today.
  const today = now >= 0 ? band.median[now] : reported;
  // The reader holds a rise or a fall against the last report, which the estimate may pass by.
  const isBelied = (i: number): boolean =>
    Math.sign(band.median[i] - today) * (band.median[i] / reported - 1) < CHANGE.seen;
  const blur = isCount ? (CHANGE.blur * band.step) / 7 : 0;
  const ratio = (band.median[index] + blur) / (today + blur);
  const rate = rateAt(index);
  const turn = now >= 0 ? turnOf(band.median, now, index, blur && CHANGE.blur) : undefined;
  if (turn !== undefined && !isBelied(turn)) {
    const crests = band.median[turn] > today;
    const [first, then] = crests ? ['rise', 'fall'] : ['dip', 'rise'];
    const hedge = mayGoBack(band, turn, index, !crests) ? `, but may ${crests ? 'keep rising' : 'fall'}` : '';
    return `${opening} ${first} to ${rateAt(turn)} around ${dayOf(turn)}, then ${then} to ${amountAt(index)} by ${ending}${hedge}`;
  }
  // After a jump, nothing "stays".
  if (Number.isNaN(today) || result.concerns.some(({ code }) => code === 'jump'))
    return `${opening} be at ${rate} by ${ending}`;
  if (isNone(band.median[index]) && (isNone(today) || reported === 0))
    return `${opening} stay at ${rate} until ${lastDay}`;
  if (!(ratio > CHANGE.ratio || ratio < 1 / CHANGE.ratio))
    return `${opening} ${levelCourse(main.request.changes || reported === 0 ? 'unclear' : result.trend, rate, ending)}`;
  if (isBelied(index)) return `${opening} be at ${rate} by ${ending}`;
  const [way, otherWay] = ratio > 1 ? ['rise', 'fall'] : ['fall', 'rise'];
  const hedge = mayGoBack(band, now, index, ratio > 1, today) ? `, but may ${otherWay}` : '';
  const pause = turnsFrom(result.trend, ratio > 1) && !main.request.changes ? 'level off, then ' : '';
  return `${opening} ${pause}${way} to ${rate} by ${ending}${hedge}`;
}

/** An outcome that ends within so many days of the reports may not be whole. */
const LATE_REPORT_DAYS = 14;

export function casesSummary({ dataset: { measure, dated }, lines, asOf, view }: Outlook): string {
  const [{ known, series }] = lines;
  if (measure.kind !== 'count') {
    const { exact, estimate } = formatsOf(measure);
    const { nextWeek: next, to = asOf } = answerOf(lines[0].fit) ?? {};
    const used = known.values.subarray(0, indexAt(known, to) + 1);
    if (!used.some(Number.isFinite)) return 'There are no reports yet.';
    const latest = `${capitalise(measure.name)} in ${placeName(series.region)} stood at ${exact(used.findLast(Number.isFinite) ?? Number.NaN)} by ${formatDay(to, dated)}.`;
    return next
      ? `${latest} The week after is projected at about ${estimate(next.median)} (${rangeOf(next, estimate)}).`
      : latest;
  }
  const soFar = runningTotal(known.values).at(-1) ?? 0;
  const sentences = [
    `${formatCount(soFar)} ${measure.name} were reported in ${placeName(series.region)} up to ${formatDay(asOf, dated)}${series.suppressed ? ', as far as suppressed counts let one say' : ''}.`,
  ];
  const spanOf = (result: FitResult): [Day, Day] => [
    result.to + 1,
    aheadUntil(result, view.horizon, series.step),
  ];
  for (const { fit, label, runaway } of lines) {
    const result = answerOf(fit);
    if (!result?.ahead || runaway) continue;
    const [{ total }, [first, last]] = [result.ahead, spanOf(result).map((day) => formatDay(day, dated))];
    sentences.push(
      `${label ? `${label}: about` : 'About'} ${formatPeople(total.median)} (${rangeOf(total)}) are projected from ${first} to ${last}.`,
    );
  }
  const main = answerOf(lines[0].fit);
  const later = main?.ahead ? totalBetween(series, ...spanOf(main)) : Number.NaN;
  if (main && later >= 0) {
    const mayRise =
      spanOf(main)[1] > lastDayOf(series) - LATE_REPORT_DAYS ? ', and late reports may add to that' : '';
    sentences.push(
      `In the event, ${formatCount(later)} ${later === 1 ? 'was' : 'were'} reported${comparesRegions(lines) ? ` in ${placeName(series.region)}` : ''}${mayRise}.`,
    );
  }
  return sentences.join(' ');
}
