// Acklam's rational approximations, good to nine digits. A library's would be a tenth of a worker's code.

const TAIL = 0.02425;
const MIDDLE = [
  [
    -39.69683028665376, 220.9460984245205, -275.9285104469687, 138.357751867269, -30.66479806614716,
    2.506628277459239,
  ],
  [-54.47609879822406, 161.5858368580409, -155.6989798598866, 66.80131188771972, -13.28068155288572, 1],
];
const OUTER = [
  [
    -0.007784894002430293, -0.3223964580411365, -2.400758277161838, -2.549732539343734, 4.374664141464968,
    2.938163982698783,
  ],
  [0.007784695709041462, 0.3224671290700398, 2.445134137142996, 3.754408661907416, 1],
];

/** Two polynomials' ratio. Their highest powers come first. */
function ratioAt(polynomials: number[][], x: number): number {
  const [above, below] = polynomials.map((coefficients) =>
    coefficients.reduce((total, next) => total * x + next),
  );
  return above / below;
}

export function normalQuantile(p: number): number {
  if (p > 0.5) return -normalQuantile(1 - p);
  if (p === 0) return Number.NEGATIVE_INFINITY;
  return p < TAIL ? ratioAt(OUTER, Math.sqrt(-2 * Math.log(p))) : (p - 0.5) * ratioAt(MIDDLE, (p - 0.5) ** 2);
}
