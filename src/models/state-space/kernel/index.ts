// The hot loops of `Whitened`, in AssemblyScript. `../compiled.ts` drives them, and its test holds the two equal.
import { logDensity } from './density';
import { borderRow, factor, solveLower, solveLowerTransposed } from './factor';
import {
  ARRAY,
  anchor,
  byPeriod,
  curve,
  days,
  dimension,
  earlier,
  frame,
  gradient,
  level,
  noise,
  own,
  parts,
  position,
  previous,
  z,
} from './inputs';
import { addScaled, dot, get, put, skip } from './vectors';

export * from './inputs';

const shift = memory.data(ARRAY, 16);

/** From the parts and the noise. Returns log det L, or NaN. */
export function fillFrame(): f64 {
  const size = 4 * days + (dimension - days + 1) * dimension;
  const rho = get(noise, 0);
  const precision = get(noise, 2);
  addScaled(parts, get(noise, 1), skip(parts, size), size, frame);
  addScaled(frame, precision, skip(parts, 2 * size), size, frame);
  addScaled(frame, precision * rho * rho, skip(parts, 3 * size), size, frame);
  addScaled(frame, -precision * rho, skip(parts, 4 * size), size, frame);
  const logDeterminant = factor();
  solveLower(borderRow(dimension), dimension);
  return logDeterminant;
}

/** From `z`. Returns the level at which it was bent. */
export function fillPosition(): f64 {
  addScaled(z, 1, borderRow(dimension), dimension, shift);
  solveLowerTransposed(shift);
  const along = dot(level, shift, dimension);
  addScaled(shift, along * along, curve, dimension, shift);
  addScaled(anchor, get(shift, days), byPeriod, days, position);
  let oneBack = 0.0;
  let twoBack = 0.0;
  for (let t = 0, count = days; t < count; t++) {
    const moved = get(own, t) * get(shift, t) + get(previous, t) * oneBack + get(earlier, t) * twoBack;
    put(position, t, get(position, t) + moved);
    twoBack = oneBack;
    oneBack = get(shift, t);
  }
  for (let i = days; i < dimension; i++) put(position, i, get(anchor, i) + get(shift, i));
  return along;
}

/** At `z`, without the frame's own terms. Fills `position` and `gradient`. */
export function evaluate(): f64 {
  const along = fillPosition();
  const value = logDensity();
  put(gradient, days, get(gradient, days) + dot(byPeriod, gradient, days));
  let oneBack = 0.0;
  let twoBack = 0.0;
  for (let t = days - 1; t >= 0; t--) {
    const byPosition = get(gradient, t);
    put(gradient, t, get(own, t) * byPosition + oneBack);
    oneBack = twoBack + get(previous, t) * byPosition;
    twoBack = get(earlier, t) * byPosition;
  }
  addScaled(gradient, 2 * along * dot(curve, gradient, dimension), level, dimension, gradient);
  solveLower(gradient, dimension);
  return value;
}
