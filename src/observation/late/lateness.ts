// Which periods are still open, from the best evidence that there is.
import type { ReadingChoices, Series } from '../../data/series';
import { assumeOpenPeriods, usualOpenPeriods } from './assumed';
import { learnOpenPeriods, type PooledDelays } from './learn';
import { completenessOf, type OpenPeriod } from './nowcast';
import { taperOf } from './taper';

/** Counts this many days old are taken as settled, and a silence as long as real. */
export const QUIET_DAYS = 14;

/** A chance of late reports from which a fall is in doubt. */
const SUSPECT = 0.1;

export interface Lateness {
  open: OpenPeriod[];
  /** Undefined where nothing says how the counts fill in. */
  from?: 'usual' | 'versions' | 'user' | 'taper';
  /** The counts end as late reports would make them. */
  isSuspected?: boolean;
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
    step === 1 &&
    measure.kind === 'count' &&
    !(fromCumulative || isVouchedFor || revisedFor >= 7 || incomplete?.includes(values.length - 2)) &&
    values.subarray(-QUIET_DAYS).some((value) => value > 0)
  );
}

export function latenessOf(
  series: Series,
  withoutDip: Series,
  reading: ReadingChoices & { pool?: PooledDelays },
): Lateness {
  const usual = usualOpenPeriods(series, reading);
  if (usual) return { open: usual, from: 'usual' };
  const learnt = learnOpenPeriods(series, reading.pool);
  if (learnt) return { open: learnt, from: 'versions' };
  if (reading.reportDelay !== undefined)
    return { open: assumeOpenPeriods(series, reading.reportDelay), from: 'user' };
  const { chance, open } = mayTaper(series, reading) ? taperOf(series, withoutDip) : { chance: 0 };
  return open ? { open, from: 'taper', isSuspected: true } : { open: [], isSuspected: chance > SUSPECT };
}
