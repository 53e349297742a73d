import { formatEstimate, formatPercent, plural } from '../../charts/format';
import { type PastForecast, type Scores, summariseScores, weeksOf } from '../../evaluation/backtest';
import { modelInfo } from '../../models/registry';

/** Fewer past forecasts than this say nothing about a model. */
const FEWEST_FORECASTS = 4;

/** Completes "Its errors were …". */
export function skillPhrase({ relativeWis }: Scores): string {
  if (relativeWis < 0.95) return `${formatPercent(1 - relativeWis)} smaller than from assuming no change`;
  if (relativeWis >= 2) return `${formatEstimate(relativeWis)} times as large as from assuming no change`;
  if (relativeWis > 1.05) return `${formatPercent(relativeWis - 1)} larger than from assuming no change`;
  return 'about the same as from assuming no change';
}

/** Undefined if too few forecasts were scored. */
export function trackRecord(forecasts: readonly PastForecast[]): string | undefined {
  const origins = forecasts.filter(({ weeks }) => weeks.length > 0).map(({ origin }) => origin);
  if (origins.length < FEWEST_FORECASTS) return undefined;
  const scores = summariseScores(weeksOf(forecasts));
  const span = (forecasts[forecasts.length - 1].origin - origins[0]) / 7 + 1;
  const held = scores.coverage[80];
  const caution = held < 0.65 ? ', so read it as too narrow' : '';
  return `In the last ${plural(span, 'week')} the 80% range held ${formatPercent(held)} of the time${caution}.`;
}

/** A smaller lead is no win. */
const CLEAR_LEAD = 0.97;

/** Of the forecasts that all the models made. */
export function verdictOf(byModel: readonly PastForecast[][]): string {
  const { length } = byModel[0];
  if (length < FEWEST_FORECASTS)
    return `${byModel.length > 1 ? 'The models have only' : 'There is a score for only'} ${plural(length, 'forecast')}${byModel.length > 1 ? ' in common' : ''}, which is too few to judge by.`;
  const [best, next] = byModel
    .map((own) => ({ name: `“${modelInfo(own[0].model).name}”`, scores: summariseScores(weeksOf(own)) }))
    .sort((a, b) => a.scores.wis - b.scores.wis);
  const lead = !next
    ? `For ${best.name}, the`
    : best.scores.wis < CLEAR_LEAD * next.scores.wis
      ? `${best.name} did best. Its`
      : `${best.name} and ${next.name} did about as well. For the first, the`;
  return `${lead} errors were ${skillPhrase(best.scores)}, and its 80% range held ${formatPercent(best.scores.coverage[80])} of the time.`;
}
