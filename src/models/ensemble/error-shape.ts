import { clamp } from '../../stats/special';
import { sum } from '../../stats/summary';

const SHAPE = {
  /** Before any errors are seen they are taken as Student t, with the weight of this many weeks. */
  degrees: 5,
  priorWeeks: 45,
  memory: 0.985,
};

const BINS = 120;
const REACH = 3.5;

/** Bins are narrow near zero and reach ±16. */
function edge(bin: number): number {
  return Math.sinh(REACH * ((2 * bin) / BINS - 1));
}

function priorMasses(): Float64Array {
  const { degrees, priorWeeks } = SHAPE;
  const masses = new Float64Array(BINS).map(
    (_, bin) => (edge(bin + 1) - edge(bin)) * (1 + edge(bin + 0.5) ** 2 / degrees) ** (-(degrees + 1) / 2),
  );
  const total = sum(masses);
  return masses.map((mass) => (priorWeeks * mass) / total);
}

const PRIOR = priorMasses();

/** The distribution of past errors, each divided by its forecast's spread. */
export class ErrorShape {
  private readonly seen = new Float64Array(BINS);

  /** Call it once a week. */
  forget(): void {
    for (let bin = 0; bin < BINS; bin++) this.seen[bin] *= SHAPE.memory;
  }

  add(error: number, weight: number): void {
    this.seen[clamp(Math.floor((BINS / 2) * (Math.asinh(error) / REACH + 1)), 0, BINS - 1)] += weight;
  }

  /** At ascending levels, less the median: one wave's bias says little of the next one's. */
  quantiles(levels: ArrayLike<number>): Float64Array {
    const [median] = this.uncentred([0.5]);
    return this.uncentred(levels).map((value) => value - median);
  }

  private uncentred(levels: ArrayLike<number>): Float64Array {
    const masses = this.seen.map((mass, bin) => mass + PRIOR[bin]);
    const total = sum(masses);
    let [bin, below] = [0, 0];
    return Float64Array.from(levels, (level) => {
      while (bin < BINS - 1 && below + masses[bin] < level * total) below += masses[bin++];
      return edge(bin + (level * total - below) / masses[bin]);
    });
  }
}
