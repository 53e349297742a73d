import type { ReactNode } from 'react';
import { formatCount, plural } from '../../charts/format';
import { peersOf } from '../../data/series';
import { commonForecasts, DEFAULT_BACKTEST_WEEKS, type PastForecast } from '../../evaluation/backtest';
import { LEVEL_PLURALS } from '../../evaluation/groups';
import { unmetNeed } from '../../models/contract';
import { DEFAULT_MODEL, MODELS, modelInfo, RIVAL_MODEL } from '../../models/registry';
import { type Selection, useSelection } from '../../state/requests';
import { useParam, useView } from '../../state/view';
import { Select } from '../common/controls/Select';
import { Toggle } from '../common/controls/Toggle';
import { BatchProgress } from '../common/status/BatchProgress';
import { Notice } from '../common/status/Notice';
import { BacktestResults } from './BacktestResults';
import './backtest.css';
import { useBacktest } from './use-backtest';

const SPANS = [10, DEFAULT_BACKTEST_WEEKS, 52, 104];

export default function BacktestPanel(): ReactNode {
  const selection = useSelection();
  return selection && <Backtests selection={selection} />;
}

function Backtests({
  selection: {
    dataset,
    regions: [series],
  },
}: {
  selection: Selection;
}): ReactNode {
  const picked = useView((view) => view.models);
  const [listed, setListed] = useParam(
    'backtestModels',
    picked.join() || [DEFAULT_MODEL, RIVAL_MODEL].join(),
  );
  const [span, setSpan] = useParam('backtestWeeks', String(DEFAULT_BACKTEST_WEEKS));
  const [scope, setScope] = useParam('backtestScope', 'region');
  const offered = MODELS.filter((info) => !unmetNeed(info, series));
  const models = offered.map(({ id }) => id).filter((id) => listed.split(',').includes(id));
  const weeks = SPANS.find((count) => String(count) === span) ?? DEFAULT_BACKTEST_WEEKS;
  const peers = peersOf(dataset, series);
  const regions = scope === 'peers' ? peers : [series];
  const { run, forecasts, cautions } = useBacktest(dataset, { regions, models, weeks });
  const byModel = commonForecasts(forecasts, models);
  const toggle = (id: string, on: boolean): void =>
    setListed((on ? [...models, id] : models.filter((other) => other !== id)).join() || 'none');

  return (
    <section className="stack backtest">
      <h2>How past forecasts fared</h2>
      <p className="muted prose">
        Each model goes back to every past week in turn, sees only the reports up to then
        {series.revisions && ', as they were published at the time where versions show that'}, and forecasts
        the next four weekly totals.
      </p>
      <div className="row backtest-controls no-print">
        <Select
          label="Forecasts from"
          value={String(weeks)}
          options={SPANS.map((count) => ({ value: String(count), label: `The last ${count} weeks` }))}
          onChange={setSpan}
        />
        {peers.length > 1 && (
          <Select
            label="Scored on"
            value={scope === 'peers' ? 'peers' : 'region'}
            options={[
              { value: 'region', label: series.region },
              { value: 'peers', label: `All ${formatCount(peers.length)} ${LEVEL_PLURALS[series.level]}` },
            ]}
            onChange={setScope}
          />
        )}
        <fieldset className="backtest-models">
          <legend>Models to score</legend>
          <div className="row">
            {offered.map(({ id, name }) => (
              <Toggle key={id} label={name} checked={models.includes(id)} onChange={(on) => toggle(id, on)} />
            ))}
          </div>
        </fieldset>
      </div>
      {run.total > 0 ? (
        <BatchProgress run={run} noun="forecasts" startLabel="Run the backtest" />
      ) : (
        <Notice tone="info">
          {models.length === 0
            ? 'Choose a model to score.'
            : 'A backtest needs three whole weeks of reports.'}
        </Notice>
      )}
      {run.status === 'done' &&
        models.map((id) => <Shortfalls key={id} forecasts={forecasts.filter(({ model }) => model === id)} />)}
      {run.status === 'done' && cautions.length > 0 && <Notice tone="info">{cautions.join(' ')}</Notice>}
      {byModel.length > 0 && (
        <BacktestResults
          dataset={dataset}
          series={series}
          byModel={byModel}
          finished={run.status === 'done'}
        />
      )}
    </section>
  );
}

/** What one model could not do. */
function Shortfalls({ forecasts }: { forecasts: PastForecast[] }): ReactNode {
  const refusals = forecasts.flatMap(({ refusal }) => refusal ?? []);
  const unreliable = forecasts.filter(({ reliable }) => !reliable).length;
  if (refusals.length + unreliable === 0) return null;
  return (
    <Notice tone="info">
      “{modelInfo(forecasts[0].model).name}”:{' '}
      {refusals.length > 0 &&
        `${formatCount(refusals.length)} of ${plural(forecasts.length, 'forecast')} could not be made. ${refusals.at(-1)} `}
      {unreliable > 0 && `${plural(unreliable, 'fit')} did not pass the checks, and still counted.`}
    </Notice>
  );
}
