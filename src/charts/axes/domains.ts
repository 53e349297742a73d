import { nice } from 'd3-array';
import type { Domain, Values } from './frame';

/** The lowest and highest finite values, or undefined if there are none. */
export function extentOf(arrays: readonly Values[], positiveOnly = false): Domain | undefined {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i]) || (positiveOnly && values[i] <= 0)) continue;
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
  }
  return low <= high ? [low, high] : undefined;
}

/** A domain with round ends, never empty. */
export function roundDomain(extent: Domain | undefined, log = false): Domain {
  if (!extent) return log ? [1, 10] : [0, 1];
  const [low, high] = extent;
  if (log) return [roundOnLogScale(low / 1.01, Math.floor), roundOnLogScale(high * 1.01, Math.ceil)];
  return low === high ? [Math.min(0, low), Math.max(0, high) + 1] : nice(low, high, 6);
}

/** To 1, 2 or 5 times a power of ten. */
function roundOnLogScale(value: number, round: (value: number) => number): number {
  const third = round(3 * Math.log10(value));
  const candidate = (step: number): number =>
    Number(`${[1, 2, 5][((step % 3) + 3) % 3]}e${Math.floor(step / 3)}`);
  const outwards = round(0.5) === 1 ? 1 : -1;
  return (candidate(third) - value) * outwards >= 0 ? candidate(third) : candidate(third + outwards);
}
