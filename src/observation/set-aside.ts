// The latest reports were left out as odd, and nothing can bear them out yet. How likely is it that they are right?
import { dayAt, type Series } from '../data/series';
import { clamp } from '../stats/special';
import { sum } from '../stats/summary';
import type { Finding } from './findings';
import type { Judged } from './outliers';
import { periodsOf, type Report } from './reports';
import type { Screened } from './screen';
import { observedRate } from './week-totals';

export interface SetAside {
  /** How they stand to the week before them. */
  ratio: number;
  /** A fall that is much of a young outbreak may show that this is `atAnEnd`, as after one common meal. */
  kind: 'seldomReal' | 'oftenReal' | 'atAnEnd';
}

/** A change beyond this factor is taken as only this. */
const MOST_SUDDEN = 20;
/** Zeros that are read as a break in reporting may be real. */
export const IF_STOPPED: SetAside = { ratio: 1 / MOST_SUDDEN, kind: 'seldomReal' };
/** Reports that scatter by this much on the log scale, chance included, come in lumps. */
const LUMPY = 0.35;
/** Counts are rising if a week holds this many times the cases of two weeks before. */
const RISING = 1.15;
const MUCH = { reports: 3, share: 0.2 };

/** One cluster can multiply a trickle, and not a large wave. */
function mostSuddenRise(weeklyCases: number): number {
  return Math.min(MOST_SUDDEN, 2 + 100 / Math.sqrt(weeklyCases));
}

/** `before` is the count per period in the week before them. Undefined without one. */
function ratioTo(before: number, tail: readonly Report[], step: number): number | undefined {
  const rate = sum(tail.map(({ count, completeness }) => count / completeness)) / sum(tail.map(periodsOf));
  return (
    clamp((rate + 0.1) / (before + 0.1), 1 / MOST_SUDDEN, mostSuddenRise((7 * before) / step)) || undefined
  );
}

/** The noise of a running total is that of its publisher's habits, so only chance counts there. */
function comesInLumps(last: Judged | undefined, fromCumulative: boolean): boolean {
  return (
    last !== undefined &&
    Math.hypot(fromCumulative ? 0 : last.noise, 1 / Math.sqrt(last.expected + 1)) > LUMPY
  );
}

/** In the US hubs' data, a week that was off fivefold was nearly always an error, and a smaller fall mostly real. */
export function isStark(count: number, usual: number): boolean {
  return Math.abs(Math.log((count + 5) / (usual + 5))) > Math.log(5);
}

function isMuchOf(reports: readonly Report[], tail: readonly Report[]): boolean {
  const sinceFirstCase = reports.length - reports.findIndex(({ count }) => count > 0);
  return tail.length >= Math.max(MUCH.reports, MUCH.share * sinceFirstCase);
}

/** Where the last report may cover more weeks than it is read to, or fewer. */
export function ifOtherwiseAfterGap(findings: readonly Finding[], last: number): SetAside | undefined {
  const ratio = findings.find(({ code, index }) => code === 'after-gap' && index === last)?.amount;
  return ratio === undefined ? undefined : { ratio, kind: 'oftenReal' };
}

/** `counts` are those that were kept, and end at index `last`. */
export function setAsideOf(
  series: Series,
  { judged, considered }: Screened,
  counts: Float64Array,
  last: number,
): SetAside | undefined {
  const { step, fromCumulative } = series;
  const rateTo = (index: number): number => observedRate({ series, counts }, dayAt(series, index));
  const tail = considered.filter(({ first }) => first > last);
  if (tail.length === 0) return undefined;
  const before = rateTo(tail[0].first - 1);
  const ratio = ratioTo(before, tail, step);
  if (ratio === undefined) return undefined;
  if (ratio < 1 && isMuchOf(considered, tail)) return { ratio, kind: 'atAnEnd' };
  const [lastWeek, earlier] = [0, 14].map((days) => rateTo(last - days / step));
  const isOftenReal =
    ratio < 1
      ? step === 7 && !fromCumulative
        ? !isStark(ratio * before, before)
        : comesInLumps(judged.at(-1), fromCumulative)
      : lastWeek > RISING * earlier && !fromCumulative;
  return { ratio, kind: isOftenReal ? 'oftenReal' : 'seldomReal' };
}
