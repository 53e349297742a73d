import { formatEstimate, formatRange } from '../../../charts/format';
import { sourceLine } from '../../../charts/source-line';
import type { Day } from '../../../data/days';
import type { Dataset, Series } from '../../../data/series';
import { info } from '../../../models/richards/info';
import type { Interval } from '../../../stats/interval';

import { dayEnds } from '../../flat-points/wording';

export function sourceOf(dataset: Dataset, series?: Series): string {
  return `${sourceLine(dataset, series)} · Model: ${info.name}`;
}

export function levelsOffSentence(day: Interval, lastFitted: Day, dated: boolean): string {
  const [first, last] = dayEnds(day, dated);
  const verb = day.q975 < lastFitted ? 'levelled' : 'levels';
  const when =
    Math.round(day.q025) === Math.round(day.q975) ? `around ${last}` : `between ${first} and ${last}`;
  return `This wave probably ${verb} off ${when}`;
}

/** The median and 95% range, to a third figure where two would make the range look like a point. */
export function totalWords({ q025, median, q975 }: Interval): { about: string; range: string } {
  const narrow = q975 - q025 < 0.2 * median;
  const format = (value: number): string =>
    narrow ? Math.round(Number(value.toPrecision(3))).toLocaleString('en-US') : formatEstimate(value);
  const range =
    format(q025) === format(q975)
      ? `within ${formatEstimate(Math.ceil(q975 - q025))}`
      : formatRange(q025, q975, format);
  return { about: format(median), range };
}
