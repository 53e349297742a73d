import type { ReactNode } from 'react';
import { formatCount, formatNumber, formatPercent, formatRatio, plural } from '../../charts/format';
import { type PastForecast, summariseScores, weeksOf } from '../../evaluation/backtest';
import { COVERAGE_LEVELS } from '../../evaluation/scores';
import { WEEKS_AHEAD } from '../../evaluation/weekly-forecast';
import { modelInfo } from '../../models/registry';
import { SideScroll } from '../common/SideScroll';

const COLUMNS = [
  'Relative WIS',
  ...COVERAGE_LEVELS.map((level) => `In ${level}% range`),
  'WIS',
  'Baseline WIS',
  'MASE',
  'Mean PIT',
  'Scored',
];

function Row({ forecasts, weeksAhead }: { forecasts: PastForecast[]; weeksAhead?: number }): ReactNode {
  const scores = summariseScores(weeksOf(forecasts, weeksAhead));
  const cells = [
    formatRatio(scores.relativeWis),
    ...COVERAGE_LEVELS.map((level) => formatPercent(scores.coverage[level])),
    formatNumber(scores.wis),
    formatNumber(scores.baselineWis),
    formatRatio(scores.mase),
    formatRatio(scores.meanPit),
    formatCount(scores.count),
  ];
  return (
    <tr className={weeksAhead ? undefined : 'backtest-total'}>
      <th scope="row">
        {weeksAhead ? `${plural(weeksAhead, 'week')} ahead` : modelInfo(forecasts[0].model).name}
      </th>
      {COLUMNS.map((column, k) => (
        <td key={column} className="number">
          {cells[k]}
        </td>
      ))}
    </tr>
  );
}

export function ScoreTable({ byModel }: { byModel: PastForecast[][] }): ReactNode {
  return (
    <>
      <SideScroll label="Scores by model and weeks ahead">
        <table className="table backtest-scores">
          <thead>
            <tr>
              <th scope="col">Model</th>
              {COLUMNS.map((column) => (
                <th key={column} scope="col" className="number">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          {byModel.map((forecasts) => (
            <tbody key={forecasts[0].model}>
              {[undefined, ...WEEKS_AHEAD].map((weeksAhead) => (
                <Row key={weeksAhead ?? 'all'} forecasts={forecasts} weeksAhead={weeksAhead} />
              ))}
            </tbody>
          ))}
        </table>
      </SideScroll>
      <p className="small muted prose">
        The weighted interval score (WIS) is a forecast’s error in counts, with a penalty for ranges that are
        too wide or too narrow. Relative WIS under 1 beats the flat baseline, which assumes no change. MASE is
        the median’s error over the usual week-to-week change. A mean PIT above 0.5 says that outcomes tended
        to exceed the forecasts. Models are compared on the weeks that all of them forecast.
      </p>
    </>
  );
}
