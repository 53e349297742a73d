// The chance of growth is a forecast, and is scored like one.
import { type Day, weekEnding } from '../data/days';
import { type Series, totalBetween } from '../data/series';
import type { Trend } from '../engine/trend';
import { mean } from '../stats/summary';

export interface GrowthCall {
  probability: number;
  trend: Trend;
  grew: boolean;
  /** The last reported week's count. */
  size: number;
}

/** Growth came true if, in revised data, the week after the last reported one exceeded the week before it. */
export function growthCall(
  revised: Series,
  to: Day,
  probability: number,
  trend: Trend,
): GrowthCall | undefined {
  const [before, size, after] = [-7, 0, 7].map((days) => totalBetween(revised, ...weekEnding(to + days)));
  return before >= 0 && after >= 0 ? { probability, trend, grew: after > before, size } : undefined;
}

export interface GrowthScores {
  count: number;
  /** The mean squared error of the chance: 0 is perfect, and always saying 50% scores 0.25. */
  brier: number;
  /** The share of calls that were "growing" or "declining", and the share of those that were wrong. */
  firm: number;
  firmWrong: number;
}

export function scoreGrowth(calls: readonly GrowthCall[]): GrowthScores {
  const firm = calls.filter(({ trend }) => trend === 'growing' || trend === 'declining');
  return {
    count: calls.length,
    brier: mean(calls.map(({ probability, grew }) => (probability - Number(grew)) ** 2)),
    firm: firm.length / calls.length,
    firmWrong: mean(firm.map(({ trend, grew }) => Number(grew !== (trend === 'growing')))),
  };
}

const BIN_EDGES = [0, 0.1, 0.25, 0.5, 0.75, 0.9, 1];

/** The points of a reliability diagram. Bins without a call are left out. */
export function reliabilityOf(
  calls: readonly GrowthCall[],
): { from: number; to: number; count: number; stated: number; observed: number }[] {
  return BIN_EDGES.slice(1).flatMap((to, k) => {
    const from = BIN_EDGES[k];
    const own = calls.filter(({ probability }) => probability >= from && (probability < to || to === 1));
    const [stated, observed] = [
      mean(own.map(({ probability }) => probability)),
      mean(own.map(({ grew }) => Number(grew))),
    ];
    return own.length > 0 ? [{ from, to, count: own.length, stated, observed }] : [];
  });
}
