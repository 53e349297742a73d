import { hasSeasons } from '../../data/seasonal';
import { dayAt, lastDay, type Series, totalBetween } from '../../data/series';
import { clamp } from '../../stats/special';
import type { Situation } from '../contract';
import { runaway } from '../ensemble/runaway';

/** Between these ages of an outbreak, in weeks, the blend takes over from the renewal model. */
const HANDOVER = { from: 8, to: 20 };
/** Sooner for a disease with a typical season. Daily reports of one may still be those of a single outbreak. */
const SEASONAL_HANDOVER = { 1: { from: 6, to: 12 }, 7: { from: 2, to: 5 } };
/** With this many regions that were already busy and steady in their first weeks, the data joined an old epidemic. */
const MIDWAY = { regions: 10, cases: 10, growth: 1.5 };

const PEERS_CONSULTED = 20;

function beganMidway(peers: readonly Series[]): boolean {
  const steady = peers.filter((series) => {
    const first = dayAt(series, series.fromCumulative ? 1 : 0) - series.step + 1;
    const [one, two] = [0, 7].map((days) => totalBetween(series, first + days, first + days + 6));
    return (one >= MIDWAY.cases || series.measure.kind !== 'count') && two < MIDWAY.growth * one;
  });
  return peers.length >= MIDWAY.regions && steady.length >= peers.length / 2;
}

function weightByAge({ series, peers, from, disease, dated }: Situation): number {
  const firstCase = series.values.findIndex((count) => count > 0);
  if (firstCase < 0) return 0;
  if (from === undefined && beganMidway(peers(PEERS_CONSULTED))) return 1;
  const weeks = (lastDay(series) + series.step - Math.max(dayAt(series, firstCase), from ?? -Infinity)) / 7;
  const handover = hasSeasons(disease, dated, lastDay(series)) ? SEASONAL_HANDOVER[series.step] : HANDOVER;
  return clamp((weeks - handover.from) / (handover.to - handover.from), 0, 1);
}

/**
 * The share of paths that come from the blend. It expects waves to slow as old ones did, which is wrong for a new
 * outbreak, and needs past errors to learn from. The series are cut at the as-of date.
 */
export function blendWeight(situation: Situation): number {
  return weightByAge(situation) * (1 - runaway(situation.series));
}
