import type { Rng } from '../stats/rng';

export function accepts(logRatio: number, rng: Rng): boolean {
  return logRatio >= 0 || Math.log(rng.uniform()) < logRatio;
}
