const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** A local minimum of `f` between two bounds, by golden sections and parabolic steps (Brent 1973). */
export function minimise(f: (x: number) => number, low: number, high: number, tolerance: number): number {
  const point = (x: number): { x: number; y: number } => ({ x, y: f(x) });
  let best = point(low + GOLDEN * (high - low));
  let second = best;
  let third = best;
  let step = 0;
  let earlierStep = 0;
  for (;;) {
    const middle = (low + high) / 2;
    if (Math.abs(best.x - middle) <= 2 * tolerance - (high - low) / 2) return best.x;

    const r = (best.x - second.x) * (best.y - third.y);
    const q = (best.x - third.x) * (best.y - second.y);
    const toVertex = ((best.x - third.x) * q - (best.x - second.x) * r) / (2 * (r - q));
    const vertex = best.x + toVertex;
    if (
      Math.abs(earlierStep) > tolerance &&
      Math.abs(toVertex) < Math.abs(earlierStep) / 2 &&
      vertex > low &&
      vertex < high
    ) {
      earlierStep = step;
      const nearBound = Math.min(vertex - low, high - vertex) < 2 * tolerance;
      step = nearBound ? (best.x < middle ? tolerance : -tolerance) : toVertex;
    } else {
      earlierStep = (best.x < middle ? high : low) - best.x;
      step = GOLDEN * earlierStep;
    }

    const trial = point(best.x + (step < 0 ? Math.min(step, -tolerance) : Math.max(step, tolerance)));
    if (trial.y <= best.y) {
      if (trial.x < best.x) high = best.x;
      else low = best.x;
      [best, second, third] = [trial, best, second];
      continue;
    }
    if (trial.x < best.x) low = trial.x;
    else high = trial.x;
    if (trial.y <= second.y || second === best) [second, third] = [trial, second];
    else if (trial.y <= third.y || third === best || third === second) third = trial;
  }
}
