import type { ReactNode } from 'react';
import { findRegion, type Series } from '../../data/series';
import type { FitRequest } from '../../engine/request';
import { DEFAULT_BACKTEST_WEEKS, summariseScores, weeksOf } from '../../evaluation/backtest';
import { useRequest } from '../../state/requests';
import './backtest.css';
import { useBacktest } from './use-backtest';
import { skillPhrase, trackRecord } from './wording';

export default function TrackRecord(): ReactNode {
  const request = useRequest();
  return request && <Sentence request={request} />;
}

function Sentence({ request: { dataset, region, model } }: { request: FitRequest }): ReactNode {
  const regions = [findRegion(dataset, region) as Series];
  const { run, forecasts, cautions } = useBacktest(dataset, {
    regions,
    models: [model],
    weeks: DEFAULT_BACKTEST_WEEKS,
  });
  const record = run.status === 'done' && trackRecord(forecasts);
  return (
    <p className="backtest-record">
      <span role="status">
        {record ? (
          <>
            <strong>{record}</strong> That is for weekly totals in {region}, one to four weeks ahead, each
            forecast from earlier reports only. The errors were{' '}
            {skillPhrase(summariseScores(weeksOf(forecasts)))}. {cautions.join(' ')}
          </>
        ) : run.status === 'done' || run.total === 0 ? (
          'There are too few past weeks here to say how such projections have fared.'
        ) : run.status === 'running' ? (
          <span className="muted">Replaying past weeks to see how such projections have fared…</span>
        ) : (
          run.error
        )}
      </span>{' '}
      {run.status !== 'running' && run.status !== 'done' && run.total > 0 && (
        <button type="button" className="button small no-print" onClick={run.start}>
          Check this model’s track record
        </button>
      )}
    </p>
  );
}
