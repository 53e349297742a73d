import { indexAt } from '../../data/series';
import type { Band, FitResult, Interval } from '../../engine/result';

const HIDDEN = [
  { series: 'undocumented', short: 'Undetected', long: 'infectious but undetected' },
  { series: 'infectious', short: 'Infectious', long: 'infectious' },
];

/** The infections that reports do not show, in whichever form the model estimates them. */
export function hiddenOf(
  result: FitResult | undefined,
): { short: string; long: string; band: Band; now: Interval } | undefined {
  const kind = HIDDEN.find(({ series }) => result?.series[series]);
  if (!result || !kind) return undefined;
  const band = result.series[kind.series];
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
