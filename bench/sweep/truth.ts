// Holds the sweep's answers against what was reported afterwards.
import { weekEnding } from '../../src/data/days';
import { findRegion, type Series, totalBetween } from '../../src/data/series';
import type { FitRequest } from '../../src/engine/request';
import type { FitOutcome } from '../../src/engine/result';
import { growthCall } from '../../src/evaluation/growth';
import { DEFAULT_MODEL } from '../../src/models/registry';

/** Smaller weeks are mostly chance. */
const LARGE_WEEK = 20;

/** The shares beyond which a model fails. A firm trend claims to be right nine times in ten. */
export const MOST = { firmWrong: 0.1, tenfold: 0.03 };

export interface Judgement {
  /** Absent if the trend was not firm, or the outcome is unknown. */
  firmWrong?: boolean;
  /** Whether next week's median was off tenfold. Absent if the outcome is unknown, or both are small. */
  tenfold?: boolean;
  /** The default model must fit a region with a large week in each of the last four. */
  wronglyRefused?: boolean;
}

export function judgeByOutcome({ dataset, region, model, asOf }: FitRequest, outcome: FitOutcome): Judgement {
  if (asOf === undefined) return {};
  const series = findRegion(dataset, region) as Series;
  const weekTo = (day: number): number => totalBetween(series, ...weekEnding(day));
  if (outcome.status === 'refused')
    return {
      wronglyRefused:
        model === DEFAULT_MODEL && [0, 7, 14, 21].every((back) => weekTo(asOf - back) >= LARGE_WEEK),
    };
  const { to, trend, growthProbability, nextWeek } = outcome;
  const call = growthCall(series, to, growthProbability, trend);
  const isFirm = trend === 'growing' || trend === 'declining';
  const [low, high] = [nextWeek.median, weekTo(to + 7)].sort((a, b) => a - b);
  return {
    firmWrong: isFirm && call && call.size >= LARGE_WEEK ? call.grew !== (trend === 'growing') : undefined,
    tenfold: low >= 0 && high >= LARGE_WEEK ? high > 10 * Math.max(1, low) : undefined,
  };
}

export function tally(judgements: Judgement[], kind: keyof typeof MOST): { bad: number; all: number } {
  const known = judgements.filter((judgement) => judgement[kind] !== undefined);
  return { bad: known.filter((judgement) => judgement[kind]).length, all: known.length };
}

/** Why a model's answers fail, if they do. One slip is allowed beyond each share, for the sake of small sweeps. */
export function failuresOf(judgements: Judgement[]): string[] {
  const refused = judgements.filter(({ wronglyRefused }) => wronglyRefused).length;
  const words = { firmWrong: 'firm trends were wrong', tenfold: 'next weeks were off tenfold' };
  return [
    ...(refused > 0 ? [`${refused} regions with ample reports were refused`] : []),
    ...(['firmWrong', 'tenfold'] as const).flatMap((kind) => {
      const { bad, all } = tally(judgements, kind);
      return bad > MOST[kind] * all + 1 ? [`${bad} of ${all} ${words[kind]}`] : [];
    }),
  ];
}
