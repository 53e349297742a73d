// A log scale alone makes a week without any case too rare.
import { min } from 'd3-array';
import type { Series } from '../../data/series';
import { toCount } from './scale';

/** A seasonal wave that has risen to this many cases a week has left its empty weeks behind. A cluster may still end. */
const UNDER_WAY = 12;

/** What one case adds. In a rate or a share that has been zero it is the smallest value, and in any other as good as nothing. */
export function oneCaseIn({ measure, values }: Series): number {
  if (measure.kind === 'count') return 1;
  return values.includes(0) ? (min(values, (value) => (value > 0 ? value : undefined)) ?? 1) : 0;
}

/** By the geometric mean of a week's forecast and the lowest recent week, both as levels. Fitted to admissions. */
export function chanceOfNone(median: number, lowest: number, oneCase: number, endemic: boolean): number {
  if (oneCase === 0) return 0;
  const chance = 0.45 / (1 + (toCount((median + lowest) / 2) / oneCase / 1.1) ** 1.75);
  return endemic ? chance : chance / (1 + (toCount(median) / oneCase / UNDER_WAY) ** 3);
}
