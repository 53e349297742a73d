import { type PastForecast, summariseScores, weeksOf } from '../../src/evaluation/backtest';
import { createNodePool } from '../../src/node/pool';
import type { Pool } from '../../src/pool/pool';
import { daysBetween } from '../../src/testing/late-reports';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, printHeading, printTable } from '../report';
import { backtest, coverageCells, type Period, within } from './backtests';

const PERIODS: Period[] = [
  ['2020–2021', '2020-04-04', '2022-01-01'],
  ['2022', '2022-01-08', '2022-12-31'],
  ['2020–2022', '2020-04-04', '2022-12-31'],
];

/** Of every nth place, one that the fading of fast growth was not tuned on. */
const YOUNG = [
  { name: 'Countries', source: 'jhu-global', level: 'country', every: 3 },
  { name: 'US counties', source: 'jhu-us', level: 'county', every: 25 },
];

function cells(forecasts: PastForecast[]): Cell[] {
  const weeks = weeksOf(forecasts);
  return [weeks.length, summariseScores(weeks).relativeWis, ...coverageCells(weeks)];
}

async function stateRows(pool: Pool): Promise<Cell[][]> {
  const dataset = await loadShared('nyt-states');
  const all = await backtest(pool, dataset, dataset.regions, daysBetween('2020-03-28', '2022-12-24', 28));
  return PERIODS.map((period) => [period[0], ...cells(all.filter((forecast) => within(period, forecast)))]);
}

async function youngRows(pool: Pool): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  for (const { name, source, level, every } of YOUNG) {
    const dataset = await loadShared(source);
    const regions = dataset.regions
      .filter((series) => series.level === level)
      .filter((_, k) => k % every === 1);
    const all = await backtest(pool, dataset, regions, daysBetween('2020-03-14', '2020-04-18', 7));
    rows.push([`${name}, spring 2020`, ...cells(all)]);
  }
  return rows;
}

export async function run(): Promise<void> {
  const pool = createNodePool();
  try {
    const rows = [...(await stateRows(pool)), ...(await youngRows(pool))];
    printHeading('Automatic on weekly cases in US states, and in young outbreaks, 1 to 4 weeks ahead');
    printTable(['Period', 'Rows', 'WIS relative to the flat baseline', 'In 50% range', 'In 95% range'], rows);
  } finally {
    pool.close();
  }
}
