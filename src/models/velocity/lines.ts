import type { Region } from './region';

/** A draw holds four values for each region: its line on the last day, then its line before the intervention. */
export const LINE_VALUES = 4;

/** Equation 7, from α, β, γ and δ. */
export function writeLines(region: Region, effects: Float64Array, draw: Float64Array, at: number): void {
  const intervened = Number(region.intervention !== undefined);
  draw[at] = effects[0] + intervened * effects[2];
  draw[at + 1] = effects[1] + intervened * effects[3];
  draw[at + 2] = effects[0];
  draw[at + 3] = effects[1];
}

export function linesOf(draw: Float64Array, regionIndex: number): Float64Array {
  return draw.subarray(regionIndex * LINE_VALUES, (regionIndex + 1) * LINE_VALUES);
}

/** The log velocity at time t, on the line in force on `day`. Both count from 1. */
export function logVelocityAt(lines: Float64Array, region: Region, day: number, t: number = day): number {
  const line = region.intervention && day <= region.daysBefore ? 2 : 0;
  return lines[line] + lines[line + 1] * t;
}
