// Which series add up to another, whatever they are called. What goes out must not let a reader subtract.
import { sum } from 'd3-array';
import { choleskyInPlace, solveLower, solveLowerTransposed } from '../stats/cholesky';
import { dot } from '../stats/summary';

/** With more parts, only their whole sum is tried. */
const MOST_PARTS = 80;
/** Fewer could agree by chance. */
const FEWEST_PERIODS = 3;
/** Keeps the equations solvable where parts are alike or empty. */
const RIDGE = 1e-4;

function leastSquares(target: Float64Array, parts: Float64Array[]): Float64Array {
  const size = parts.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) matrix[i * size + j] = dot(parts[i], parts[j]) + (i === j ? RIDGE : 0);
  const weights = Float64Array.from(parts, (part) => dot(part, target));
  if (!choleskyInPlace(matrix, size)) return weights.fill(0);
  solveLower(matrix, size, weights);
  solveLowerTransposed(matrix, size, weights);
  return weights;
}

/** How often each part is added, or taken away, to give the target. Periods in which any is missing do not count. */
export function exactSum(target: Float64Array, parts: Float64Array[]): number[] | undefined {
  const isKnown = target.map((value, i) => Number(parts.every((part) => Number.isFinite(part[i] + value))));
  const [wanted, ...known] = [target, ...parts].map((values) => values.filter((_, i) => isKnown[i]));
  if (wanted.length < FEWEST_PERIODS || !wanted.some(Boolean)) return undefined;
  const fits = (weights: number[]): boolean =>
    wanted.every((value, i) => value === sum(known, (part, k) => weights[k] * part[i]));
  const ones = parts.map(() => 1);
  if (fits(ones)) return ones;
  if (parts.length > Math.min(MOST_PARTS, wanted.length - 2)) return undefined;
  const weights = Array.from(leastSquares(wanted, known), Math.round);
  return fits(weights) ? weights : undefined;
}

/** A total may also hold cases of no known place, or a slip: up to this share of it. */
const STRAY = 0.1;

/** Whether each part is in a target that is nearly their sum. It is not if the target falls short where that part has cases. */
export function nearSum(target: Float64Array, parts: Float64Array[]): number[] | undefined {
  const rest = target.map((value, i) => value - parts.reduce((all, part) => all + part[i], 0));
  const known = [...rest.keys()].filter((i) => !Number.isNaN(rest[i]));
  const isNear = sum(known, (i) => Math.abs(rest[i])) < STRAY * sum(known, (i) => target[i]);
  return isNear && known.length >= FEWEST_PERIODS
    ? parts.map((part) => Number(known.some((i) => part[i] > 0 && rest[i] >= 0)))
    : undefined;
}
