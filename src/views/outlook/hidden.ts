import { indexAt } from '../../data/series';
import type { Band } from '../../engine/bands';
import type { FitResult, Interval } from '../../engine/result';
import { modelInfo } from '../../models/registry';

/** The infections that reports do not show, in whichever form the model estimates them. */
export function hiddenOf(
  result: FitResult | undefined,
): { short: string; long: string; band: Band; now: Interval } | undefined {
  const kind = result && modelInfo(result.model).infectious;
  const band = kind?.hidden && result?.series[kind.series];
  if (!result || !kind || !band) return undefined;
  const i = Math.max(0, Math.min(band.length - 1, indexAt(band, result.to)));
  const now = {
    q025: band.q025[i],
    q10: band.q10[i],
    median: band.median[i],
    q90: band.q90[i],
    q975: band.q975[i],
  };
  return { ...kind, band, now };
}
