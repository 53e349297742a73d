import type { Day } from '../../data/days';
import type { Dataset, Series } from '../../data/series';
import { backtestAt, backtestOrigins, type PastForecast, scoredUntil } from '../../evaluation/backtest';
import { recordCautions } from '../../evaluation/record-cautions';
import { modelInfo } from '../../models/registry';
import type { BatchJob } from '../../state/batch';
import { requestFor } from '../../state/requests';
import { type BatchRun, useBatch } from '../../state/use-batch';
import { useView } from '../../state/view';
import { useUnsettledDays } from '../common/use-unsettled-days';

export interface Backtest {
  run: BatchRun<PastForecast>;
  /** Those that have arrived, the oldest first. */
  forecasts: PastForecast[];
  cautions: string[];
}

interface Plan {
  regions: readonly Series[];
  models: readonly string[];
  weeks: number;
}

/** Backtests with the view's settings, scoring nothing that is after its as-of date or still filling in. */
export function useBacktest(dataset: Dataset, { regions, models, weeks }: Plan): Backtest {
  const view = useView();
  const { from, asOf, seed, disease, population, settings } = view;
  const names = regions.map(({ region }) => region);
  const request = requestFor(dataset, view, names[0], models[0]);
  const unsettled = useUnsettledDays(request, regions);
  const untilOf = (series: Series): Day => scoredUntil(series, unsettled, asOf);
  const job = (): BatchJob<{ origin: Day; model: string; series: Series }, PastForecast> => ({
    // In this order the regions of a joint fit follow each other.
    items: models
      .flatMap((model) =>
        regions.flatMap((series) =>
          backtestOrigins(dataset, series, weeks, { from, until: untilOf(series) }).map((origin) => ({
            origin,
            model,
            series,
          })),
        ),
      )
      .sort((a, b) => a.origin - b.origin),
    run: ({ origin, model, series }, fit) =>
      backtestAt(fit, requestFor(dataset, view, series.region, model), origin, untilOf(series)),
  });
  const run = useBatch(
    dataset,
    [
      'backtest',
      names,
      models,
      weeks,
      from,
      asOf,
      seed,
      disease,
      population,
      request.reading,
      models.map((id) => settings[id]),
    ],
    job,
    // The papers' models are too slow to backtest without being asked.
    { autoStart: regions.length === 1 && models.every((id) => !modelInfo(id).published) },
  );
  const forecasts = run.results.filter((forecast) => forecast !== undefined);
  return { run, forecasts, cautions: recordCautions(forecasts, dataset.measure, unsettled) };
}
