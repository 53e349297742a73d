import type { ReactNode } from 'react';
import { formatPercent, plural } from '../../charts/format';
import { formatsOf } from '../../charts/measure-format';
import { INK, seriesColour } from '../../charts/palette';
import { sourceLine } from '../../charts/source-line';
import type { FanBand, Layer } from '../../charts/time/layers';
import { TimeChart } from '../../charts/time/TimeChart';
import type { Day } from '../../data/days';
import type { Dataset, Series } from '../../data/series';
import { type PastForecast, type ScoredWeek, summariseScores } from '../../evaluation/backtest';
import { type HubLevel, quantileAt } from '../../evaluation/scores';
import { WEEKS_AHEAD, weeklyTotals } from '../../evaluation/weekly-forecast';
import { modelInfo } from '../../models/registry';

const WEEKS_BEFORE = 4;

interface Props {
  dataset: Dataset;
  series: Series;
  /** Of one model for this region, oldest first, each with a scored week. */
  forecasts: PastForecast[];
  weeksAhead?: number;
}

interface Run {
  start: Day;
  weeks: (ScoredWeek | undefined)[];
}

function bandOf({ start, weeks }: Run): FanBand {
  const at = (level: HubLevel): number[] =>
    weeks.map((week) => (week ? quantileAt(week.quantiles, level) : Number.NaN));
  return {
    start,
    step: 7,
    q025: at(0.025),
    q10: at(0.1),
    q25: at(0.25),
    median: at(0.5),
    q75: at(0.75),
    q90: at(0.9),
    q975: at(0.975),
  };
}

/** One run through all origins at a fixed distance ahead, or whole forecasts, spaced so that none overlap. */
function runsOf(forecasts: PastForecast[], weeksAhead: number | undefined): Run[] {
  const first = forecasts[0].origin;
  const weekAt = (origin: Day, ahead: number): ScoredWeek | undefined =>
    forecasts.find((forecast) => forecast.origin === origin)?.weeks.find((week) => week.weeksAhead === ahead);
  const origins = Array.from(
    { length: (forecasts[forecasts.length - 1].origin - first) / 7 + 1 },
    (_, k) => first + 7 * k,
  );
  if (weeksAhead)
    return [{ start: first + 7 * weeksAhead, weeks: origins.map((origin) => weekAt(origin, weeksAhead)) }];
  return origins
    .filter((_, k) => k % WEEKS_AHEAD.length === 0)
    .map((origin) => ({ start: origin + 7, weeks: WEEKS_AHEAD.map((ahead) => weekAt(origin, ahead)) }));
}

export function PastForecastsChart({ dataset, series, forecasts, weeksAhead }: Props): ReactNode {
  const { name } = modelInfo(forecasts[0].model);
  const end = Math.max(
    ...forecasts.flatMap(({ origin, weeks }) => weeks.map((week) => origin + 7 * week.weeksAhead)),
  );
  const totals = weeklyTotals(series, end).slice(-((end - forecasts[0].origin) / 7 + WEEKS_BEFORE));
  const observed = { start: end - 7 * (totals.length - 1), step: 7, values: totals, colour: INK };
  const runs = runsOf(forecasts, weeksAhead);
  const shown = summariseScores(runs.flatMap(({ weeks }) => weeks.filter((week) => week !== undefined)));
  const layers: Layer[] = [
    ...runs.map(
      (run): Layer => ({ kind: 'fan', label: 'Forecast', band: bandOf(run), colour: seriesColour(0) }),
    ),
    { kind: 'line', ...observed },
    { kind: 'dots', label: 'What happened', ...observed },
  ];
  const which = weeksAhead ? `made ${plural(weeksAhead, 'week')} earlier` : 'made every fourth week';
  return (
    <TimeChart
      name="past-forecasts"
      title={
        shown.count > 0
          ? `The 80% range held in ${Math.round(shown.coverage[80] * shown.count)} of these ${plural(shown.count, 'week')}`
          : 'No forecast this far ahead can be scored yet'
      }
      subtitle={`Weekly ${dataset.measure.name} in ${series.region}, and “${name}” forecasts ${which}`}
      summary={`Past forecasts drawn over the weekly ${dataset.measure.name} later reported. The 50% range held ${formatPercent(shown.coverage[50])} of the outcomes shown, and the 95% range ${formatPercent(shown.coverage[95])}.`}
      source={sourceLine(dataset, series)}
      dated={dataset.dated}
      layers={layers}
      xDomain={[observed.start, end]}
      format={formatsOf(dataset.measure).exact}
      endLabels={false}
      scaleKey={[series.region, name, weeksAhead, forecasts.length].join()}
      height={300}
    />
  );
}
