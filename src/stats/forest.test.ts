import { describe, expect, it } from 'vitest';
import { outOfBag, outOfBagPrediction, predictTree } from './forest';
import { growGrove } from './forest-grove';
import { TreeGrower } from './forest-tree';
import { Rng } from './rng';
import { mean } from './summary';

function tableOf(rows, width, target) {
  const rng = new Rng(1);
  const features = new Float64Array(rows * width).map(() => rng.uniform());
  const targets = new Float64Array(rows).map((_, row) => target(features.subarray(row * width), rng));
  return { width, features, targets };
}

function grow(table, trees, seed = 1) {
  const steps = growGrove(table, trees, new Rng(seed));
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

describe('random forest', () => {
  it('splits at the least-squares point, weighing rows by their copies', () => {
    const table = {
      width: 1,
      features: Float64Array.of(4, 1, 3, 2, 5),
      targets: Float64Array.of(10, 1, 99, 3, 13),
    };
    const tree = new TreeGrower(table).grow(Uint16Array.of(2, 3, 0, 1, 1), new Rng(1));
    expect(Array.from(tree.feature)).toEqual([0, -1, -1]);
    expect(Array.from(tree.value)).toEqual([3, 1.5, 11]);
    expect([2.9, 3.1].map((x) => predictTree(tree, Float64Array.of(x), 0))).toEqual([1.5, 11]);
  });

  it('learns a known function, and ranks its inputs by their effect', () => {
    const table = tableOf(600, 6, (x, rng) => 10 * x[0] + 4 * Number(x[1] > 0.5) + rng.normal());
    const groves = [grow(table, 40, 1), grow(table, 40, 2)];
    const { rSquared, importance } = outOfBag(table, groves);
    // The noise is 1 of a variance of 100/12 + 4 + 1, so no honest score passes 0.925 by much.
    expect(rSquared).toBeGreaterThan(0.85);
    expect(rSquared).toBeLessThan(0.93);
    // Shuffling an additive term adds twice its variance: 16.7 and 8 for a perfect predictor.
    expect(importance[0]).toBeGreaterThan(12);
    expect(importance[1]).toBeGreaterThan(5);
    expect(importance[1]).toBeLessThan(8.5);
    expect(Math.max(...importance.slice(2).map(Math.abs))).toBeLessThan(0.3);
    const point = Float64Array.of(0.5, 0.8, 0.5, 0.5, 0.5, 0.5);
    const prediction = mean(groves.flatMap(({ trees }) => trees.map((tree) => predictTree(tree, point, 0))));
    expect(Math.abs(prediction - 9)).toBeLessThan(0.7);
  });

  it('explains nothing of pure noise out of bag', () => {
    const table = tableOf(300, 3, (_, rng) => rng.normal());
    expect(outOfBag(table, [grow(table, 50)]).rSquared).toBeLessThan(0.02);
  });

  it('has no score for constant targets or a single row', () => {
    const constant = tableOf(30, 3, () => 0.1);
    expect(grow(constant, 5).trees.map(({ feature }) => feature.length)).toEqual([1, 1, 1, 1, 1]);
    const zeros = tableOf(30, 3, () => 0);
    expect(outOfBag(zeros, [grow(zeros, 20)]).rSquared).toBeUndefined();
    const single = tableOf(1, 3, () => 2);
    expect(outOfBagPrediction([grow(single, 5)], 0)).toBeNaN();
    expect(outOfBag(single, [grow(single, 5)])).toEqual({
      rSquared: undefined,
      importance: new Float64Array(3),
    });
  });
});
