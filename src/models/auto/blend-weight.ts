import { weekEnding } from '../../data/days';
import { hasSeasons } from '../../data/seasonal';
import { dayAt, firstCaseIn, lastDay, type Series, totalBetween } from '../../data/series';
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

function progress(weeks: number, { from, to }: typeof HANDOVER): number {
  return clamp((weeks - from) / (to - from), 0, 1);
}

function weightByAge({ series, peers, from, disease, dated }: Situation): number {
  const firstCase = firstCaseIn(series);
  if (firstCase < 0) return 0;
  if (from === undefined && beganMidway(peers(PEERS_CONSULTED))) return 1;
  const weeks = (lastDay(series) + series.step - Math.max(dayAt(series, firstCase), from ?? -Infinity)) / 7;
  const handover = hasSeasons(disease, dated, lastDay(series)) ? SEASONAL_HANDOVER[series.step] : HANDOVER;
  return progress(weeks, handover);
}

/**
 * A wave `began` at this share of its present size. Between `from` and `to` times the highest week before then it
 * comes to count as new, and the renewal model gets this `share` of its paths.
 */
const NEW_WAVE = { cases: 20, began: 0.1, from: 4, to: 8, share: 0.5 };

/** From 0 to 1, how far the present wave is a young outbreak, unlike anything in the weeks before it. */
function novelty(series: Series): number {
  const end = lastDay(series);
  const weekAt = (back: number): number => totalBetween(series, ...weekEnding(end - 7 * back));
  const [weeks, latest] = [(end - series.start) / 7 - 1, weekAt(0)];
  if (series.measure.kind !== 'count' || !(latest >= NEW_WAVE.cases)) return 0;
  let age = 1;
  while (age < weeks && !(weekAt(age) < NEW_WAVE.began * latest)) age++;
  let highest = 1;
  for (let back = age; back < weeks; back++) highest = Math.max(highest, weekAt(back) || 0);
  const height = Math.log(latest / highest / NEW_WAVE.from) / Math.log(NEW_WAVE.to / NEW_WAVE.from);
  // A week or two may be one cluster.
  return age < 3 || weeks - age < HANDOVER.to ? 0 : clamp(height, 0, 1) * (1 - progress(age, HANDOVER));
}

/**
 * The share of paths that come from the blend. It expects waves to slow as old ones did, which is wrong for a new
 * outbreak, and needs past errors to learn from. The series are cut at the as-of date.
 */
export function blendWeight(situation: Situation): number {
  const { series, disease, dated } = situation;
  const isNew = hasSeasons(disease, dated, lastDay(series)) ? 0 : novelty(series);
  return Math.min(weightByAge(situation), 1 - NEW_WAVE.share * isNew) * (1 - runaway(series));
}
