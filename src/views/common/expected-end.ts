import type { Interval } from '../../stats/interval';

/** A week that is expected to grow by this much would be drawn as a fall. */
const FILLS_IN = 1.1;

export function isFillingIn(reported: number, lastWeek: Interval | undefined): lastWeek is Interval {
  return lastWeek !== undefined && lastWeek.median > FILLS_IN * reported;
}

/** Weekly totals that end at the last one's expected value. The `unsettled` ones before it are left blank. */
export function withExpectedEnd(
  totals: readonly number[],
  lastWeek: Interval | undefined,
  unsettled = 0,
): number[] {
  if (!isFillingIn(totals[totals.length - 1], lastWeek)) return [...totals];
  return [
    ...totals.slice(0, -1 - unsettled),
    ...new Array<number>(unsettled).fill(Number.NaN),
    lastWeek.median,
  ];
}
