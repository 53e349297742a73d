const HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;

export function logistic(x: number): number {
  return 1 / (1 + Math.exp(-x));
}

export function logit(p: number): number {
  return Math.log(p / (1 - p));
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** log Γ(x) for x > 0: Stirling's series, once Γ(x) = Γ(x + 1) / x has carried x far enough out. */
export function logGamma(x: number): number {
  let product = 1;
  let far = x;
  for (; far >= 0 && far < 12; far++) product *= far;
  const r = 1 / (far * far);
  const series =
    (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r * (1 / 1188 - (r * 691) / 360_360))))) / far;
  const stirling = (far - 0.5) * Math.log(far) - far + HALF_LOG_TWO_PI + series;
  return product === 1 ? stirling : stirling - Math.log(product);
}
