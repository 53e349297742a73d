/** The quantile of χ² with 4 degrees of freedom, whose tail is exp(−x/2)(1 + x/2), by bisection. */
export function chiSquaredQuantile(probability: number): number {
  let [low, high] = [0, 100];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (Math.exp(-middle / 2) * (1 + middle / 2) > 1 - probability) low = middle;
    else high = middle;
  }
  return low;
}
