// More tests find more cases. Where the share that is positive holds still, the counts may say little of the spread.
import { isSevereOutcome, type Measured } from '../data/measures';
import { alignedWith } from '../data/other-measures';
import type { Series } from '../data/series';
import { sum } from '../stats/summary';
import type { Finding } from './findings';

const TESTS = /test|tamponi|pruebas|specimens|samples/i;
const NOT_ALL_TESTS = /pos|neg|detect|rate|per[^f]|latest/i;

const CHANGE = {
  /** The last week, and the last two, are held against so many weeks before them. */
  weeksBefore: 2,
  /** Tests and cases have both changed by this factor, from or to this many cases a week. */
  factor: 1.25,
  cases: 20,
  /** On the log scale, the tests' change is at least this share of the cases'. */
  explained: 0.75,
};

/** By period. A running total is imported as a stock. */
function testsIn(series: Series, other: Measured): Float64Array {
  const values = alignedWith(series, other);
  return other.measure.kind === 'stock' ? values.map((total, i) => total - values[i - 1]) : values;
}

/** Whether the change in the counts up to index `last` is mostly one in the number of tests, if a column gives that. */
export function testingChange(series: Series, last: number): Finding[] {
  const { values, step, measure, others } = series;
  const column = others.find(
    ({ measure: { name, kind, breakdown } }) =>
      TESTS.test(name) && !NOT_ALL_TESTS.test(name) && !breakdown && (kind === 'count' || kind === 'stock'),
  );
  if (!column || measure.kind !== 'count' || isSevereOutcome(measure)) return [];
  const [tests, periods] = [testsIn(series, column), 7 / step];
  for (const weeks of [2, 1]) {
    const [first, earliest] = [weeks, weeks + CHANGE.weeksBefore].map((back) => last + 1 - back * periods);
    if (earliest < 1) continue;
    const [[found, foundBefore], [tested, testedBefore]] = [values, tests].map((counts) => [
      sum(counts.subarray(first, last + 1)) / weeks,
      sum(counts.subarray(earliest, first)) / CHANGE.weeksBefore,
    ]);
    const [ofCases, ofTests] = [Math.log(found / foundBefore), Math.log(tested / testedBefore)];
    if (
      Math.max(found, foundBefore) >= CHANGE.cases &&
      tested > found &&
      testedBefore > foundBefore &&
      Math.min(Math.abs(ofCases), Math.abs(ofTests)) > Math.log(CHANGE.factor) &&
      ofTests / ofCases > CHANGE.explained
    )
      return [{ code: 'testing', index: last, amount: tested / testedBefore }];
  }
  return [];
}
