// A running total may start afresh each year. A short export does not show since when it counts, but the old data do.
import { least, sum } from 'd3-array';
import { type Day, formatIsoDay, isoDay, parseIsoDay } from './days';
import type { Measured } from './measures';
import { otherNamed } from './other-measures';
import { type Dataset, findRegion, firstDay, indexAt, latestDay, type Series } from './series';
import { totalOf } from './sum-series';

/** In the recipe: the first period since the last fresh start. */
const COUNTS_FROM = 'counts-from';

/** Where years and seasons begin. A week that holds such a day may count to either side. */
const BEGINNINGS = ['01-01', '07-01', '10-01'];

/** A total of this share of the earlier counts, or more, carries them on. */
export const CARRIED_ON = 0.9;

function notedIn({ recipe }: Dataset): Day | undefined {
  return parseIsoDay(String(recipe?.[0].options[COUNTS_FROM]));
}

/** Notes for the next update since when the totals count. */
export function countingFrom(dataset: Dataset, day: Day): Dataset {
  const recipe = dataset.recipe?.map((entry, i) =>
    i === 0 ? { ...entry, options: { ...entry.options, [COUNTS_FROM]: formatIsoDay(day) } } : entry,
  );
  return { ...dataset, recipe };
}

function casesBetween({ start, values }: Measured, step: number, from: Day, before: Day): number {
  const [first, end] = [from, before].map((day) => Math.max(0, indexAt({ start, step }, day - 1) + 1));
  return totalOf(values.subarray(first, end));
}

function beginningsAround(opening: Day, step: number): Day[] {
  const year = Number(formatIsoDay(opening).slice(0, 4));
  const days = [year - 1, year].flatMap((each) => BEGINNINGS.map((day) => isoDay(`${each}-${day}`)));
  return step === 1 ? days : days.flatMap((day) => [day, day + 7]);
}

/** The day from which the export's first totals count. Undefined if that is before the last fresh start. */
function startOf(pairs: [Series, Series][], old: Dataset, opening: Day): Day | undefined {
  const [[{ step }]] = pairs;
  const next = Math.min(opening, latestDay(old) + step);
  const casesFrom = (from: Day, before = next): number =>
    sum(pairs, ([earlier]) => casesBetween(earlier, step, from, before));
  const total = sum(pairs, ([, fresh]) => fresh.values[0]);
  const noted = notedIn(old);
  const last = noted ?? firstDay(old);
  if (opening < last) return undefined;
  if (total >= CARRIED_ON * casesFrom(last)) return last;
  if (noted !== undefined || !old.dated) return next;

  // Without a note, the start is the one that leaves a count like the old data's for that period, or for their last.
  const due = casesFrom(opening, opening + 1) || casesFrom(next - step);
  return least(
    [next, ...beginningsAround(opening, step)].filter((day) => day <= next && casesFrom(day) <= total),
    (from) => Math.abs(Math.log((total - casesFrom(from) + 1) / (due + 1))),
  );
}

/** The export as if its totals had never started afresh. */
export function carriedOn(old: Dataset, fresh: Dataset): Dataset {
  const opening = firstDay(fresh);
  const totals = new Set(fresh.regions.map(({ parent }) => parent));
  const pairs = fresh.regions.flatMap((series): [Series, Series][] => {
    const earlier = totals.has(series.region) ? undefined : findRegion(old, series.region);
    return earlier && series.fromCumulative && series.start === opening ? [[earlier, series]] : [];
  });
  const from = pairs.length > 0 && opening > firstDay(old) ? startOf(pairs, old, opening) : undefined;
  if (from === undefined) return fresh;
  const lifted = (own: Measured, earlier: Measured | undefined, step: number): Measured => {
    if (!earlier || !own.fromCumulative) return own;
    const first = own.values.findIndex(Number.isFinite);
    const before = casesBetween(earlier, step, earlier.start, from);
    return { ...own, values: own.values.map((value, i) => (i === first ? value + before : value)) };
  };
  const regions = fresh.regions.map((series): Series => {
    const earlier = findRegion(old, series.region);
    const others = series.others.map((other) =>
      lifted(other, earlier && otherNamed(earlier, other.measure.name), series.step),
    );
    return { ...series, ...lifted(series, earlier, series.step), others };
  });
  return countingFrom({ ...fresh, regions }, Math.max(from, notedIn(fresh) ?? from));
}
