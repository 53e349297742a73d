// `BorderedBand` at a bandwidth of three, on the frame.
import { days, dimension, frame } from './inputs';
import { addScaled, dot, get, log, put, skip } from './vectors';

/** Row `index` of the matrix, which is in the border. The one after the last is the offset. */
export function borderRow(index: i32): usize {
  return skip(frame, 4 * days + (index - days) * dimension);
}

/** Returns log det L, or NaN. */
export function factor(): f64 {
  let logDeterminant = factorBand();
  for (let i = days; i < dimension; i++) {
    const row = borderRow(i);
    solveLower(row, i);
    const pivot = get(row, i) - dot(row, row, i);
    if (!(pivot > 0 && pivot < Infinity)) return NaN;
    put(row, i, sqrt(pivot));
    logDeterminant += 0.5 * log(pivot);
  }
  return logDeterminant;
}

function factorBand(): f64 {
  let logDeterminant = 0.0;
  let product = 1.0;
  for (let i = 0; i < days; i++) {
    const row = skip(frame, 4 * i);
    const three = i > 2 ? get(row, 3) * get(row, -12) : 0;
    const two = i > 1 ? (get(row, 2) - three * get(row, -7)) * get(row, -8) : 0;
    const one = i > 0 ? (get(row, 1) - three * get(row, -2) - two * get(row, -3)) * get(row, -4) : 0;
    const pivot = get(row, 0) - three * three - two * two - one * one;
    if (!(pivot > 1e-150 && pivot < 1e150)) return NaN;
    put(row, 3, three);
    put(row, 2, two);
    put(row, 1, one);
    put(row, 0, 1 / sqrt(pivot));
    product *= pivot;
    if (product > 1e150 || product < 1e-150) {
      logDeterminant += log(product);
      product = 1;
    }
  }
  return 0.5 * (logDeterminant + log(product));
}

/** With the first `rows` rows of L, which cover the band. */
export function solveLower(b: usize, rows: i32): void {
  let oneBack = 0.0;
  let twoBack = 0.0;
  let threeBack = 0.0;
  for (let i = 0, count = days; i < count; i++) {
    const row = skip(frame, 4 * i);
    const known = get(b, i) - get(row, 3) * threeBack - get(row, 2) * twoBack;
    threeBack = twoBack;
    twoBack = oneBack;
    oneBack = (known - get(row, 1) * oneBack) * get(row, 0);
    put(b, i, oneBack);
  }
  for (let i = days; i < rows; i++) put(b, i, (get(b, i) - dot(borderRow(i), b, i)) / get(borderRow(i), i));
}

export function solveLowerTransposed(b: usize): void {
  for (let i = dimension - 1; i >= days; i--) {
    const value = get(b, i) / get(borderRow(i), i);
    put(b, i, value);
    addScaled(b, -value, borderRow(i), i, b);
  }
  let oneUp = 0.0;
  let twoUp = 0.0;
  let threeUp = 0.0;
  for (let i = days - 1; i >= 0; i--) {
    const row = skip(frame, 4 * i);
    const value = (get(b, i) - oneUp) * get(row, 0);
    put(b, i, value);
    oneUp = twoUp + get(row, 1) * value;
    twoUp = threeUp + get(row, 2) * value;
    threeUp = get(row, 3) * value;
  }
}
