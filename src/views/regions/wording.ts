import { greatest, groups, max, sort } from 'd3-array';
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
import { shortName } from '../../evaluation/groups';
import type { Concern } from '../../observation/findings';
import { levelName } from '../common/level-name';
import {
  answerOf,
  currentAnswerOf,
  endsEarlier,
  type Finding,
  lastFittedDay,
  nextWeekPer100k,
  type Range,
  type Row,
} from './rows';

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
  const level = levelName(answer.level);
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
  for (const answer of rows.map(currentAnswerOf)) if (answer) tally[answer.shown]++;
  return tally;
}

/** More names would crowd a title. */
const MOST_EXCEPTED = 3;

/** Of the map of levels. It gives no all-clear for a place whose last week may be higher. */
export function levelTitle(rows: readonly Row[], name: string, are: string, parent?: string): string {
  const highest = max(rows, ({ finding }) => finding?.level?.now) ?? Infinity;
  if (highest >= LEVEL_NAMES.indexOf('high')) return `Where ${name} ${are} high`;
  const higher = rows.flatMap(({ series, finding }) =>
    Number(finding?.level?.span?.[1]) > highest ? shortName(series.region, parent) : [],
  );
  const where =
    higher.length === 0
      ? ' wherever there is a level'
      : `, except perhaps in ${higher.length > MOST_EXCEPTED ? `${formatCount(higher.length)} places` : listed(higher)}`;
  return `${capitalise(name)} ${are} ${highest > 0 ? 'at most ' : ''}${LEVEL_NAMES[highest]}${where}`;
}

/** The places that moved to another level, the highest rises first, and how many could and could not be compared. */
export function levelChanges(rows: readonly Row[]): {
  changes: { label: string; rows: Row[] }[];
  compared: number;
  open: number;
} {
  const latest = lastFittedDay(rows);
  const placed = rows.flatMap((row) => {
    const { finding } = row;
    if (finding?.level?.now === undefined) return [];
    // Where the last week was left out or is still to come, the change is an older one.
    const change = endsEarlier(finding, latest) ? undefined : finding.level.change;
    const [least, most] = finding.level.span ?? [finding.level.now, finding.level.now];
    const atLeast = change === 1 ? `${LEVEL_NAMES[least]} or above` : `${LEVEL_NAMES[most]} or below`;
    return { row, change, height: least + most, name: most - least > 1 ? atLeast : levelName(finding.level) };
  });
  const moved = sort(
    placed.filter(({ change }) => change),
    ({ change }) => -Number(change),
    ({ height }) => -height,
  );
  const changes = groups(moved, ({ change, name }) => `${change === 1 ? 'Up' : 'Down'} to ${name}`).map(
    ([label, same]) => ({ label, rows: same.map(({ row }) => row) }),
  );
  const open = placed.filter(({ change }) => change === undefined).length;
  return { changes, compared: placed.length - open, open };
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
