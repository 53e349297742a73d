// How many of the usual reporters, visits or tests are behind the latest counts.
import { median, range, sum } from 'd3-array';
import { addsUpOverPlaces } from '../../measures';
import { alignedWith } from '../../other-measures';
import { overlaidRegions } from '../../overlay';
import { type Dataset, indexAt, markedIncomplete, type Series } from '../../series';
import { LATE_DAYS } from '../../sum-series';
import { type Decisions, quoted } from '../decisions';
import type { Column } from '../table/column';
import { Meaning } from '../table/meaning';
import { countsReporters, namesDenominator } from '../table/measures';

/** Coverage is short when it is under this share of its usual level, which must have been as steady over so many periods. */
export const COVERAGE = { share: 0.85, periods: 6 };

/** The latest periods in which fewer report than usual. */
export function shortAtEnd(
  coverage: ArrayLike<number>,
  counts: Float64Array,
  step: number,
  share = COVERAGE.share,
): number[] {
  const end = counts.findLastIndex((count) => !Number.isNaN(count)) + 1;
  // Most series end as well covered as ever, and a large file has thousands.
  const looked = range(Math.max(0, end - LATE_DAYS / step - COVERAGE.periods), end);
  if (!looked.some((i) => share * coverage[i] > coverage[end - 1])) return [];
  const firstShort = range(Math.max(COVERAGE.periods, end - LATE_DAYS / step), end).find((from) => {
    const before = range(from - COVERAGE.periods, from).map((i) => coverage[i]);
    const least = share * (median(before) ?? Number.NaN);
    return before.every((value) => value >= least) && range(from, end).every((i) => coverage[i] < least);
  });
  return firstShort === undefined ? [] : range(firstShort, end);
}

/** Visits for any cause are at least so many times those for one disease. */
const ALL_CAUSES = 8;

const COUNTS_DAYS =
  /^((n|no|num|number|of|report\w+|school|open) )*days( (report\w+|with data|covered|included|counted|in week))?$/;

const COMPLETENESS =
  /\b(completeness|completude|completitud|reporting rate|taux de rapportage|reports received|actual reports)\b|^de notificacion$/;

export const namesCompleteness = ({ words }: Meaning): boolean =>
  COMPLETENESS.test(words.join(' ')) && !words.includes('per');

/** From day to day, visits for any cause move more than from week to week. */
const DAILY_VISITS = 0.75;

/**
 * The share of its usual level under which a column shows that reports are short, if it can show that. Visits for any cause are
 * steady unless reports are missing or practices were closed. So are a week's days.
 */
export function leastCoverage(
  column: Pick<Column, 'kind' | 'meaning' | 'numbers'>,
  counts: Iterable<number> | undefined,
  step: number,
): number | undefined {
  const { kind, meaning, numbers } = column;
  if (kind !== 'number') return undefined;
  const name = meaning.words.join(' ');
  const isAllVisits = /^(total|all) (ed |er |emergency )?(visits|patients|encounters|consultations)$/.test(
    name,
  );
  // A total of the table's own diseases rises and falls with them.
  const isForAnyCause = sum(numbers) > ALL_CAUSES * sum(counts ?? numbers);
  if (isAllVisits && isForAnyCause) return step === 7 ? COVERAGE.share : DAILY_VISITS;
  const isOfWeek = step === 7 && COUNTS_DAYS.test(name) && [5, 7].includes(Number(median(numbers)));
  return isOfWeek || countsReporters(column) || namesCompleteness(meaning) ? COVERAGE.share : undefined;
}

/** A share of under this part of the usual tests is of the few sites that were quick, and mostly chance. */
const FEW_TESTS = 0.2;
/** Positive results are often entered first. The tests then fall to this part, while the share jumps so many times. */
const LATE_NEGATIVES = { tests: 0.6, share: 1.6 };

export function shortOfTests(tests: Float64Array, shares: Float64Array, step: number): number[] {
  const halved = shortAtEnd(tests, shares, step, LATE_NEGATIVES.tests);
  const usual = Number(median(shares.subarray(halved[0] - COVERAGE.periods, halved[0])));
  const lacksNegatives = halved.length > 0 && halved.every((k) => shares[k] > LATE_NEGATIVES.share * usual);
  return lacksNegatives ? halved : shortAtEnd(tests, shares, step, FEW_TESTS);
}

/** The latest periods that one of its other measures shows to be short, and that measure's name. */
function shortBy(series: Series): { name: string; periods: number[] } | undefined {
  const { measure, values, step, fromCumulative } = series;
  for (const other of series.others) {
    const { name } = other.measure;
    const coverage = alignedWith(series, other);
    const column = {
      kind: 'number',
      meaning: new Meaning(name),
      numbers: [...coverage].filter(Number.isFinite),
    } as const;
    if (measure.kind === 'share' && namesDenominator(column.meaning))
      return { name, periods: shortOfTests(coverage, values, step) };
    const least = addsUpOverPlaces(measure) && !fromCumulative && leastCoverage(column, values, step);
    if (least) return { name, periods: shortAtEnd(coverage, values, step, least) };
  }
  return undefined;
}

/** An export of the latest weeks alone is short of reports only beside the data that it updates. */
export function judgedBeside(old: Dataset, fresh: Dataset, decisions: Decisions): Dataset {
  const isBrief = ({ values, step }: Series): boolean => values.length <= COVERAGE.periods + LATE_DAYS / step;
  if (!fresh.regions.every(isBrief)) return fresh;
  const both = overlaidRegions(old, fresh, () => ({ revisions: undefined }));
  const regions = fresh.regions.map((series, i) => {
    const short = shortBy(both[i]);
    const offset = indexAt(both[i], series.start);
    const periods =
      short?.periods.map((at) => at - offset).filter((at) => at >= 0 && at < series.values.length) ?? [];
    if (!short || periods.length === 0) return series;
    decisions.note(shortCoverage(`${quoted(short.name)} is unusually low`));
    return markedIncomplete(series, periods);
  });
  return { ...fresh, regions };
}

export const shortCoverage = (cause: string): string =>
  `${cause} on the latest dates, so those counts are marked as incomplete.`;
