// One export of daily counts that are still filling in falls away at its end, ever faster. A real trend seldom does.
import { cross, range } from 'd3-array';
import type { Series } from '../../data/series';
import { weightsOf } from '../../inference/importance';
import { choleskyInPlace, solveLower } from '../../stats/cholesky';
import { clamp } from '../../stats/special';
import { dot, sum } from '../../stats/summary';
import { periodsFrom } from './assumed';
import type { OpenPeriod } from './nowcast';

const DAYS = { looked: 42, fewest: 28, counted: 20 };
/** The share that the last day lacks, and what is left of that a day earlier. The first is no delay at all. */
const DELAYS = [[0, 0], ...cross([0.35, 0.55, 0.75, 0.9, 0.98], [0.35, 0.55, 0.7, 0.8, 0.87, 0.92, 0.95])];
/** Standard deviations on the log scale: a day's noise beyond chance, and a day's change in the daily growth rate. */
const ROUGHNESS = cross([0.04, 0.12, 0.3, 0.8], [0.004, 0.012, 0.04]);
const VAGUE = { level: 10, slope: 0.1, weekday: 0.5 };
const LONG = { age: 4, share: 0.15 };
const SETTLED = 0.01;
/** Real delays have more shapes than these, and differ by weekday. */
const VARIATION = { least: 0.35, most: 0.8, widening: 1.4 };
/** That reports are late, before the counts are seen. */
const PRIOR_CHANCE = { byEvent: 0.7, other: 0.05 };

const lacking = ([last, kept]: number[], age: number): number => last * kept ** age;

/** The ages of the days that have a count, without weekdays on which there never is one. */
function agesOf({ values, incomplete = [] }: Series): number[] {
  const ages = range(Math.min(DAYS.looked, values.length - values.findIndex((value) => value > 0)));
  const at = (age: number): number => values[values.length - 1 - age];
  return ages.filter(
    (age) =>
      at(age) >= 0 &&
      !incomplete.includes(values.length - 1 - age) &&
      ages.some((other) => other % 7 === age % 7 && at(other) > 0),
  );
}

/** Of the log counts, about a line whose slope wanders. */
function covariance(ages: number[], counts: number[], noise: number, drift: number): Float64Array {
  const size = ages.length;
  return new Float64Array(size * size).map((_, k) => {
    const [i, j] = [Math.floor(k / size), k % size];
    const [near, far] = [Math.min(ages[i], ages[j]), Math.max(ages[i], ages[j])];
    return (
      VAGUE.level ** 2 +
      VAGUE.slope ** 2 * near * far +
      (drift ** 2 * near ** 2 * (3 * far - near)) / 6 +
      (near % 7 === far % 7 ? VAGUE.weekday ** 2 : 0) +
      (i === j ? noise ** 2 + 1 / (counts[i] + 0.5) : 0)
    );
  });
}

/** The posterior of each of `DELAYS`. */
function chancesOfDelays(ages: number[], counts: number[], priorChance: number): Float64Array {
  const size = ages.length;
  const logLikelihoods = ROUGHNESS.flatMap(([noise, drift]) => {
    const factor = covariance(ages, counts, noise, drift);
    choleskyInPlace(factor, size);
    const logDeterminant = sum(ages.map((_, i) => Math.log(factor[i * size + i])));
    return DELAYS.map((delay) => {
      const logs = Float64Array.from(ages, (age, i) =>
        Math.log((counts[i] + 0.5) / (1 - lacking(delay, age))),
      );
      solveLower(factor, size, logs);
      return -0.5 * dot(logs, logs) - logDeterminant;
    });
  });
  const chances = new Float64Array(DELAYS.length);
  weightsOf(logLikelihoods).forEach((weight, k) => {
    const delay = k % DELAYS.length;
    chances[delay] += weight * (delay === 0 ? 1 - priorChance : priorChance / (DELAYS.length - 1));
  });
  const total = sum(chances);
  return chances.map((chance) => chance / total);
}

export interface Taper {
  /** That the last days are still filling in. */
  chance: number;
  /** Only where that is likely, and reaches back so far that leaving out a short tail would not do. */
  open?: OpenPeriod[];
}

/** `withoutDip` lacks any holiday dip, which would pass for late reports. */
export function taperOf(series: Series, withoutDip: Series): Taper {
  const { values, measure } = withoutDip;
  const ages = agesOf(withoutDip);
  if (!(ages.length >= DAYS.counted && ages[ages.length - 1] + 1 >= DAYS.fewest)) return { chance: 0 };
  const counts = ages.map((age) => values[values.length - 1 - age]);
  const chances = chancesOfDelays(ages, counts, PRIOR_CHANCE[measure.datedByEvent ? 'byEvent' : 'other']);
  const meanOf = (of: (delay: number[]) => number): number =>
    sum(chances.map((chance, k) => chance * of(DELAYS[k])));
  const byAge = range(DAYS.fewest).flatMap((age) => {
    const share = meanOf((delay) => lacking(delay, age));
    const spread = Math.sqrt(meanOf((delay) => (lacking(delay, age) - share) ** 2));
    const variation = clamp(
      (VARIATION.widening * spread) / (share * (1 - share)),
      VARIATION.least,
      VARIATION.most,
    );
    return share < SETTLED ? [] : [{ up: { share, variation }, down: { share: 0, variation: 0 } }];
  });
  const chance = 1 - chances[0];
  const isLong = byAge[LONG.age]?.up.share > LONG.share;
  return { chance, open: chance > 0.5 && isLong ? periodsFrom(series.values, 1, byAge) : undefined };
}
