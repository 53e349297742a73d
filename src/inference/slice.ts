import type { Rng } from '../stats/rng';

const MAX_STEPS_OUT = 50;
const MAX_SHRINKS = 100;

/**
 * One slice-sampling update of a scalar, by stepping out and shrinking (Neal 2003). Any `width` is valid,
 * and a few standard deviations is fastest. The last call of `logDensity` is at the value returned.
 */
export function sliceSample(
  logDensity: (x: number) => number,
  current: number,
  width: number,
  rng: Rng,
): number {
  const height = logDensity(current) + Math.log(rng.uniform());
  let low = current - width * rng.uniform();
  let high = low + width;
  let stepsDown = rng.integer(MAX_STEPS_OUT);
  let stepsUp = MAX_STEPS_OUT - 1 - stepsDown;
  while (stepsDown-- > 0 && logDensity(low) > height) low -= width;
  while (stepsUp-- > 0 && logDensity(high) > height) high += width;
  for (let shrinks = 0; shrinks < MAX_SHRINKS; shrinks++) {
    const trial = low + (high - low) * rng.uniform();
    if (logDensity(trial) > height) return trial;
    if (trial < current) low = trial;
    else high = trial;
  }
  logDensity(current);
  return current;
}
