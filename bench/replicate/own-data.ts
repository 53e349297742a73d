// Forecasts from the little that a department brings, and from shares in place of counts.
import { inBatches } from '../../src/cli/in-batches';
import { type Day, fromNewYear, isoDay } from '../../src/data/days';
import { withMeasure } from '../../src/data/other-measures';
import { type Dataset, dayAt, lastDay, type Series } from '../../src/data/series';
import { backtestAt, type PastForecast } from '../../src/evaluation/backtest';
import { DEFAULT_MODEL } from '../../src/models/registry';
import { createNodePool } from '../../src/node/pool';
import type { Pool } from '../../src/pool/pool';
import { daysBetween } from '../../src/testing/late-reports';
import { oneSeasonFile } from '../../src/testing/seasons';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, printHeading, printTable } from '../report';
import { backtest, SKILL_HEADER, skillCells } from './backtests';

/** Every fourth state, from the fifth week of reports to the end of April. */
const [STATES_APART, FIRST_WEEK, WEEKS_LEFT] = [4, 4, 4];
const HALF_YEAR = 182;

const statesOf = ({ regions }: Dataset): Series[] => regions.filter(({ level }) => level === 'state');

async function oneSeason(pool: Pool, whole: Dataset, season: number, later = 0): Promise<PastForecast[]> {
  const rounds = statesOf(whole)
    .filter((_, i) => i % STATES_APART === 0)
    .flatMap((state) => {
      const dataset = oneSeasonFile(whole, state, season, later);
      const [series] = dataset.regions;
      const origins = Array.from(series.values, (_, i) => dayAt(series, i)).slice(FIRST_WEEK);
      return origins
        .filter((origin) => origin <= lastDay(series) - 7 * WEEKS_LEFT)
        .map((origin) => ({ dataset, origin }));
    });
  return inBatches(rounds, pool, ({ dataset, origin }, fitter) =>
    backtestAt(fitter, { dataset, region: dataset.regions[0].region, model: DEFAULT_MODEL, seed: 1 }, origin),
  );
}

async function oneSeasonRows(pool: Pool): Promise<Cell[][]> {
  const flu = await loadShared('cdc-flu');
  const rows: Cell[][] = [];
  const all: PastForecast[] = [];
  for (const season of [2022, 2023, 2024]) {
    const forecasts = await oneSeason(pool, flu, season);
    rows.push([`Influenza ${season}`, ...skillCells(forecasts)]);
    all.push(...forecasts);
  }
  rows.push(['Influenza, all three', ...skillCells(all)]);
  const isInRise = ({ origin }: PastForecast): boolean =>
    fromNewYear(origin) >= -45 && fromNewYear(origin) < 0;
  rows.push(['The same, forecast from mid-November to New Year', ...skillCells(all.filter(isInRise))]);
  rows.push([
    'Influenza 2023, moved by half a year',
    ...skillCells(await oneSeason(pool, flu, 2023, -HALF_YEAR)),
  ]);
  for (const id of ['cdc-rsv', 'cdc-covid'])
    rows.push([`${id} 2025`, ...skillCells(await oneSeason(pool, await loadShared(id), 2025))]);
  return rows;
}

async function shareRows(pool: Pool): Promise<Cell[][]> {
  const seasons = { 'cdc-flu': [2023, 2024], 'cdc-rsv': [2025], 'cdc-covid': [2025] };
  const rows: Cell[][] = [];
  for (const [id, years] of Object.entries(seasons)) {
    const isWanted = (day: Day): boolean =>
      years.some((year) => day >= isoDay(`${year}-10-01`) && day <= isoDay(`${year + 1}-04-30`));
    const origins = daysBetween('2023-10-07', '2026-04-25', 14).filter(isWanted);
    const admissions = await loadShared(id);
    const measures = {
      admissions,
      'admissions alone': {
        ...admissions,
        regions: admissions.regions.map((series) => ({ ...series, others: [] })),
      },
      'emergency visits': withMeasure(admissions, 'emergency visits') as Dataset,
    };
    for (const [name, dataset] of Object.entries(measures))
      rows.push([`${id}: ${name}`, ...skillCells(await backtest(pool, dataset, statesOf(dataset), origins))]);
  }
  return rows;
}

export async function run(): Promise<void> {
  const pool = createNodePool();
  try {
    printHeading('One region and one season, from September');
    printTable(['Season', ...SKILL_HEADER], await oneSeasonRows(pool));
    printHeading('Shares of emergency visits beside admissions, every other week from October to April');
    printTable(['Measure', ...SKILL_HEADER], await shareRows(pool));
  } finally {
    pool.close();
  }
}
