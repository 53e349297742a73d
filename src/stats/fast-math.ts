// exp and log for samplers' inner loops. Math.exp and Math.log are calls out of compiled code; these stay
// inside it. Both use a table and a short series, and agree with them to 1e-13.

const STEPS = 256;
const POWERS_OF_TWO = Float64Array.from({ length: 2047 }, (_, k) => 2 ** (k - 1023));
const FRACTIONAL_POWERS = Float64Array.from({ length: STEPS }, (_, k) => 2 ** (k / STEPS));
/** The middle of each of the equal steps from 1 to 2. */
const MIDDLES = Float64Array.from({ length: STEPS }, (_, k) => 1 + (k + 0.5) / STEPS);
const INVERSE_MIDDLES = MIDDLES.map((middle) => 1 / middle);
const LOG_MIDDLES = MIDDLES.map(Math.log);

export function exp(x: number): number {
  if (!(x > -700 && x < 700)) return Math.exp(x);
  // x = (k / STEPS) log 2 + r, with k shifted to be positive so that truncation rounds.
  const k = (x * (STEPS / Math.LN2) + (1023 * STEPS + 0.5)) | 0;
  const r = x - (k - 1023 * STEPS) * (Math.LN2 / STEPS);
  const series = 1 + r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24)));
  return POWERS_OF_TWO[k >> 8] * FRACTIONAL_POWERS[k & 255] * series;
}

/** out[i] = exp(values[offset + i]), for i below `count`. */
export function expInto(values: Float64Array, offset: number, count: number, out: Float64Array): void {
  for (let i = 0; i < count; i++) out[i] = exp(values[offset + i]);
}

/** `high` is the upper half of the value's bits, which holds its exponent. */
function logFromBits(value: number, high: number): number {
  const exponent = high >> 20;
  if (exponent < 1 || exponent > 2045) return Math.log(value);
  // The value is 2^(exponent − 1023) × a middle × (1 + r).
  const step = (high >> 12) & 255;
  const r = value * POWERS_OF_TWO[2046 - exponent] * INVERSE_MIDDLES[step] - 1;
  const series = r - r * r * (1 / 2 - r * (1 / 3 - r * (1 / 4 - r * (1 / 5))));
  return (exponent - 1023) * Math.LN2 + LOG_MIDDLES[step] + series;
}

/** An array whose logarithms can be taken quickly, by reading each number's exponent from its bits. */
export class LogArray {
  readonly values: Float64Array;
  /** Little-endian, as every JavaScript engine in use is. */
  private readonly words: Int32Array;

  constructor(length: number) {
    this.values = new Float64Array(length);
    this.words = new Int32Array(this.values.buffer);
  }

  logInto(out: Float64Array): void {
    const { values, words } = this;
    for (let i = 0; i < values.length; i++) out[i] = logFromBits(values[i], words[2 * i + 1]);
  }
}
