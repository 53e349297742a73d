import type { FitRequest } from '../../engine/request';
import { surveyModel } from '../../models/registry';
import { modelOf, requestFor, useSelection } from '../../state/requests';
import { useParam, useView } from '../../state/view';

/** A whole number kept in the link. Anything else, or one out of range, counts as unset. */
export function useIntegerParam(
  name: string,
  min: number,
  max: number,
): [number | undefined, (value?: number) => void] {
  const [text, setText] = useParam(name);
  const value = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
  return [value >= min && value <= max ? value : undefined, (next) => setText(String(next ?? ''))];
}

/** For the chosen model; else for one that suits a survey. */
export function useSurveyRequest(): FitRequest | undefined {
  const selection = useSelection();
  const view = useView();
  if (!selection) return undefined;
  const [series] = selection.regions;
  const model = view.models.length === 0 ? surveyModel(series) : modelOf(view);
  return { ...requestFor(selection.dataset, view, series.region, model), changes: undefined };
}
