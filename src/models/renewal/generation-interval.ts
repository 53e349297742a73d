import { gammaCdf } from '../../stats/gamma-distribution';
import { normalQuantile } from '../../stats/normal-quantile';
import { sum } from '../../stats/summary';

const LONGEST = 60;
const KEPT_SHARE = 0.995;

/**
 * Entry s is the share of infections passed on after s days; entry 0 is zero. As in Cori et al. (2013),
 * the interval is one day plus a gamma variable, and a fraction of a day is shared between its neighbours.
 */
export function generationInterval(mean: number, sd: number): Float64Array {
  const scale = (sd * sd) / (mean - 1);
  const shape = (mean - 1) / scale;
  // Second differences of the distribution function's integral give the shares.
  const integral = (x: number): number =>
    x * gammaCdf(x / scale, shape) - shape * scale * gammaCdf(x / scale, shape + 1);
  const shares = [0];
  for (let s = 1; s <= LONGEST && sum(shares) < KEPT_SHARE; s++) {
    shares.push(Math.max(0, integral(s) - 2 * integral(s - 1) + integral(s - 2)));
  }
  const total = sum(shares);
  return Float64Array.from(shares, (share) => share / total);
}

/** Λ: the infections before `day`, each weighted by how infectious it is on that day. */
export function infectiousness(infections: Float64Array, day: number, interval: ArrayLike<number>): number {
  let total = 0;
  for (let s = Math.min(day, interval.length - 1); s >= 1; s--) total += interval[s] * infections[day - s];
  return total;
}

/** Λ for the days from `first` to before `end`, at the same indices. Four days share each pass over the interval. */
export function infectiousnessInto(
  infections: Float64Array,
  first: number,
  end: number,
  interval: Float64Array,
  out: Float64Array,
): void {
  const longest = interval.length - 1;
  let day = first;
  for (; day < Math.min(end, longest); day++) out[day] = infectiousness(infections, day, interval);
  for (; day + 3 < end; day += 4) {
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    let of1 = infections[day];
    let of2 = infections[day + 1];
    let of3 = infections[day + 2];
    for (let s = 1; s <= longest; s++) {
      const share = interval[s];
      const of0 = infections[day - s];
      sum0 += share * of0;
      sum1 += share * of1;
      sum2 += share * of2;
      sum3 += share * of3;
      of3 = of2;
      of2 = of1;
      of1 = of0;
    }
    out[day] = sum0;
    out[day + 1] = sum1;
    out[day + 2] = sum2;
    out[day + 3] = sum3;
  }
  for (; day < end; day++) out[day] = infectiousness(infections, day, interval);
}

const ALTERNATIVES = 15;

/** Equally likely intervals whose means are log-normal about the given one. They keep its shape. */
export function plausibleIntervals(mean: number, sd: number, doubt: number): Float64Array[] {
  if (doubt === 0) return [generationInterval(mean, sd)];
  return Array.from({ length: ALTERNATIVES }, (_, k) => {
    const factor = Math.max(1.2 / mean, Math.exp(doubt * normalQuantile((k + 0.5) / ALTERNATIVES)));
    return generationInterval(factor * mean, factor * sd);
  });
}

/** Entry s is the share of infections that are counted s days later. The delay is a gamma variable, rounded. */
export function reportingDelay(mean: number, sd: number): Float64Array {
  if (mean === 0) return Float64Array.of(1);
  const scale = Math.max(0.1, sd) ** 2 / mean;
  const by = (days: number): number => gammaCdf(Math.max(0, days) / scale, mean / scale);
  const shares = [by(0.5)];
  for (let s = 1; s <= LONGEST && sum(shares) < 0.99; s++) shares.push(by(s + 0.5) - by(s - 0.5));
  const total = sum(shares);
  return Float64Array.from(shares, (share) => share / total);
}
