import {
  capitalise,
  formatCount,
  formatDay,
  formatPeople,
  formatRange,
  formatShortDay,
} from '../../charts/format';
import { dayAt, indexAt, runningTotal, totalBetween } from '../../data/series';
import type { Band } from '../../engine/result';
import { mean } from '../../stats/summary';
import { comparesRegions } from './lines';
import type { Outlook } from './use-outlook';
import { answerOf, periodName, placeName, rangeOf } from './wording';

/** Per period over the week that ends at an index, which evens out the days of the week. */
function levelAt(band: Band, index: number, values = band.median): number {
  return mean(values.subarray(Math.max(0, index + 1 - 7 / band.step), index + 1));
}

/** The title of the chart of cases. */
export function casesFinding({ dataset: { measure, dated }, view, main, lines }: Outlook): string {
  const result = answerOf(main.projection.fit);
  const whose = comparesRegions(lines) ? ` in ${placeName(main.series.region)}` : '';
  const subject = `${capitalise(measure)}${whose}`;
  const band = result?.series[view.cumulative ? 'cumulative' : 'cases'];
  const last = band ? band.length - 1 : -1;
  if (!result || !band || dayAt(band, last) <= result.asOf)
    return `Reported ${measure} in ${placeName(main.series.region)}`;
  const by = `by ${formatShortDay(dayAt(band, last), dated)}`;
  const opening = main.request.changes ? `In this scenario, ${measure}${whose} would` : `${subject} could`;
  const [level, low, high] = [band.median, band.q025, band.q975].map((values) =>
    view.cumulative ? values[last] : levelAt(band, last, values),
  );
  const range = `(${formatRange(low, high, formatPeople)})`;
  if (view.cumulative) return `${opening} total about ${formatPeople(level)} ${by} ${range}`;
  const ratio = level / levelAt(band, Math.max(0, indexAt(band, result.to)));
  const rate = `${level < 0.5 ? 'under 1' : `about ${formatPeople(level)}`} a ${periodName(band)}`;
  if (!(ratio > 1.1 || ratio < 0.9)) return `${opening} stay at ${rate} ${range}`;
  return `${opening} ${ratio > 1 ? 'rise' : 'fall'} to ${rate} ${by} ${range}`;
}

export function casesSummary({ dataset: { measure, dated }, lines, asOf, view }: Outlook): string {
  const [{ known, series }] = lines;
  const total = runningTotal(known.cases).at(-1) ?? 0;
  const sentences = [
    `${formatCount(total)} ${measure} were reported in ${placeName(series.region)} up to ${formatDay(asOf, dated)}.`,
  ];
  for (const { projection, label } of lines) {
    const ahead = answerOf(projection.fit)?.ahead;
    if (!ahead) continue;
    sentences.push(
      `${label ? `${label}: about` : 'About'} ${formatPeople(ahead.total.median)} more (${rangeOf(ahead.total)}) are projected over the next ${view.horizon} days.`,
    );
  }
  const later = totalBetween(series, asOf + 1, asOf + view.horizon);
  if (later >= 0) sentences.push(`In the event, ${formatCount(later)} were reported.`);
  return sentences.join(' ');
}
