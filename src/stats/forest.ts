// A regression forest (Breiman 2001). It is grown in groves, which are independent and add up.
import { mean, sum } from './summary';

/** Rows of features, row after row, and the value to predict for each. */
export interface TrainingTable {
  width: number;
  features: Float64Array;
  targets: Float64Array;
}

/** Node 0 is the root. A split sends a row to node `left` if its feature is at most `value`, else to the next. */
export interface Tree {
  /** −1 at a leaf, whose `value` is the prediction. */
  feature: Int16Array;
  left: Uint16Array;
  value: Float32Array;
}

/** Some trees, with totals over the rows that each left out of its bootstrap sample. */
export interface Grove {
  trees: Tree[];
  /** By row. */
  predictionSum: Float64Array;
  predictionCount: Uint16Array;
  /** By feature: the rise in mean squared error when it is shuffled, summed over the trees. */
  errorRise: Float64Array;
}

/** The prediction for the row that starts at `offset`. */
export function predictTree({ feature, left, value }: Tree, features: Float64Array, offset: number): number {
  let node = 0;
  for (let split = feature[0]; split >= 0; split = feature[node])
    node = left[node] + Number(features[offset + split] > value[node]);
  return value[node];
}

/** The mean over the trees that never saw the row; NaN if every tree did. */
export function outOfBagPrediction(groves: readonly Grove[], row: number): number {
  let total = 0;
  let count = 0;
  for (const { predictionSum, predictionCount } of groves) {
    total += predictionSum[row];
    count += predictionCount[row];
  }
  return total / count;
}

export interface OutOfBag {
  /** Absent if the targets do not vary. */
  rSquared?: number;
  /** By feature: the mean rise in a tree's mean squared error when it is shuffled. */
  importance: Float64Array;
}

export function outOfBag({ width, targets }: TrainingTable, groves: readonly Grove[]): OutOfBag {
  const centre = mean(targets);
  const spread = mean(targets.map((target) => (target - centre) ** 2));
  const errors = targets
    .map((target, row) => (outOfBagPrediction(groves, row) - target) ** 2)
    .filter(Number.isFinite);
  const trees = sum(groves.map((grove) => grove.trees.length));
  return {
    rSquared: spread > 0 && errors.length > 0 ? 1 - mean(errors) / spread : undefined,
    importance: new Float64Array(width).map(
      (_, feature) => sum(groves.map((grove) => grove.errorRise[feature])) / trees,
    ),
  };
}
