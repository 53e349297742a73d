import { summariseScores, weeksOf } from '../../src/evaluation/backtest';
import { createNodePool } from '../../src/node/pool';
import { daysBetween } from '../../src/testing/late-reports';
import { loadShared } from '../../src/testing/shared-data';
import { printHeading, printTable } from '../report';
import { backtest, coverageCells, type Period, within } from './backtests';

const PERIODS: Period[] = [
  ['2020–2021', '2020-04-04', '2022-01-01'],
  ['2022', '2022-01-08', '2022-12-31'],
  ['2020–2022', '2020-04-04', '2022-12-31'],
];

export async function run(): Promise<void> {
  const pool = createNodePool();
  const dataset = await loadShared('nyt-states');
  const forecasts = await backtest(
    pool,
    dataset,
    dataset.regions,
    daysBetween('2020-03-28', '2022-12-24', 28),
  ).finally(() => pool.close());
  printHeading(
    'Automatic on weekly cases in US states (nyt-states), 1 to 4 weeks ahead, from every fourth week',
  );
  printTable(
    ['Period', 'Rows', 'WIS relative to the flat baseline', 'In 50% range', 'In 95% range'],
    PERIODS.map((period) => {
      const weeks = weeksOf(forecasts.filter((forecast) => within(period, forecast)));
      return [period[0], weeks.length, summariseScores(weeks).relativeWis, ...coverageCells(weeks)];
    }),
  );
}
