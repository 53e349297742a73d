// The latest weeks of a revised source are usually too low. Its past versions show by how much.
import type { Day } from '../../data/days';
import { dayAt, type Revisions, type Series } from '../../data/series';
import { clamp } from '../../stats/special';
import type { Work } from '../contract';
import { toLevel } from './scale';
import type { Weeks } from './weeks';

const REVISION = {
  /** How many of the latest weeks are corrected. */
  ages: 3,
  memory: 0.9,
  /** The average over all regions counts for this many of a region's own weeks. */
  pooledWeeks: 2,
  /** A few large revisions raise the mean above the typical one, so only this share of it is applied. */
  share: 0.6,
};

interface Tally {
  weight: number;
  sum: number;
  squares: number;
}

/** How the level of past weeks has changed since they were `age` weeks old. */
function tallyRevisions(
  series: Series,
  { published, index, value }: Revisions,
  age: number,
  latest: Day,
): Tally {
  const then = new Float64Array(series.cases.length).fill(Number.NaN);
  for (let k = 0; k < index.length; k++) {
    if (published[k] - dayAt(series, index[k]) < 7 * (age + 1)) then[index[k]] = value[k];
  }
  const tally = { weight: 0, sum: 0, squares: 0 };
  series.cases.forEach((now, week) => {
    const since = Math.floor((latest - dayAt(series, week)) / 7) - age;
    if (!(since > 0 && now >= 0 && then[week] >= 0)) return;
    const change = clamp(toLevel(now) - toLevel(then[week]), -0.3, 0.5);
    const weight = (REVISION.memory ** (since - 1) * now) / (now + 20);
    tally.weight += weight;
    tally.sum += weight * change;
    tally.squares += weight * change * change;
  });
  return tally;
}

/** Corrects the latest levels in place, for weeks that end on `end` and before. Returns whether there were versions. */
export function* anticipateRevisions(
  regions: readonly Series[],
  weeks: readonly Weeks[],
  end: Day,
): Work<boolean> {
  const latest = regions.reduce(
    (last, { revisions }) => Math.max(last, revisions?.published.at(-1) ?? last),
    end - 1,
  );
  if (latest < end || regions[0].step !== 7) return false;
  for (let age = Math.floor((latest - end) / 7), back = 1; age < REVISION.ages; age++, back++) {
    const tallies = regions.map(
      (series) => series.revisions && tallyRevisions(series, series.revisions, age, latest),
    );
    const total = (field: keyof Tally): number =>
      tallies.reduce((all, tally) => all + (tally?.[field] ?? 0), 0);
    const [pooledMean, pooledSquare] = [total('sum'), total('squares')].map(
      (sum) => sum / (1 + total('weight')),
    );
    tallies.forEach((tally, region) => {
      const { levels, unsettled } = weeks[region];
      if (!tally || back > levels.length) return;
      const weight = tally.weight + REVISION.pooledWeeks;
      const mean = (tally.sum + REVISION.pooledWeeks * pooledMean) / weight;
      const square = (tally.squares + REVISION.pooledWeeks * pooledSquare) / weight;
      levels[levels.length - back] += REVISION.share * mean;
      unsettled[levels.length - back] = Math.max(0, square - mean * mean);
    });
    yield;
  }
  return true;
}
