import type { Day } from './days';
import type { Measured, Revisions } from './measures';
import { indexAt, type Series } from './series';

/**
 * The series as it was known: nothing dated after `asOf` and, where past versions are kept, nothing
 * published after `publishedBy`. Every fit sees its data through this function.
 */
export function knownAsOf(series: Series, asOf: Day, publishedBy: Day = asOf): Series {
  const known = (measured: Measured): Measured => measuredAsOf(measured, series.step, asOf, publishedBy);
  const own = known(series);
  // A measure without versions of its own came out with the modelled one, and no sooner.
  const end = own.start + (own.values.length - 1) * series.step;
  return {
    ...series,
    ...own,
    others: series.others.map((other) =>
      other.revisions || !own.revisions ? known(other) : measuredAsOf(other, series.step, end, end),
    ),
    trueRe: undefined,
    interventions: series.interventions?.filter(({ day }) => day <= asOf),
  };
}

const lastCuts = new WeakMap<Series, { days: string; cut: Series }>();

/** `knownAsOf` without the other measures. The last cut is kept, as each move of a slider and each region of a map asks for it. */
export function knownAlone(series: Series, asOf: Day, publishedBy: Day): Series {
  const days = `${asOf} ${publishedBy}`;
  const last = lastCuts.get(series);
  if (last?.days === days) return last.cut;
  const cut = knownAsOf({ ...series, others: [] }, asOf, publishedBy);
  lastCuts.set(series, { days, cut });
  return cut;
}

function measuredAsOf(measured: Measured, step: number, asOf: Day, publishedBy: Day): Measured {
  const { measure, start, values, fromCumulative, revisions, thresholds, suppressed } = measured;
  const lengthBy = (day: Day): number =>
    Math.max(0, Math.min(values.length, indexAt({ start, step }, day) + 1));
  const standIn =
    revisions?.predated && publishedBy < revisions.published[0] ? revisions.published[0] : undefined;
  const known = revisions && revisionsKnown(revisions, lengthBy(asOf), standIn ?? publishedBy);
  const end = Math.min(asOf, publishedBy);
  // A suppressed count is a report, though it is in no log.
  const reported = lengthBy(suppressed?.days.findLast((day) => day <= end) ?? -Infinity);
  const cut = known ? replay(known, lengthBy(end), reported) : values.slice(0, lengthBy(asOf));
  const incomplete = measured.incomplete?.filter((index) => index < cut.length);
  const edition = revisions ? (standIn === undefined ? cut.length : lengthBy(standIn)) : values.length;
  return {
    ...{ measure, start, fromCumulative, incomplete, thresholds, suppressed },
    values: cut,
    revisions: standIn === undefined ? known : undefined,
    revisedFor: (measured.revisedFor ?? 0) + edition - cut.length || undefined,
  };
}

function revisionsKnown(revisions: Revisions, length: number, publishedBy: Day): Revisions {
  const { published, index, value, through, predated } = revisions;
  const known = (_: number, k: number): boolean => published[k] <= publishedBy && index[k] < length;
  return {
    published: published.filter(known),
    index: index.filter(known),
    value: value.filter(known),
    through: through === undefined ? undefined : Math.min(through, publishedBy),
    predated,
  };
}

/** `ended` periods had passed: where cases come in one by one, those without any hold zero. */
function replay({ index, value, through }: Revisions, ended: number, reported: number): Float64Array {
  const values =
    through === undefined
      ? new Float64Array(index.reduce((last, i) => Math.max(last, i), reported - 1) + 1).fill(Number.NaN)
      : new Float64Array(ended);
  for (let k = 0; k < index.length; k++) values[index[k]] = value[k];
  return values;
}

export interface Revision {
  published: Day;
  index: number;
  value: number;
}

/** From entries in order of publication. */
export function revisionsOf(entries: readonly Revision[], through?: Day): Revisions {
  return {
    published: Int32Array.from(entries, (entry) => entry.published),
    index: Int32Array.from(entries, (entry) => entry.index),
    value: Float64Array.from(entries, (entry) => entry.value),
    through,
  };
}

/** From amounts that were each added to a period on some day, in any order. */
export function revisionsFromAdditions(additions: Revision[], through?: Day): Revisions {
  const totals = new Map<number, number>();
  const entries: Revision[] = [];
  additions.sort((a, b) => a.published - b.published || a.index - b.index);
  for (const { published, index, value: added } of additions) {
    const value = (totals.get(index) ?? 0) + added;
    const last = entries.at(-1);
    totals.set(index, value);
    if (last?.published === published && last.index === index) last.value = value;
    else entries.push({ published, index, value });
  }
  return revisionsOf(entries, through);
}

/** The log of a measure, with its periods moved on by `offset`. One without a log counts as published on `day`. */
export function entriesOf({ values, revisions }: Measured, day: Day, offset: number): Revision[] {
  if (!revisions) {
    return Array.from(values, (value, i) => ({ published: day, index: i + offset, value })).filter(
      ({ value }) => !Number.isNaN(value),
    );
  }
  const { published, index, value } = revisions;
  return Array.from(published, (on, k) => ({ published: on, index: index[k] + offset, value: value[k] }));
}

/** What each entry of a log added to its period, which is moved on by `offset`. */
export function additionsOf(measured: Measured, offset: number): Revision[] {
  const before = new Map<number, number>();
  return entriesOf(measured, 0, offset).map(({ published, index, value }) => {
    const added = value - (before.get(index) ?? 0);
    if (!Number.isNaN(value)) before.set(index, value);
    return { published, index, value: added };
  });
}
