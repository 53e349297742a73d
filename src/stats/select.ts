const MOST_BUCKETS = 512;
const ends = new Int32Array(MOST_BUCKETS + 1);
let grouped = new Float64Array(0);

/**
 * Quantiles (R's type 7) at ascending probabilities, of finite values. It deals the values into buckets and orders only
 * those that hold a quantile: many times faster than a sort.
 */
export function selectQuantiles(
  values: Float64Array,
  probabilities: readonly number[],
  out: Float64Array,
): void {
  if (!deal(values)) {
    out.fill(values[0]);
    return;
  }
  let bucket = 0;
  // All before this is no larger than the rest.
  let settled = 0;
  const valueAt = (rank: number): number => {
    if (rank < settled) return grouped[rank];
    while (ends[bucket] <= rank) settled = Math.max(settled, ends[bucket++]);
    placeRank(grouped, rank, settled, ends[bucket] - 1);
    settled = rank + 1;
    return grouped[rank];
  };
  for (let q = 0; q < probabilities.length; q++) {
    const position = probabilities[q] * (values.length - 1);
    const below = valueAt(Math.floor(position));
    out[q] = below + (position - Math.floor(position)) * (valueAt(Math.ceil(position)) - below);
  }
}

/** Leaves the values in `grouped`, bucket after bucket, and where each bucket ends in `ends`. False if all are equal. */
function deal(values: Float64Array): boolean {
  const count = values.length;
  if (grouped.length < count) grouped = new Float64Array(count);
  const target = grouped;
  let low = values[0];
  let high = low;
  for (let i = 1; i < count; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  if (low === high) return false;
  const buckets = Math.min(MOST_BUCKETS, count);
  const scale = Math.min(1e300, (buckets - 1) / (high - low));
  ends.fill(0);
  for (let i = 0; i < count; i++) ends[(((values[i] - low) * scale) | 0) + 1]++;
  for (let bucket = 1; bucket < buckets; bucket++) ends[bucket] += ends[bucket - 1];
  for (let i = 0; i < count; i++) target[ends[((values[i] - low) * scale) | 0]++] = values[i];
  return true;
}

/** Hoare's selection: puts the value of that rank in its place, with none larger before it. */
function placeRank(values: Float64Array, rank: number, from: number, to: number): void {
  let low = from;
  let high = to;
  while (low < high) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}
