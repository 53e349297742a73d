// Two datasets of the same counts as one. Where both have a period, the later one's value stands.
import { CARRIED_ON } from './carried-on';
import type { Day } from './days';
import type { Measure, Measured, Revisions } from './measures';
import { measuresOf, otherNamed } from './other-measures';
import { type Dataset, findRegion, type Series } from './series';
import { totalOf } from './sum-series';

/** Why the two cannot be laid over each other, if so. "Those" are the first's. */
export function mismatchOf(those: Dataset, these: Dataset): string | undefined {
  const period = ({ regions }: Dataset): string => (regions[0].step === 1 ? 'daily' : 'weekly');
  if (those.dated !== these.dated) return 'one has dates, and the other has day numbers';
  if (period(those) !== period(these)) return `those data are ${period(those)}, and these ${period(these)}`;
  if (those.measure.kind !== these.measure.kind)
    return `those numbers are a ${those.measure.kind}, and these a ${these.measure.kind}`;
  const isShifted = ({ region, start, step }: Series): boolean =>
    (start - (findRegion(those, region)?.start ?? start)) % step !== 0;
  return these.regions.some(isShifted) ? 'their weeks end on different weekdays' : undefined;
}

/** One measure in both, and where each starts in `both`, which has no versions yet. */
export interface Layers {
  old: Measured;
  fresh: Measured;
  oldAt: number;
  freshAt: number;
  step: number;
  both: Measured;
}

/** Whether a period of `both` is one that only the old data can have. */
export function isBeyondFresh({ fresh, freshAt }: Pick<Layers, 'fresh' | 'freshAt'>, index: number): boolean {
  return index < freshAt || index >= freshAt + fresh.values.length;
}

/** The first total of the later data holds all since some day. `known` is the old count for its period. */
function openingCount(total: number, before: number, known = Number.NaN): number {
  if (total >= CARRIED_ON * before) return total - before;
  return known >= 0 && known < total / 2 ? known : total;
}

/** A short export may show no zero, though zeros are shown. */
function suppressedIn(old: Measured, fresh: Measured, step: number): Measured['suppressed'] {
  if (!old.suppressed) return fresh.suppressed;
  const { least, most, days } = fresh.suppressed ?? { ...old.suppressed, days: [] };
  const isOpen = (day: Day): boolean => !(fresh.values[(day - fresh.start) / step] >= 0);
  const all = new Set([...old.suppressed.days.filter(isOpen), ...days]);
  return { least: Math.max(least, old.suppressed.least), most, days: [...all].sort((a, b) => a - b) };
}

function layersOf(old: Measured, fresh: Measured, step: number): Layers {
  const start = Math.min(old.start, fresh.start);
  const [oldAt, freshAt] = [old, fresh].map((each) => (each.start - start) / step);
  const length = Math.max(oldAt + old.values.length, freshAt + fresh.values.length);
  const values = new Float64Array(length).fill(Number.NaN);
  values.set(old.values, oldAt);
  values.set(fresh.values, freshAt);
  const opening = freshAt + fresh.values.findIndex((value) => !Number.isNaN(value));
  if (fresh.fromCumulative && opening >= freshAt)
    values[opening] = openingCount(
      values[opening],
      totalOf(values.subarray(0, freshAt)),
      old.values[opening - oldAt],
    );
  const incomplete = [
    ...(old.incomplete ?? []).map((i) => i + oldAt).filter((i) => isBeyondFresh({ fresh, freshAt }, i)),
    ...(fresh.incomplete ?? []).map((i) => i + freshAt),
  ].sort((a, b) => a - b);
  const { measure, fromCumulative, thresholds } = fresh;
  const both = {
    measure,
    start,
    values,
    fromCumulative,
    thresholds,
    suppressed: suppressedIn(old, fresh, step),
  };
  return {
    ...{ old, fresh, oldAt, freshAt, step },
    both: { ...both, incomplete: incomplete.length > 0 ? incomplete : undefined },
  };
}

/** Gives the versions of a measure that both have, and its values if they are not simply the later ones. */
export type Finish = (layers: Layers) => { revisions: Revisions | undefined; values?: Float64Array };

function overlaidSeries(old: Series, fresh: Series, finish: Finish): Series {
  const overlaid = (under: Measured, over: Measured): Measured => {
    const layers = layersOf(under, over, fresh.step);
    return { ...layers.both, ...finish(layers) };
  };
  return {
    ...fresh,
    ...overlaid(old, fresh),
    parent: fresh.parent ?? old.parent,
    population: fresh.population ?? old.population,
    interventions: fresh.interventions ?? old.interventions,
    covariates: fresh.covariates ?? old.covariates,
    others: [
      ...fresh.others.map((other) => {
        const earlier = otherNamed(old, other.measure.name);
        return earlier ? overlaid(earlier, other) : other;
      }),
      ...old.others.filter((other) => !otherNamed(fresh, other.measure.name)),
    ],
  };
}

/** Every region and measure of either. All refer to the later data's measures. */
export function overlaidRegions(old: Dataset, fresh: Dataset, finish: Finish): Series[] {
  const byName = new Map<string, Measure>(
    [old, fresh].flatMap((each) => measuresOf(each).slice(1)).map((measure) => [measure.name, measure]),
  );
  return [
    ...fresh.regions.map((series) => {
      const earlier = findRegion(old, series.region);
      return earlier ? overlaidSeries(earlier, series, finish) : series;
    }),
    ...old.regions.filter(({ region }) => !findRegion(fresh, region)),
  ].map((series) => ({
    ...series,
    measure: fresh.measure,
    others: series.others.map((other) => ({
      ...other,
      measure: byName.get(other.measure.name) ?? other.measure,
    })),
  }));
}
