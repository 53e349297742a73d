import { pairs } from 'd3-array';
import type { Day } from '../../data/days';
import type { Revisions } from '../../data/measures';
import { indexAt, type Series } from '../../data/series';
import { median, quantile } from '../../stats/summary';
import { bulkEntries } from './backlogs';
import { endOfLoad } from './opening-load';

/** By the series' step: the age in periods after which a count is taken as final. */
const OLDEST = { 1: 56, 7: 10 };
/** Older versions say little about today's delays. */
const MOST_VERSIONS = { daily: 150, other: 40 };
/** Periods kept before the oldest open one, to judge the level by. */
const RUN_UP = { 1: 35, 7: 3 };

/** The latest periods as they stood on one day. Entry a is for the period `last − a`, whose age is a. */
export interface Version {
  day: Day;
  last: number;
  values: Float64Array;
  /** It brought old reports as no version does that is to be expected. */
  isBacklog?: boolean;
}

/** A series' recent versions, oldest first, about evenly spaced. */
export interface Triangle {
  versions: Version[];
  /** Days from one version to the next. */
  lag: number;
  /** By how many periods a count ages in that time. */
  stride: number;
  /** Ages from 0 to one less than this are open. */
  ages: number;
  /** Old reports come in lumps, so the last few versions say little of the next. */
  isLumpy: boolean;
}

function lagOf({ published, through }: Revisions, step: number): number {
  if (through !== undefined) return step;
  const days = [...new Set(published)].slice(-20);
  const gap = median(days.slice(1).map((day, k) => day - days[k]));
  return gap >= 3 ? Math.max(step, step * Math.round(gap / step)) : step;
}

/** With daily versions, a day on which nothing changed is a version too. */
function versionDays({ published, through }: Revisions, lag: number): Day[] {
  const latest = through ?? published[published.length - 1];
  const most = lag === 1 ? MOST_VERSIONS.daily : MOST_VERSIONS.other;
  const days = [latest];
  if (lag === 1 || through !== undefined) {
    while (days.length < most && days[0] - lag >= published[0] - lag + 1) days.unshift(days[0] - lag);
    return days;
  }
  for (let k = published.length - 1; k >= 0 && days.length < most; k--) {
    if (days[0] - published[k] >= 0.7 * lag) days.unshift(published[k]);
  }
  return days;
}

/** Undefined without two versions to compare. */
export function triangleOf(series: Series): Triangle | undefined {
  const { revisions, step } = series;
  if (!revisions?.published.length) return undefined;
  const { published, index, value, through } = revisions;
  const lag = lagOf(revisions, step);
  const loaded = endOfLoad(series) ?? -Infinity;
  const days = versionDays(revisions, lag).filter((day) => day >= loaded);
  if (days.length < 2) return undefined;
  const [ages, stride] = [OLDEST[step], lag / step];
  const known = new Float64Array(series.values.length).fill(through === undefined ? Number.NaN : 0);
  // What a period lacks for good is no delay. The latest ones may only be under way.
  const lacking = new Set(series.incomplete);
  for (let last = series.values.length - 1; lacking.delete(last); ) last--;
  let k = 0;
  const versions = days.map((day): Version => {
    for (; k < published.length && published[k] <= day; k++) known[index[k]] = value[k];
    for (const i of lacking) known[i] = Number.NaN;
    const last = indexAt(series, day);
    const values = new Float64Array(ages + stride + RUN_UP[step]);
    for (let age = 0; age < values.length; age++) values[age] = known[last - age] ?? Number.NaN;
    return { day, last, values };
  });
  withoutRestatements(versions, SETTLED[step]);
  if (step === 7) withoutDropouts(versions);
  // Weekly tables are filled in so often that a backlog does tell of the next.
  const { once = [], isLumpy = false } =
    step === 1 || through !== undefined ? bulkEntries(versions, step, lag, days[0] - lag < loaded) : {};
  for (const k of once) versions[k].isBacklog = true;
  return { versions, lag, stride, ages, isLumpy };
}

/** By the step: so many of the oldest periods, from this age on, show a change that no late report made. */
const SETTLED = { 1: { periods: 28, age: 28 }, 7: { periods: 4, age: 4 } };
/** Three in four of those periods change by this share or more. */
const RESTATED = 0.02;

/**
 * A clean-up or a new definition changes all periods at once. Learnt as a step at each age, it would compound. So the
 * versions before it are put on the new footing.
 */
function withoutRestatements(versions: Version[], settled: (typeof SETTLED)[1]): void {
  const changes = pairs(versions).map(([before, after]) => {
    const ratios: number[] = [];
    for (let age = before.values.length - 1; age >= settled.age && ratios.length < settled.periods; age--) {
      const ratio = after.values[age + after.last - before.last] / before.values[age];
      if (ratio > 0 && ratio < Infinity) ratios.push(ratio);
    }
    return ratios.length > settled.periods / 2 ? ratios : [];
  });
  // What most versions add is a slow delay.
  const factors = changes.map((ratios) => median(ratios)).filter(Number.isFinite);
  const usual = factors.length > 2 ? Math.max(1, median(factors)) : 1;
  let factor = 1;
  for (let k = changes.length - 1; k >= 0; k--) {
    const ratios = changes[k].map((ratio) => ratio / usual);
    if (quantile(ratios, 0.25) >= 1 + RESTATED || quantile(ratios, 0.75) <= 1 - RESTATED)
      factor *= median(ratios);
    versions[k].values = versions[k].values.map((value) => factor * value);
  }
}

/** A count that then grows to at least `cases` holds under this share of what is usual at its age. */
const DROPOUT = { share: 0.2, cases: 30 };

/** A week that one version all but lacked says nothing of the usual delay, and would make every nowcast seem wild. */
function withoutDropouts(versions: Version[]): void {
  for (let age = 0; age < versions[0].values.length; age++) {
    const steps = pairs(versions)
      .map(([before, after]) => ({ before, next: after.values[age + after.last - before.last] }))
      .filter(({ before, next }) => next >= DROPOUT.cases && before.values[age] >= 0);
    const usual = median(steps.map(({ before, next }) => before.values[age] / next));
    for (const { before, next } of steps)
      if (before.values[age] < DROPOUT.share * usual * next) before.values[age] = Number.NaN;
  }
}

/** Whether one version follows another after about the usual time, and in the usual way. */
export function areConsecutive({ lag }: Triangle, before: Version, after: Version): boolean {
  return after.day - before.day <= 1.5 * lag && !after.isBacklog;
}
