// The people behind a place's main measure, as far as what goes out shows them.
import { alignedWith } from './other-measures';
import type { Series } from './series';

const OF_CASES = /case|posit/i;
const DENOMINATOR = /test|specimen|^(total|all)\b.*(patients|visits)/i;
const NOT_PEOPLE = /sample|\blabs?\b|laborator|site|report|outbreak|provider|practice|facilit/i;

/** The fewest who must have come, for a stock to take these values. */
function arrivals(stock: Float64Array): Float64Array {
  let before = 0;
  return stock.map((value) => {
    const rise = Math.max(0, value - before);
    if (!Number.isNaN(value)) before = value;
    return rise;
  });
}

/** The main counts, or those that go out beside a rate or a share, or that it gives away. Empty if there are none. */
export function casesIn(series: Series): Float64Array {
  const { measure, values, population } = series;
  if (measure.kind === 'count') return values;
  if (measure.kind === 'stock') return arrivals(values);
  const countsNamed = (fits: (name: string) => boolean): Float64Array | undefined => {
    const other = series.others.find(
      ({ measure }) => measure.kind === 'count' && !measure.breakdown && !measure.role && fits(measure.name),
    );
    return other && alignedWith(series, other);
  };
  const cases =
    countsNamed((name) => OF_CASES.test(name)) ??
    countsNamed((name) => !DENOMINATOR.test(name) && !NOT_PEOPLE.test(name));
  if (cases) return cases;
  const tests = countsNamed((name) => DENOMINATOR.test(name));
  if (tests && measure.unit === '%') return values.map((share, i) => Math.round((share * tests[i]) / 100));
  return population && measure.unit === 'per 100,000'
    ? values.map((rate) => Math.round((rate * population) / 1e5))
    : new Float64Array();
}
