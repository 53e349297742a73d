// The two scales on a grid, so that the draws in one cell can share a factorisation.
import type { Work } from '../contract';
import type { WhitenedDensity } from './laplace';

/** The grid ends where the log density is this far below its top. It is given up if that takes more cells. */
const REACH = { drop: 8, cells: 800 };

export interface Cell {
  scales: Float64Array;
  /** The Laplace approximation to the scales' marginal posterior, up to a constant. */
  logMarginal: number;
}

/** Spreads out from `centre` in steps of `widths`. */
export function* scaleGrid(
  target: WhitenedDensity,
  centre: Float64Array,
  widths: Float64Array,
): Work<Cell[] | undefined> {
  const cells: Cell[] = [];
  // A Map's iterator also visits what is added on the way.
  const frontier = new Map([['0,0', [0, 0]]]);
  let top = Number.NEGATIVE_INFINITY;
  for (const steps of frontier.values()) {
    const scales = centre.map((middle, k) => middle + widths[k] * steps[k]);
    target.setScales(scales);
    const logMarginal = target.logDensityAt(target.centre);
    if (!(logMarginal > top - REACH.drop)) continue;
    top = Math.max(top, logMarginal);
    if (cells.push({ scales, logMarginal }) > REACH.cells) return undefined;
    const [i, j] = steps;
    for (const next of [
      [i - 1, j],
      [i + 1, j],
      [i, j - 1],
      [i, j + 1],
    ])
      frontier.set(next.join(), next);
    if (cells.length % 16 === 0) yield;
  }
  return cells.length > 0 ? cells : undefined;
}
