import { greatest, groups, sort } from 'd3-array';
import {
  capitalise,
  type Format,
  formatCount,
  formatEstimate,
  formatRange,
  formatRatio,
} from '../../charts/format';
import { formatsOf } from '../../charts/measure-format';
import { trendColour } from '../../charts/palette';
import type { Readout } from '../../charts/Tooltip';
import { listed } from '../../data/import/decisions';
import { LEVEL_NAMES, type Measure } from '../../data/measures';
import type { Dataset, Series } from '../../data/series';
import { SHOWN_TRENDS, type ShownTrend, shownRe } from '../../engine/trend';
import type { Concern } from '../../observation/findings';
import { answerOf, type Finding, nextWeekPer100k, type Range, type Row } from './rows';

export interface Quantity {
  sort: 're' | 'infectious' | 'next';
  label: string;
  formatFor(measure: Measure): Format;
  of(finding: Finding): Range | undefined;
}

export const QUANTITIES: readonly Quantity[] = [
  { sort: 're', label: 'Re', formatFor: () => formatRatio, of: shownRe },
  {
    sort: 'infectious',
    label: 'Infectious per 1,000',
    formatFor: () => (rate) => (rate > 0 && rate < 0.005 ? '<0.005' : formatEstimate(rate)),
    of: (finding) => finding.infectiousPer1000,
  },
  {
    sort: 'next',
    label: 'Week ahead',
    formatFor: (measure) => formatsOf(measure).estimate,
    of: ({ nextWeek }) => nextWeek,
  },
];

/** Why a region has no answer. */
export function excuseOf({ finding, reason }: Row): string {
  return (
    reason ??
    (finding ? 'The calculation did not settle, so there is no reliable answer.' : 'Not fitted yet.')
  );
}

export function readoutOf(row: Row): Readout {
  const title = row.series.region;
  const answer = answerOf(row);
  if (!answer) return { title, rows: [{ label: excuseOf(row), value: '' }] };
  const figures = QUANTITIES.flatMap(({ label, formatFor, of }) => {
    const format = formatFor(row.series.measure);
    const range = of(answer);
    return range
      ? [{ label, value: format(range.median), detail: formatRange(range.q025, range.q975, format) }]
      : [];
  });
  const rate = nextWeekPer100k(row);
  if (rate !== undefined) figures.push({ label: 'Per 100,000', value: formatEstimate(rate), detail: '' });
  const level = LEVEL_NAMES[answer.level?.now ?? -1];
  if (level) figures.unshift({ label: 'Level', value: capitalise(level), detail: '' });
  return {
    title,
    rows: [{ label: capitalise(answer.shown), value: '', colour: trendColour(answer.shown) }, ...figures],
  };
}

/** The colour of a region's projection. The fill for an unclear trend is too pale for a line. */
export function sparkColour(row: Row): string {
  const trend = answerOf(row)?.shown ?? 'unclear';
  return trend === 'unclear' ? 'var(--line-strong)' : trendColour(trend);
}

export type Tally = Record<ShownTrend, number>;

export function tallyOf(rows: readonly Row[]): Tally {
  const tally = Object.fromEntries(SHOWN_TRENDS.map((trend) => [trend, 0])) as Tally;
  for (const { finding } of rows) if (finding?.reliable) tally[finding.shown]++;
  return tally;
}

/** A concern in this share of the regions bears on their tally too. */
const WIDESPREAD = 0.2;

/** Each in the words of the largest region that has it. */
export function widespreadConcerns(rows: readonly Row[], noun: string): Concern[] {
  const answered = rows.filter(answerOf);
  const found = answered.flatMap(({ series, finding }) =>
    (finding as Finding).concerns.map((concern) => ({ ...concern, series })),
  );
  return groups(found, ({ code }) => code)
    .filter(([, same]) => same.length >= Math.max(2, WIDESPREAD * answered.length))
    .map(([code, same]) => {
      const { message, series } = greatest(same, (one) => one.series.population ?? 0) ?? same[0];
      const example = same.every((one) => one.message === message) ? '' : `, such as ${series.region}`;
      return { code, message: `In ${formatCount(same.length)} ${noun}${example}: ${message}` };
    });
}

/** Where one publisher's regions count in different ways: how, by what their credits add to its own. */
export function differencesAmong(
  { credit }: Dataset,
  regions: readonly Series[],
  areMany = true,
): string | undefined {
  const ways = sort(
    groups(regions, (series) => series.credit ?? credit),
    ([, same]) => -same.length,
  );
  if (ways.length < 2 || !ways.every(([own]) => own.startsWith(`${credit}: `))) return undefined;
  const sentences = ways.map(([own, same], i) => {
    const where =
      i === 0 && areMany
        ? 'Most'
        : listed(
            same.map(({ region }) => region),
            'and',
            Infinity,
          );
    return `${where}: ${own.slice(credit.length + 2)}.`;
  });
  return `The figures cannot be compared between places. ${sentences.join(' ')}`;
}
