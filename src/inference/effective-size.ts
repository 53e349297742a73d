/** Beyond this many lags it is cheaper to work on block means. */
const MAX_LAG = 64;
const BLOCK = 8;

export interface Spread {
  means: Float64Array;
  /** The mean of the chains' variances. */
  within: number;
  /** The estimate of the target's variance, from within and between chains. */
  total: number;
}

/** `values` holds `chains` equally long chains, one after another. */
export function spreadOf(values: Float64Array, chains: number): Spread {
  const length = values.length / chains;
  const means = new Float64Array(chains);
  let squares = 0;
  let grandMean = 0;
  for (let c = 0; c < chains; c++) {
    const end = (c + 1) * length;
    let sum = 0;
    for (let i = c * length; i < end; i++) sum += values[i];
    const mean = sum / length;
    for (let i = c * length; i < end; i++) squares += (values[i] - mean) * (values[i] - mean);
    means[c] = mean;
    grandMean += mean / chains;
  }
  let between = 0;
  for (let c = 0; c < chains; c++) between += (means[c] - grandMean) ** 2 / Math.max(1, chains - 1);
  return { means, within: squares / (chains * (length - 1)), total: squares / values.length + between };
}

/** Gelman and Rubin's R-hat of the chains as given. */
export function scaleReduction({ within, total }: Spread): number {
  return total > 0 ? Math.sqrt(total / Math.max(within, total * 1e-12)) : 1;
}

/** The effective sample size for the mean, by Geyer's initial monotone sequence over several chains. */
export function effectiveSize(
  values: Float64Array,
  chains: number,
  { means, within, total } = spreadOf(values, chains),
): number {
  const length = values.length / chains;
  if (!(total > 0)) return values.length;
  const correlation = (lag: number): number =>
    lag === 0 ? 1 : 1 - (within - autocovariance(values, means, length, lag)) / total;

  let time = -1;
  let previous = Number.POSITIVE_INFINITY;
  for (let lag = 0; lag + 3 < length; lag += 2) {
    if (lag >= MAX_LAG && length >= BLOCK * 32) {
      // Block means have the same mean, and so the same Monte Carlo error.
      const blocks = blockMeans(values, chains);
      return (effectiveSize(blocks, chains) * total) / spreadOf(blocks, chains).total;
    }
    const even = correlation(lag);
    const pair = even + correlation(lag + 1);
    if (pair <= 0) {
      time += Math.max(0, even);
      break;
    }
    previous = Math.min(previous, pair);
    time += 2 * previous;
  }
  return values.length / Math.max(time, 1 / Math.log10(values.length));
}

function autocovariance(values: Float64Array, means: Float64Array, length: number, lag: number): number {
  let sum = 0;
  for (let c = 0; c < means.length; c++) {
    const mean = means[c];
    const end = (c + 1) * length - lag;
    for (let i = c * length; i < end; i++) sum += (values[i] - mean) * (values[i + lag] - mean);
  }
  return sum / values.length;
}

function blockMeans(values: Float64Array, chains: number): Float64Array {
  const length = values.length / chains;
  const blocks = Math.floor(length / BLOCK);
  const means = new Float64Array(blocks * chains);
  for (let c = 0; c < chains; c++) {
    for (let i = 0; i < blocks * BLOCK; i++)
      means[c * blocks + Math.floor(i / BLOCK)] += values[c * length + i] / BLOCK;
  }
  return means;
}
