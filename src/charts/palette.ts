import type { ShownTrend } from '../engine/trend';

const SERIES_COLOURS = 6;
export const OBSERVED = 'var(--observed)';
export const LATER = 'var(--later)';
export const NOWCAST = 'var(--series-2)';
export const INK = 'var(--ink-2)';

export function seriesColour(index: number): string {
  return `var(--series-${(index % SERIES_COLOURS) + 1})`;
}

export function trendColour(trend: ShownTrend): string {
  return `var(--trend-${trend.replace(' ', '-')})`;
}

/** By index into `LEVEL_NAMES`, from pale to strong. */
export function levelColour(level: number): string {
  return `color-mix(in oklab, var(--series-4) ${[21, 38, 57, 78, 100][level]}%, var(--paper))`;
}
