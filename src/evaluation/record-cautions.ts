// Why a backtest's scores may say less of the next forecast than they seem to.
import type { Measure } from '../data/measures';
import { mean } from '../stats/summary';
import { type PastForecast, weeksOf } from './backtest';

/** Each holds once it is true of over this share of the forecasts or their weeks. */
const OFTEN = { hindsight: 0.5, incomplete: 0.5, zeros: 0.5, suppressed: 0.25 };

const shareOf = <Item>(items: readonly Item[], holds: (item: Item) => unknown): number =>
  mean(items.map((item) => Number(Boolean(holds(item)))));

/** Whether "no change" mostly carried on a week that was far from complete, and so was easy to beat. */
function hasWeakBaseline(forecasts: readonly PastForecast[]): boolean {
  return shareOf(forecasts, ({ endedShort }) => endedShort) > OFTEN.incomplete;
}

/** A sentence each. `unsettledDays` are the latest, which are no outcome yet. */
export function recordCautions(
  forecasts: readonly PastForecast[],
  { datedByEvent }: Measure,
  unsettledDays: number,
): string[] {
  const weeks = weeksOf(forecasts);
  return [
    (unsettledDays > 0 || datedByEvent) &&
      shareOf(forecasts, ({ inHindsight }) => inHindsight) > OFTEN.hindsight &&
      'The past forecasts saw counts that had since filled in, so one from the latest, incomplete reports will tend to do worse.',
    hasWeakBaseline(forecasts) &&
      'Assuming no change is easy to beat here, as it carries on a week that was still incomplete.',
    shareOf(weeks, ({ observed }) => observed === 0) > OFTEN.zeros &&
      'Most of the scored weeks came to zero, so this says little of a wave.',
    shareOf(weeks, ({ isEstimate }) => isEstimate) > OFTEN.suppressed &&
      'Many of the outcomes are suppressed counts, which were estimated.',
  ].filter((caution) => typeof caution === 'string');
}
