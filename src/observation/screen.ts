// Which reports to leave out: those that are incomplete, still to come, short at the end, or odd.
import type { ReadingChoices, Series } from '../data/series';
import { mean } from '../stats/summary';
import { logRatio } from './expectation';
import type { Finding } from './findings';
import { firstLate, hasSettled, type Lateness, QUIET_DAYS } from './late/lateness';
import { loneWeekOf } from './lone-week';
import { type Judged, type Judgement, judgeReports } from './outliers';
import { IMPLAUSIBLY_MISSED, type Report } from './reports';
import { type Fall, fallAtEnd, isUsualPause, SHORTFALL, silentAtEnd } from './tail';

export interface Screened {
  /** Up to any short tail. The odd ones have their `usual`. */
  judged: Judged[];
  /** All that were judged, with that tail. */
  considered: Report[];
  /** The counts are dated by an event, and nothing says how they fill in. */
  fillsInUnseen: boolean;
  /** The user says that the last reports are right. */
  isVouchedFor: boolean;
}

export function screenReports(
  series: Series,
  published: Report[],
  reading: ReadingChoices,
  lateness: Lateness,
  findings: Finding[],
): Screened {
  const { values, step, measure } = series;
  const end = values.length - 1;
  const foundAfter = (code: Finding['code'], report?: Report): void =>
    void findings.push({ code, index: end, amount: end - (report?.last ?? -1) });

  const reports = withoutIncomplete(series, published, reading, findings);
  const endsAsReported =
    reports.length === published.length ||
    (reports.at(-1)?.last ?? -1) >= values.findLastIndex((value) => !Number.isNaN(value));
  const silent = firstLate(lateness.open) === undefined && endsAsReported ? silentAtEnd(reports) : 0;
  const isPending =
    silent > 0 &&
    silent < reports.length &&
    (reading.zeros ? reading.zeros === 'pending' : isUsualPause(reports, silent));
  if (isPending) {
    reports.length -= silent;
    foundAfter('pending', reports.at(-1));
  }

  // Where the user vouches for the last reports, a fall in them is real.
  const realFrom = Math.min(
    reading.zeros === 'real' && silent > 0 ? reports[reports.length - silent].first : Infinity,
    reading.incompleteDays === undefined ? Infinity : (reports.at(-1)?.last ?? end) + 1 - 7 / step,
  );
  const isSoundShare = measure.kind === 'share' && endsSoundly(reports);
  const isVouchedFor = reading.outliers === 'keep' || realFrom <= end;
  const isUnknown = (lateness.from ?? 'usual') === 'usual' && !hasSettled(series);
  const fillsInUnseen = Boolean(measure.datedByEvent) && isUnknown && endsAsReported;
  const usualRule =
    SHORTFALL[fillsInUnseen ? 'byEvent' : series.fromCumulative ? 'runningTotal' : 'byReport'];
  // A patient who has left is lacking on every day after.
  const rule = measure.kind === 'stock' ? { ...usualRule, cases: (usualRule.cases * 7) / step } : usualRule;
  const trusted = ({ first, last }: Report, isLow: boolean): boolean =>
    reading.outliers === 'keep' || (isLow && first >= realFrom) || (isSoundShare && last === end);
  const { judged, fall } = withLeastOddEnd(step, (known) => {
    const judgement = judgeReports(reports, values.length, step, trusted, known);
    return {
      ...judgement,
      fall: isVouchedFor || isSoundShare ? undefined : fallAtEnd(judgement, step, rule),
    };
  });
  const considered = judged.map(({ report }) => report);
  if (fall?.endsCluster) foundAfter('cluster', judged.at(-1 - fall.reports)?.report);
  const short = fall && !fall.endsCluster ? fall.reports : 0;
  judged.length -= short;
  if (short > 0) foundAfter('short-tail', judged.at(-1)?.report);
  else if (fillsInUnseen && !isVouchedFor && !isPending && silent * step < QUIET_DAYS)
    findings.push({ code: 'dated-by-event', index: end });

  for (const { report, usual } of judged) {
    if (report.parts && report.last > end - 7) findings.push({ code: 'displaced', index: report.last });
    if (usual === undefined) continue;
    findings.push({
      code: report.count > usual ? 'backlog' : 'dip',
      index: report.last,
      amount: report.count / Math.max(1, usual),
    });
  }
  return { judged, considered, fillsInUnseen, isVouchedFor };
}

interface Verdict extends Judgement {
  fall?: Fall;
}

function endsOddly({ judged, fall }: Verdict): boolean {
  const last = judged.at(-1);
  return Boolean(fall?.reports || last?.usual !== undefined || last?.report.oddDoubt);
}

/** The last report takes no blame that belongs to the week before it. */
function withLeastOddEnd(step: number, judge: (known?: Judged) => Verdict): Verdict {
  const verdict = judge();
  const lone = endsOddly(verdict) ? loneWeekOf(verdict, step) : undefined;
  const other = lone && judge(lone);
  return other && !endsOddly(other) ? other : verdict;
}

/** From so many cases, a change by this factor in one period may be a slip of the decimal point. */
const SLIP = { cases: 30, factor: 7 };

/** In a small place, a share is often of one or two cases, and the smallest that it has shown is at least one. */
function mayBeChanceZero(reports: readonly Report[]): boolean {
  const counts = reports.map(({ count }) => count);
  const last = counts.findLastIndex((count) => count > 0);
  const oneCase = Math.min(...counts.filter((count) => count > 0));
  return (
    counts.slice(0, last).includes(0) &&
    mean(counts.slice(Math.max(0, last - 3), last + 1)) < IMPLAUSIBLY_MISSED * oneCase
  );
}

/** Late or heaped reports change both parts of a share alike, so only an outage or a slip makes it wrong. */
function endsSoundly(reports: readonly Report[]): boolean {
  const [before, last] = reports.slice(-2);
  if (!last) return false;
  if (last.isSilent) return mayBeChanceZero(reports);
  return before.count < SLIP.cases || Math.abs(logRatio(last.count, before.count)) < Math.log(SLIP.factor);
}

/** The user's word on the last days replaces the data's. */
function withoutIncomplete(
  series: Series,
  reports: Report[],
  { incompleteDays }: ReadingChoices,
  findings: Finding[],
): Report[] {
  const { values, step, incomplete = [] } = series;
  const flagged = new Set(incomplete);
  let complete = values.length;
  for (; flagged.delete(complete - 1); ) complete--;
  if (incompleteDays !== undefined) complete = Math.max(0, values.length - Math.ceil(incompleteDays / step));
  for (const index of flagged) findings.push({ code: 'incomplete-earlier', index });
  if (complete < values.length)
    findings.push({ code: 'incomplete', index: values.length - 1, amount: values.length - complete });
  return reports.filter(({ last }) => last < complete && !flagged.has(last));
}
