import { type Grove, predictTree, type TrainingTable, type Tree } from './forest';
import { TreeGrower } from './forest-tree';
import type { Rng } from './rng';

/** Grows each tree on its own bootstrap sample, and yields after each. */
export function* growGrove(table: TrainingTable, treeCount: number, rng: Rng): Generator<undefined, Grove> {
  const rows = table.targets.length;
  const grower = new TreeGrower(table);
  const copies = new Uint16Array(rows);
  const everyRow = new Uint16Array(rows).map((_, row) => row);
  const grove: Grove = {
    trees: [],
    predictionSum: new Float64Array(rows),
    predictionCount: new Uint16Array(rows),
    errorRise: new Float64Array(table.width),
  };
  while (grove.trees.length < treeCount) {
    yield;
    copies.fill(0);
    for (let k = 0; k < rows; k++) copies[rng.integer(rows)]++;
    const tree = grower.grow(copies, rng);
    grove.trees.push(tree);
    const leftOut = everyRow.filter((row) => copies[row] === 0);
    scoreLeftOut(table, tree, leftOut, grove, rng);
  }
  return grove;
}

function scoreLeftOut(table: TrainingTable, tree: Tree, leftOut: Uint16Array, grove: Grove, rng: Rng): void {
  const { width, features, targets } = table;
  // One shuffle serves every feature: each row borrows from the same partner, one feature at a time.
  const partners = leftOut.slice();
  const borrowed = new Float64Array(width);
  const lastTried = new Int32Array(width).fill(-1);
  for (let k = 0; k < leftOut.length; k++) {
    const pick = k + rng.integer(partners.length - k);
    const partner = partners[pick];
    partners[pick] = partners[k];

    const row = leftOut[k];
    const prediction = predictTree(tree, features, row * width);
    grove.predictionSum[row] += prediction;
    grove.predictionCount[row]++;
    const error = (prediction - targets[row]) ** 2;
    for (let feature = 0; feature < width; feature++) borrowed[feature] = features[row * width + feature];

    // Only the features on the row's own path can change its prediction.
    for (let node = 0, feature = tree.feature[0]; feature >= 0; feature = tree.feature[node]) {
      const own = borrowed[feature];
      node = tree.left[node] + Number(own > tree.value[node]);
      if (lastTried[feature] === row) continue;
      lastTried[feature] = row;
      borrowed[feature] = features[partner * width + feature];
      grove.errorRise[feature] +=
        ((predictTree(tree, borrowed, 0) - targets[row]) ** 2 - error) / leftOut.length;
      borrowed[feature] = own;
    }
  }
}
