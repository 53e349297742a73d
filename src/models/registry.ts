import { InputError } from '../data/input-error';
import { isStockOrItsShare } from '../data/measures';
import type { Dataset, Series } from '../data/series';
import { info as auto } from './auto/info';
import { type ModelInfo, unmetNeed } from './contract';
import { info as ensemble } from './ensemble/info';
import { info as hiddenSir } from './hidden-sir/info';
import { info as renewal } from './renewal/info';
import { info as richards } from './richards/info';
import { info as stateSpace } from './state-space/info';
import { info as velocity } from './velocity/info';

/** In the order of the picker. The cast forgets each model's own schema type. */
export const MODELS = [
  auto,
  ensemble,
  renewal,
  stateSpace,
  hiddenSir,
  richards,
  velocity,
] as readonly ModelInfo[];

/** The model of a request that names none. */
export const DEFAULT_MODEL = auto.id;

/** What a backtest sets against the default, unless the user picks. */
export const RIVAL_MODEL = renewal.id;

export function modelInfo(id: string): ModelInfo {
  const found = MODELS.find((info) => info.id === id);
  if (found) return found;
  throw new InputError(
    `There is no model "${id}". The models are: ${MODELS.map((info) => info.id).join(', ')}.`,
  );
}

/** The last of the survey models that can take the series. */
export function surveyModel(series: Series): string {
  return MODELS.findLast((info) => info.surveys && !unmetNeed(info, series))?.id ?? DEFAULT_MODEL;
}

/** A stock lags behind transmission by a time that the data do not show. */
export function answersWhatIf({ measure }: Dataset, model: string): boolean {
  return modelInfo(model).mechanistic && !isStockOrItsShare(measure);
}
