import type { Day } from './days';
import { indexAt, type Revisions, type Series } from './series';

/**
 * The series as it was known: nothing dated after `asOf` and, where past versions are kept, nothing
 * published after `publishedBy`. Every fit sees its data through this function.
 */
export function knownAsOf(series: Series, asOf: Day, publishedBy: Day = asOf): Series {
  let length = Math.max(0, Math.min(series.cases.length, indexAt(series, asOf) + 1));
  let cases: Float64Array = series.cases.slice(0, length);
  let revisions: Revisions | undefined;
  if (series.revisions) {
    revisions = revisionsKnown(series.revisions, length, publishedBy);
    cases = replay(revisions);
    length = cases.length;
  }
  const cut = (values: Float64Array): Float64Array => values.slice(0, length);
  return {
    ...series,
    cases,
    revisions,
    deaths: series.deaths && cut(series.deaths),
    recovered: series.recovered && cut(series.recovered),
    trueRe: undefined,
    signals:
      series.signals &&
      Object.fromEntries(Object.entries(series.signals).map(([name, values]) => [name, cut(values)])),
    interventions: series.interventions?.filter(({ day }) => day <= asOf),
  };
}

function revisionsKnown({ published, index, value }: Revisions, length: number, publishedBy: Day): Revisions {
  const known = (_: number, k: number): boolean => published[k] <= publishedBy && index[k] < length;
  return { published: published.filter(known), index: index.filter(known), value: value.filter(known) };
}

function replay({ index, value }: Revisions): Float64Array {
  const cases = new Float64Array(index.reduce((last, i) => Math.max(last, i), -1) + 1).fill(Number.NaN);
  for (let k = 0; k < index.length; k++) cases[index[k]] = value[k];
  return cases;
}
