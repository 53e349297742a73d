import type { ReactNode } from 'react';
import { PitHistogram, pitTable } from '../../charts/distributions/PitHistogram';
import { Figure } from '../../charts/Figure';
import { formatCount, formatPercent, plural } from '../../charts/format';
import { sourceLine } from '../../charts/source-line';
import type { Dataset, Series } from '../../data/series';
import { callsOf, type PastForecast, weeksOf } from '../../evaluation/backtest';
import { SHAPE_MEANINGS, summarisePit } from '../../evaluation/pit';
import { WEEKS_AHEAD } from '../../evaluation/weekly-forecast';
import { modelInfo } from '../../models/registry';
import { useParam } from '../../state/view';
import { mean } from '../../stats/summary';
import { Segmented } from '../common/controls/Segmented';
import { Select } from '../common/controls/Select';
import { GrowthRecord } from './GrowthRecord';
import { PastForecastsChart } from './PastForecastsChart';
import { ScoreTable } from './ScoreTable';
import { verdictOf } from './wording';

const AHEAD_OPTIONS = [
  { value: 'all', label: 'All' },
  ...WEEKS_AHEAD.map((n) => ({ value: String(n), label: String(n) })),
];

interface Props {
  dataset: Dataset;
  series: Series;
  /** None is empty. */
  byModel: PastForecast[][];
  finished: boolean;
}

export function BacktestResults({ dataset, series, byModel, finished }: Props): ReactNode {
  const [chosen, setChosen] = useParam('backtestShow', '');
  const [ahead, setAhead] = useParam('backtestAhead', 'all');
  const shown = byModel.find(([{ model }]) => model === chosen) ?? byModel[0];
  const nameOf = ([{ model }]: PastForecast[]): string => modelInfo(model).name;
  const weeksAhead = WEEKS_AHEAD.find((weeks) => String(weeks) === ahead);
  const own = shown.filter(({ region }) => region === series.region);
  const places = weeksOf(shown, weeksAhead).map((week) => week.pit);
  const pit = summarisePit(places);
  return (
    <>
      <p className="lede">
        {finished ? '' : 'So far: '}
        {verdictOf(byModel)}
      </p>
      <ScoreTable byModel={byModel} />
      <div className="row backtest-controls no-print">
        {byModel.length > 1 && (
          <Select
            label="Model in the charts"
            value={shown[0].model}
            options={byModel.map((forecasts) => ({ value: forecasts[0].model, label: nameOf(forecasts) }))}
            onChange={setChosen}
          />
        )}
        <div className="backtest-ahead">
          <span aria-hidden="true">Weeks ahead</span>
          <Segmented
            label="Weeks ahead"
            value={String(weeksAhead ?? 'all')}
            options={AHEAD_OPTIONS}
            onChange={setAhead}
          />
        </div>
      </div>
      <div className="columns">
        {own.length > 0 && (
          <PastForecastsChart dataset={dataset} series={series} forecasts={own} weeksAhead={weeksAhead} />
        )}
        <Figure
          name="backtest-pit"
          title={`${formatPercent(mean(places.map((place) => Number(place > 0.5))))} of outcomes came in above the middle of the forecast`}
          subtitle={`Where ${plural(pit.count, 'outcome')} fell in the forecasts of “${nameOf(shown)}” (PIT)`}
          summary={`${SHAPE_MEANINGS[pit.shape]} The counts in each tenth are ${pit.bins.map(formatCount).join(', ')}.`}
          note={`${SHAPE_MEANINGS[pit.shape]} Neighbouring weeks tend to err together, so the bars vary more than the grey band allows for.`}
          source={sourceLine(dataset, series)}
          table={() => pitTable(pit)}
        >
          <PitHistogram summary={pit} noun="forecasts" />
        </Figure>
        <GrowthRecord calls={callsOf(shown)} name={nameOf(shown)} source={sourceLine(dataset, series)} />
      </div>
    </>
  );
}
