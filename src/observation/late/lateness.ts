// Which periods are still open, from the best evidence that there is.

import type { ReadingChoices, Series } from '../../data/series';
import { keepsHolidays } from '../closures';
import { assumeOpenPeriods, isVague, usualOpenPeriods } from './assumed';
import { learnOpenPeriods, type PooledDelays } from './learn';
import { completenessOf, type OpenPeriod } from './nowcast';
import { type Taper, taperOf } from './taper';

/** Counts this many days old are taken as settled, and a silence as long as real. */
export const QUIET_DAYS = 14;

export interface Lateness extends Partial<Pick<Taper, 'isSuspected' | 'seemsShort'>> {
  open: OpenPeriod[];
  /** Undefined where nothing says how the counts fill in. */
  from?: 'usual' | 'versions' | 'user' | 'taper';
  /** For so many of the last days, next to no reports have been entered. */
  stalledDays?: number;
  /** How many times as long reports have lately taken. */
  drift?: number;
}

/** The first period that lacks so much that silence from there on is no pause. */
export function firstLate(open: readonly OpenPeriod[]): number | undefined {
  return open.find((period) => completenessOf(period) < 0.8)?.index;
}

/** Whether the data go on well beyond the as-of date, and show only what had been reported by their end. */
export function hasSettled({ revisedFor = 0, step }: Series): boolean {
  return revisedFor * step >= QUIET_DAYS;
}

function mayTaper(series: Series, { incompleteDays, outliers, zeros }: ReadingChoices): boolean {
  const { values, step, measure, fromCumulative, incomplete, revisedFor = 0 } = series;
  const isVouchedFor = incompleteDays !== undefined || outliers === 'keep' || zeros !== undefined;
  return (
    measure.kind === 'count' &&
    !(fromCumulative || isVouchedFor || revisedFor * step >= 7 || incomplete?.includes(values.length - 2)) &&
    values.subarray(-QUIET_DAYS / step).some((value) => value > 0)
  );
}

export function latenessOf(
  series: Series,
  withoutDip: Series,
  reading: ReadingChoices & { pool?: PooledDelays; dated: boolean },
): Lateness {
  const usual = usualOpenPeriods(series, reading);
  if (usual && !isVague(series.measure)) return { open: usual, from: 'usual' };
  const learnt = usual ? undefined : learnOpenPeriods(series, reading.pool, keepsHolidays(reading));
  if (learnt) return { ...learnt, from: 'versions' };
  if (reading.reportDelay !== undefined) {
    const open = assumeOpenPeriods(series, withoutDip, reading.reportDelay);
    // A few weeks leave the day of the export in doubt.
    return { open, from: 'user', isSuspected: series.step === 7 && firstLate(open) !== undefined };
  }
  // A week says far less of a taper than its days do, so there must be some reason to expect one.
  const isExpected = series.step === 1 || usual !== undefined || series.measure.datedByEvent;
  const taper = isExpected && mayTaper(series, reading) ? taperOf(series, withoutDip) : undefined;
  const from = taper?.open ? 'taper' : usual && 'usual';
  return { ...taper, open: taper?.open ?? usual ?? [], from };
}
