import type { TrainingTable, Tree } from './forest';
import type { Rng } from './rng';

/** A node with no more bootstrap rows than this is a leaf, as in R's randomForest. */
const LEAF_SIZE = 5;
/** Keeps node numbers within 16 bits. */
const MAX_ROWS = 2 ** 15;

/**
 * Grows least-squares trees on one table. Every feature is sorted once. A node owns the same stretch of each
 * feature's order, and splitting it keeps both halves sorted, so growing needs no further sorting.
 */
export class TreeGrower {
  private readonly rows: number;
  private readonly columns: Float32Array[];
  private readonly sorted: Uint16Array[];
  /** `sorted`, cut down to the bootstrap sample and divided among the nodes. */
  private readonly orders: Uint16Array[];
  private readonly shuffled: Uint16Array;
  private readonly goesLeft: Uint8Array;
  private readonly spill: Uint16Array;
  private readonly weighted: Float64Array;
  private readonly nodes: Tree;
  /** The best split so far: the feature, and the position in its order of the first row to go right. */
  private readonly best = { feature: -1, cut: 0 };

  constructor(private readonly table: TrainingTable) {
    const { width, features, targets } = table;
    const rows = targets.length;
    if (rows > MAX_ROWS) throw new RangeError(`A forest takes at most ${MAX_ROWS} rows.`);
    this.rows = rows;
    this.shuffled = new Uint16Array(width).map((_, feature) => feature);
    this.columns = Array.from(this.shuffled, (feature) =>
      new Float32Array(rows).map((_, row) => features[row * width + feature]),
    );
    this.sorted = this.columns.map((column) =>
      new Uint16Array(rows).map((_, row) => row).sort((a, b) => column[a] - column[b]),
    );
    this.orders = this.sorted.map((order) => order.slice());
    this.goesLeft = new Uint8Array(rows);
    this.spill = new Uint16Array(rows);
    this.weighted = new Float64Array(rows);
    this.nodes = {
      feature: new Int16Array(2 * rows),
      left: new Uint16Array(2 * rows),
      value: new Float32Array(2 * rows),
    };
  }

  /** `copies` is how often each row is in the bootstrap sample. */
  grow(copies: Uint16Array, rng: Rng): Tree {
    const { nodes, best, orders, weighted } = this;
    for (let row = 0; row < this.rows; row++) weighted[row] = copies[row] * this.table.targets[row];
    const pending = [0, 0, this.keepSampled(copies)];
    let count = 1;
    while (pending.length > 0) {
      const end = pending.pop() as number;
      const start = pending.pop() as number;
      const node = pending.pop() as number;
      let size = 0;
      let total = 0;
      for (let i = start; i < end; i++) {
        size += copies[orders[0][i]];
        total += weighted[orders[0][i]];
      }
      best.feature = -1;
      if (size > LEAF_SIZE) this.findSplit(copies, start, end, size, total, rng);
      nodes.feature[node] = best.feature;
      if (best.feature < 0) {
        nodes.value[node] = total / size;
        continue;
      }
      const column = this.columns[best.feature];
      const order = orders[best.feature];
      nodes.value[node] = (column[order[best.cut - 1]] + column[order[best.cut]]) / 2;
      nodes.left[node] = count;
      this.divide(start, end);
      pending.push(count, start, best.cut, count + 1, best.cut, end);
      count += 2;
    }
    return {
      feature: nodes.feature.slice(0, count),
      left: nodes.left.slice(0, count),
      value: nodes.value.slice(0, count),
    };
  }

  /** Returns the number of distinct rows sampled. */
  private keepSampled(copies: Uint16Array): number {
    let kept = 0;
    this.sorted.forEach((all, feature) => {
      const order = this.orders[feature];
      kept = 0;
      for (let i = 0; i < all.length; i++) {
        order[kept] = all[i];
        kept += Number(copies[all[i]] > 0);
      }
    });
    return kept;
  }

  /** Over a random third of the features. Least squares is the greatest Σ total² / size over the two halves. */
  private findSplit(
    copies: Uint16Array,
    start: number,
    end: number,
    size: number,
    total: number,
    rng: Rng,
  ): void {
    const { shuffled, best, weighted } = this;
    const tries = Math.max(1, Math.floor(shuffled.length / 3));
    // The margin keeps rounding error from splitting a node whose targets are all equal.
    let score = ((total * total) / size) * (1 + 1e-12);
    for (let k = 0; k < tries; k++) {
      const pick = k + rng.integer(shuffled.length - k);
      const feature = shuffled[pick];
      shuffled[pick] = shuffled[k];
      shuffled[k] = feature;
      const column = this.columns[feature];
      const order = this.orders[feature];
      let leftSize = 0;
      let leftTotal = 0;
      for (let cut = start + 1; cut < end; cut++) {
        const row = order[cut - 1];
        leftSize += copies[row];
        leftTotal += weighted[row];
        if (column[row] === column[order[cut]]) continue;
        const rightTotal = total - leftTotal;
        const trial = (leftTotal * leftTotal) / leftSize + (rightTotal * rightTotal) / (size - leftSize);
        if (trial <= score) continue;
        score = trial;
        best.feature = feature;
        best.cut = cut;
      }
    }
  }

  private divide(start: number, end: number): void {
    const { best, orders, goesLeft, spill } = this;
    const splitting = orders[best.feature];
    for (let i = start; i < end; i++) goesLeft[splitting[i]] = Number(i < best.cut);
    for (const order of orders) {
      let lefts = start;
      let rights = 0;
      // Writing to both sides avoids a branch that the processor cannot predict.
      for (let i = start; i < end; i++) {
        const row = order[i];
        order[lefts] = row;
        spill[rights] = row;
        lefts += goesLeft[row];
        rights += 1 - goesLeft[row];
      }
      for (let i = 0; i < rights; i++) order[lefts + i] = spill[i];
    }
  }
}
