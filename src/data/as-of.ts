import type { Day } from './days';
import { type Indicator, indexAt, type Revisions, type Series } from './series';

/**
 * The series as it was known: nothing dated after `asOf` and, where past versions are kept, nothing
 * published after `publishedBy`. Every fit sees its data through this function.
 */
export function knownAsOf(series: Series, asOf: Day, publishedBy: Day = asOf): Series {
  const { step } = series;
  const known = reportsKnown(series, step, asOf, publishedBy);
  const cut = (values: Float64Array): Float64Array => values.slice(0, known.cases.length);
  return {
    ...series,
    ...known,
    indicator: series.indicator && reportsKnown(series.indicator, step, asOf, publishedBy),
    deaths: series.deaths && cut(series.deaths),
    recovered: series.recovered && cut(series.recovered),
    trueRe: undefined,
    signals:
      series.signals &&
      Object.fromEntries(Object.entries(series.signals).map(([name, values]) => [name, cut(values)])),
    interventions: series.interventions?.filter(({ day }) => day <= asOf),
  };
}

function reportsKnown(
  { start, cases, revisions }: Indicator,
  step: number,
  asOf: Day,
  publishedBy: Day,
): Indicator {
  const length = Math.max(0, Math.min(cases.length, indexAt({ start, step }, asOf) + 1));
  if (!revisions) return { start, cases: cases.slice(0, length) };
  const known = revisionsKnown(revisions, length, publishedBy);
  return { start, cases: replay(known), revisions: known };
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
