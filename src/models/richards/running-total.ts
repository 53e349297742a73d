import { type Curve, shareReached } from './curve';
import type { Wave } from './wave';

/**
 * Gives the running total, on the scale of the reports, at which the curve has reached a share of its size.
 * A curve fitted to new counts says nothing of the total so far, which is known: it is pinned to that total.
 */
export function totalByShare(wave: Wave, curve: Curve, cumulative: boolean): (share: number) => number {
  const { totalBefore, totalNow } = wave;
  const start = cumulative && !wave.totals.partial ? 0 : shareReached(curve, 0);
  if (cumulative) return (share) => totalBefore + curve.size * (share - start);
  const now = shareReached(curve, wave.to - wave.origin);
  return (share) =>
    share >= now
      ? totalNow + curve.size * (share - now)
      : totalBefore + ((totalNow - totalBefore) * (share - start)) / (now - start);
}
