/** Fewer periods, or smaller counts, could agree by chance. */
const EVIDENCE = { periods: 3, count: 5 };

/** Whether `whole` is nearly always the sum of `parts`, or larger by up to the share `slack`. */
export function isSumOf(whole: Float64Array, parts: Float64Array[], slack: number): boolean {
  const sums = whole.map((_, i) => parts.reduce((sum, part) => sum + part[i], 0));
  const telling = [...whole.keys()].filter((i) => whole[i] + sums[i] >= 2 * EVIDENCE.count);
  const agreeing = telling.filter((i) => whole[i] >= sums[i] && whole[i] <= sums[i] * (1 + slack));
  // Made-up numbers in a fixed ratio of 1 to 2 to 3 show nothing.
  const ratios = new Set(agreeing.map((i) => (parts[0][i] / whole[i]).toFixed(6)));
  return agreeing.length >= 0.9 * telling.length && ratios.size >= EVIDENCE.periods;
}
