/** One hidden layer of tanh units. Matrices are stored row after row, one row for each input. */
export interface Network<Values = ArrayLike<number>> {
  toHidden: Values;
  hiddenBias: Values;
  fromHidden: Values;
  bias: Values;
}

/** The shift of the median, and a third of the logs of the factors on the spread below and above it. */
export const OUTPUTS = 3;

/** Fills `hidden` and `out`. */
export function evaluate(
  network: Network,
  inputs: ArrayLike<number>,
  hidden: Float64Array,
  out: Float64Array,
): void {
  const { toHidden, hiddenBias, fromHidden, bias } = network;
  const units = hidden.length;
  hidden.set(hiddenBias);
  out.set(bias);
  for (let i = 0; i < inputs.length; i++) {
    const input = inputs[i];
    if (input === 0) continue;
    for (let u = 0; u < units; u++) hidden[u] += input * toHidden[i * units + u];
  }
  for (let u = 0; u < units; u++) {
    hidden[u] = Math.tanh(hidden[u]);
    for (let o = 0; o < OUTPUTS; o++) out[o] += hidden[u] * fromHidden[u * OUTPUTS + o];
  }
}
