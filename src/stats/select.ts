/**
 * Quantiles (R's type 7) at ascending probabilities, by partial sorting: several times faster than a
 * sort. It reorders `values`, which must hold no NaN.
 */
export function selectQuantiles(
  values: Float64Array,
  probabilities: readonly number[],
  out: Float64Array,
): void {
  selectBetween(values, probabilities, out, 0, probabilities.length - 1, 0, values.length - 1);
}

function selectBetween(
  values: Float64Array,
  probabilities: readonly number[],
  out: Float64Array,
  first: number,
  last: number,
  low: number,
  high: number,
): void {
  if (first > last) return;
  const middle = (first + last) >> 1;
  const position = probabilities[middle] * (values.length - 1);
  const rank = Math.floor(position);
  placeRank(values, rank, low, high);
  // At `high`, the next value up was found by the caller, and stands right after it.
  const end = rank < high ? high : Math.min(high + 1, values.length - 1);
  const next = Math.min(rank + 1, end);
  for (let i = next + 1; i <= end; i++) {
    if (values[i] >= values[next]) continue;
    const held = values[i];
    values[i] = values[next];
    values[next] = held;
  }
  out[middle] = values[rank] + (position - rank) * (values[next] - values[rank]);
  selectBetween(values, probabilities, out, first, middle - 1, low, rank);
  selectBetween(values, probabilities, out, middle + 1, last, rank, high);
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
