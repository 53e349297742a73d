import { extentOf } from '../axes/domains';
import type { Domain, Values } from '../axes/frame';

export interface Bin {
  from: number;
  to: number;
  count: number;
}

/** Equal bins over the domain; values outside it are left out. */
export function binValues(values: Values, count: number, domain?: Domain): Bin[] {
  const [low, high] = domain ?? extentOf([values]) ?? [0, 1];
  const width = (high - low || 1) / count;
  const bins = Array.from({ length: count }, (_, i) => ({
    from: low + i * width,
    to: low + (i + 1) * width,
    count: 0,
  }));
  for (const value of Array.from(values)) {
    if (value >= low && value <= high) bins[Math.min(count - 1, Math.floor((value - low) / width))].count++;
  }
  return bins;
}
