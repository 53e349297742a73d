import { capitalise, formatEstimate } from '../../charts/format';
import type { LegendItem } from '../../charts/marks/Legend';
import { levelColour, trendColour } from '../../charts/palette';
import { LEVEL_NAMES } from '../../data/measures';
import { SHOWN_TRENDS, TRENDS } from '../../engine/trend';
import { quantileSorted } from '../../stats/summary';
import { answerOf, nextWeekPer100k, type Row } from './rows';

export interface Colouring {
  legend: LegendItem[];
  strong: string[];
  fill(row: Row): string | undefined;
}

/** One case more or less would move a rate of fewer across the classes. */
const FEWEST_FOR_RATE = 5;

export function restsOnFewCases(row: Row): boolean {
  const cases = Math.round(answerOf(row)?.nextWeek.median ?? 0);
  return cases > 0 && cases < FEWEST_FOR_RATE;
}

export const RATES = {
  next: {
    label: 'Week ahead',
    unit: 'in the week after the last report, per 100,000 people',
    of: nextWeekPer100k,
  },
  infectious: {
    label: 'Infectious',
    unit: 'infectious now, per 1,000 people',
    of: (row: Row) => answerOf(row)?.infectiousPer1000?.median,
  },
};

export function byTrend(rows: readonly Row[]): Colouring {
  const trends = rows.some(({ finding }) => finding?.shown === 'none lately') ? SHOWN_TRENDS : TRENDS;
  return {
    legend: trends.map((trend) => ({ label: capitalise(trend), colour: trendColour(trend), shape: 'box' })),
    strong: [trendColour('growing'), trendColour('declining')],
    fill: (row) => row.finding && trendColour(row.finding.shown),
  };
}

export const BY_LEVEL: Colouring = {
  legend: LEVEL_NAMES.map((name, level) => ({
    label: capitalise(name),
    colour: levelColour(level),
    shape: 'box',
  })),
  strong: [levelColour(3), levelColour(4)],
  fill: ({ finding }) => (finding?.level?.now === undefined ? undefined : levelColour(finding.level.now)),
};

/** The top class is narrower than the rest, so that hot spots stand out. */
const CLASS_QUANTILES = [0.25, 0.5, 0.75, 0.92];

/** Up to five classes with round limits, from pale to strong. */
export function byRate(rows: readonly Row[], rateOf: (row: Row) => number | undefined): Colouring {
  const sorted = Float64Array.from(rows.flatMap((row) => rateOf(row) ?? [])).sort();
  const round = (value: number): number =>
    Number(value.toPrecision(value.toExponential()[0] === '1' ? 2 : 1));
  const limits = [...new Set(CLASS_QUANTILES.map((level) => round(quantileSorted(sorted, level))))].filter(
    (limit) => limit > 0,
  );
  const colour = (rank: number): string =>
    `color-mix(in oklab, var(--series-4) ${Math.round(28 + (72 * rank) / Math.max(1, limits.length))}%, var(--paper))`;
  const texts = limits.map(formatEstimate);
  const labels = [
    ...texts.map((text, i) => (i === 0 ? `Under ${text}` : `${texts[i - 1]} to ${text}`)),
    `${texts.at(-1) ?? 0} or more`,
  ];
  return {
    legend: labels.map((label, rank) => ({ label, colour: colour(rank), shape: 'box' })),
    strong: [...labels.keys()].filter((rank) => rank > 0.6 * limits.length).map(colour),
    fill: (row) => {
      const rate = rateOf(row);
      return rate === undefined ? undefined : colour(limits.filter((limit) => rate >= limit).length);
    },
  };
}
