// How well each way of filling in would leave the eventual counts on a smooth course.
import { cross, range } from 'd3-array';
import type { Series } from '../../data/series';
import { choleskyInPlace, solveLower } from '../../stats/cholesky';
import { clamp } from '../../stats/special';
import { dot, sum } from '../../stats/summary';
import { weightsOf } from '../../stats/weights';
import type { OpenPeriod } from './nowcast';

/** One account of how the counts fill in. */
export interface Filling {
  /** The share of its eventual count that a period of this age still lacks. */
  lacking(age: number): number;
  chance: number;
}

interface Course {
  /** In periods: how far back to look. */
  looked: number;
  /** Standard deviations on the log scale: a period's noise beyond chance, and its change in the rate of growth. */
  roughness: [noise: number, drift: number][];
  /** Those of the rate of growth, and of a weekday's effect. */
  slope: number;
  weekday: number;
}

const COURSES: Record<Series['step'], Course> = {
  1: { looked: 42, roughness: cross([0.04, 0.12, 0.3, 0.8], [0.004, 0.012, 0.04]), slope: 0.1, weekday: 0.5 },
  7: { looked: 12, roughness: cross([0.04, 0.1, 0.25], [0.06, 0.15, 0.35]), slope: 0.4, weekday: 0 },
};

const LEVEL = 10;
/** Real delays have more shapes than ours, and differ by weekday. */
const VARIATION = { least: 0.35, most: 0.8, widening: 1.4 };

/** The ages of the periods that have a count, without weekdays on which there never is one. */
export function agesOf({ values, step, incomplete = [] }: Series): number[] {
  const sinceFirstCase = values.length - values.findIndex((value) => value > 0);
  const ages = range(Math.min(COURSES[step].looked, sinceFirstCase));
  const at = (age: number): number => values[values.length - 1 - age];
  return ages.filter(
    (age) =>
      at(age) >= 0 &&
      !incomplete.includes(values.length - 1 - age) &&
      ages.some((other) => ((other - age) * step) % 7 === 0 && at(other) > 0),
  );
}

/** The log likelihood of each filling's eventual counts, about a line whose slope wanders. */
function logLikelihoods(
  { slope, weekday }: Course,
  [noise, drift]: Course['roughness'][number],
  eventualLogs: Float64Array[],
  ages: number[],
  counts: number[],
): number[] {
  const size = ages.length;
  const factor = new Float64Array(size * size).map((_, k) => {
    const [i, j] = [Math.floor(k / size), k % size];
    const [near, far] = [Math.min(ages[i], ages[j]), Math.max(ages[i], ages[j])];
    return (
      LEVEL ** 2 +
      slope ** 2 * near * far +
      (drift ** 2 * near ** 2 * (3 * far - near)) / 6 +
      (near % 7 === far % 7 ? weekday ** 2 : 0) +
      (i === j ? noise ** 2 + 1 / (counts[i] + 0.5) : 0)
    );
  });
  choleskyInPlace(factor, size);
  const logDeterminant = sum(ages.map((_, i) => Math.log(factor[i * size + i])));
  const logs = new Float64Array(size);
  return eventualLogs.map((own) => {
    logs.set(own);
    solveLower(factor, size, logs);
    return -0.5 * dot(logs, logs) - logDeterminant;
  });
}

/** With their chances once the counts of these ages are seen. */
export function weighed({ values, step }: Series, ages: number[], fillings: Filling[]): Filling[] {
  const course = COURSES[step];
  const counts = ages.map((age) => values[values.length - 1 - age]);
  const eventualLogs = fillings.map(({ lacking }) =>
    Float64Array.from(ages, (age, i) => Math.log((counts[i] + 0.5) / (1 - lacking(age)))),
  );
  const weights = new Float64Array(fillings.length);
  weightsOf(
    course.roughness.flatMap((each) => logLikelihoods(course, each, eventualLogs, ages, counts)),
  ).forEach((likelihood, k) => {
    weights[k % fillings.length] += likelihood * fillings[k % fillings.length].chance;
  });
  const total = sum(weights);
  return fillings.map(({ lacking }, k) => ({ lacking, chance: weights[k] / total }));
}

/** What is still to come, by age, for as long as that is over the share that counts as `settled`. */
export function stillToCome(
  fillings: Filling[],
  periods: number,
  settled: number,
): Pick<OpenPeriod, 'up' | 'down'>[] {
  const byAge: Pick<OpenPeriod, 'up' | 'down'>[] = [];
  for (let age = 0; age < periods; age++) {
    const share = sum(fillings.map(({ lacking, chance }) => chance * lacking(age)));
    if (share < settled) break;
    const spread = Math.sqrt(
      sum(fillings.map(({ lacking, chance }) => chance * (lacking(age) - share) ** 2)),
    );
    const variation = clamp(
      (VARIATION.widening * spread) / (share * (1 - share)),
      VARIATION.least,
      VARIATION.most,
    );
    byAge.push({ up: { share, variation }, down: { share: 0, variation: 0 } });
  }
  return byAge;
}
