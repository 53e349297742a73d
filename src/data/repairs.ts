// Each repair edits the counts in place, keeps their total, and returns the indices of the reports that it touched.
import { mean, median, sum } from '../stats/summary';

/** How many earlier periods share a correction or a backlog. */
const REACH = 28;
/** A longer run of zeros is taken as real. */
const LONGEST_PAUSE = 28;

/** The reported values among the `count` periods before `index`. */
function before(counts: Float64Array, index: number, count: number): Float64Array {
  return counts.subarray(Math.max(0, index - count), index).filter((value) => !Number.isNaN(value));
}

function levelBefore(counts: Float64Array, index: number): number {
  return mean(before(counts, index, 14)) || 0;
}

/** Adds `amount` to the periods from `first` on in proportion to the weights, in whole counts if it is whole. */
function share(counts: Float64Array, first: number, weights: Float64Array, amount: number): void {
  const total = sum(weights);
  let passed = 0;
  let given = 0;
  weights.forEach((weight, k) => {
    if (weight === 0) return;
    passed += weight;
    const exact = (amount * passed) / total;
    const due = Number.isInteger(amount) ? Math.round(exact) : exact;
    counts[first + k] = Math.max(0, counts[first + k] + due - given);
    given = due;
  });
}

/** Up to this, a report in a busy series counts as none: a few late cases often trickle in during a pause. */
function trickleAt(counts: Float64Array, index: number): number {
  return 0.05 * median(before(counts, index, 14)) || 0;
}

/** Whether the count drops to nothing, or to a trickle. */
function startsPause(counts: Float64Array, index: number): boolean {
  const count = counts[index];
  return count < 0.25 * counts[index - 1] && (count === 0 || count <= trickleAt(counts, index));
}

function spreadEvenly(counts: Float64Array, first: number, last: number): void {
  const amount = sum(before(counts, last + 1, last + 1 - first));
  counts.fill(0, first, last + 1);
  share(counts, first, new Float64Array(last - first + 1).fill(1), amount);
}

/** A negative count withdraws earlier reports: an outlier just before it first, then recent ones in proportion. */
export function absorbCorrections(counts: Float64Array): number[] {
  const touched: number[] = [];
  for (let i = 0; i < counts.length; i++) {
    if (!(counts[i] < 0)) continue;
    touched.push(i);
    let owed = -counts[i];
    counts[i] = 0;
    const usual = Math.round(median(before(counts, i, 14)));
    for (let j = i - 1; j >= Math.max(1, i - 7) && owed > 0; j--) {
      if (!(counts[j] > 3 * usual && counts[j] - usual >= owed / 2)) continue;
      const taken = Math.min(owed, counts[j] - usual);
      counts[j] -= taken;
      owed -= taken;
    }
    // Reach back far enough that no report loses more than a quarter, if the series allows.
    let first = i;
    let available = 0;
    while (first > 0 && (i - first < REACH || available < 4 * owed)) available += counts[--first] || 0;
    const taken = Math.min(owed, available);
    if (taken > 0)
      share(
        counts,
        first,
        counts.slice(first, i).map((value) => value || 0),
        -taken,
      );
  }
  return touched;
}

/** In a running total, the report after missing periods covers them. */
export function spreadOverGaps(counts: Float64Array): number[] {
  const touched: number[] = [];
  let previous = -1;
  for (let i = 0; i < counts.length; i++) {
    if (Number.isNaN(counts[i])) continue;
    if (previous >= 0 && i - previous > 1) {
      spreadEvenly(counts, previous + 1, i);
      touched.push(i);
    }
    previous = i;
  }
  return touched;
}

/** Zeros followed by a report too large for them to be chance were a pause in reporting. */
export function spreadCatchUps(counts: Float64Array): number[] {
  const touched: number[] = [];
  for (let first = 1; first < counts.length; first++) {
    if (!startsPause(counts, first)) continue;
    const trickle = trickleAt(counts, first);
    let end = first;
    while (counts[end] <= trickle) end++;
    const periods = end - first + 1;
    if (periods <= LONGEST_PAUSE + 1 && counts[end] >= 2 * periods && levelBefore(counts, first) >= 1) {
      spreadEvenly(counts, first, end);
      touched.push(end);
    }
    first = end;
  }
  return touched;
}

/** A lone report far above its neighbours is a backlog; its excess goes to the weeks before it. */
export function spreadBacklogs(counts: Float64Array): number[] {
  const touched: number[] = [];
  for (let i = 14; i < counts.length; i++) {
    if (!(counts[i] >= 50 && !(counts[i] < 3 * counts[i - 1]))) continue;
    const later = before(counts, Math.min(counts.length, i + 8), Math.min(7, counts.length - 1 - i));
    const usual = Math.max(0, ...before(counts, i, 7), ...later);
    // Without later reports to show that it was lone, it could be the start of a surge.
    if (counts[i] < (later.length >= 2 ? 3 : 6) * usual || levelBefore(counts, i) < 1) continue;
    const first = Math.max(1, i - REACH);
    const weights = counts.slice(first, i).map((value) => value || 0);
    if (!weights.some((weight) => weight > 0)) continue;
    const excess = counts[i] - usual;
    counts[i] = usual;
    share(counts, first, weights, excess);
    touched.push(i);
  }
  return touched;
}

/** A pause at the end of a busy series is reports still to come. It becomes missing, and any trickle moves before it. */
export function blankPendingReports(counts: Float64Array): number[] {
  for (let first = Math.max(1, counts.length - LONGEST_PAUSE); first < counts.length; first++) {
    if (!startsPause(counts, first) || median(before(counts, first, 7)) < 5) continue;
    const trickle = trickleAt(counts, first);
    const pause = Array.from({ length: counts.length - first }, (_, k) => first + k).filter(
      (i) => !Number.isNaN(counts[i]),
    );
    if (pause.some((i) => counts[i] > trickle)) continue;
    counts[first - 1] += sum(pause.map((i) => counts[i]));
    counts.fill(Number.NaN, first);
    return pause;
  }
  return [];
}

/** Fills missing periods between reports along a straight line. This alone adds to the total. */
export function interpolateMissing(counts: Float64Array): number[] {
  const touched: number[] = [];
  let previous = -1;
  for (let i = 0; i < counts.length; i++) {
    if (Number.isNaN(counts[i])) continue;
    for (let j = previous + 1; previous >= 0 && j < i; j++) {
      counts[j] = Math.round(
        counts[previous] + ((counts[i] - counts[previous]) * (j - previous)) / (i - previous),
      );
      touched.push(j);
    }
    previous = i;
  }
  return touched;
}
