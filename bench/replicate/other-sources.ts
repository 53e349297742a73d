// Automatic on the sources that have no hub to compare with.
import { fromNewYear } from '../../src/data/days';
import { withMeasure } from '../../src/data/other-measures';
import type { Dataset } from '../../src/data/series';
import { backtestOrigins, type PastForecast } from '../../src/evaluation/backtest';
import { createNodePool } from '../../src/node/pool';
import type { Pool } from '../../src/pool/pool';
import { daysBetween } from '../../src/testing/late-reports';
import { importShared, loadShared } from '../../src/testing/shared-data';
import { type Cell, printHeading, printTable } from '../report';
import { backtest, SKILL_HEADER, skillCells, smallAreas } from './backtests';

const OUTBREAK_WEEK = 10;

async function measlesRows(pool: Pool): Promise<Cell[][]> {
  const dataset = await loadShared('jhu-measles');
  const states = dataset.regions.filter(({ level }) => level === 'state');
  const all = await backtest(pool, dataset, states, daysBetween('2025-04-05', '2026-06-20', 14));
  const busy = all.filter(({ growth }) => growth && growth.size >= OUTBREAK_WEEK);
  return [
    ['Measles in states', ...skillCells(all)],
    [`The same, after a week of ${OUTBREAK_WEEK} or more`, ...skillCells(busy)],
  ];
}

async function areaRows(pool: Pool): Promise<Cell[][]> {
  const [areas, rows] = [await smallAreas(), [] as Cell[][]];
  for (const name of ['influenza visits', 'RSV visits', 'COVID-19 visits']) {
    const dataset = withMeasure(areas, name) as Dataset;
    const origins = daysBetween('2023-10-07', '2025-05-24', 21);
    rows.push([`Areas: ${name}`, ...skillCells(await backtest(pool, dataset, dataset.regions, origins))]);
  }
  return rows;
}

async function europeRows(pool: Pool): Promise<Cell[][]> {
  const [europe, rows] = [await loadShared('ecdc'), [] as Cell[][]];
  for (const name of ['ILI consultations', 'ARI consultations']) {
    const dataset = withMeasure(europe, name) as Dataset;
    const all = await backtest(pool, dataset, dataset.regions, daysBetween('2023-10-08', '2025-05-25', 7));
    const holidays = all.filter(({ origin }) => fromNewYear(origin) >= -28 && fromNewYear(origin) < 14);
    rows.push(
      [`Europe: ${name}`, ...skillCells(all)],
      ['The same, from 4 December to 14 January', ...skillCells(holidays)],
    );
  }
  return rows;
}

/** Those in Singapore's bulletin with five or more cases in a usual week, each as a file of its own. */
const ENDEMIC = [
  'Salmonellosis(non-enteric fevers)',
  'Campylobacterenterosis',
  'Mumps',
  'Dengue Fever',
  'Hand, Foot Mouth Disease',
];

async function endemicRows(pool: Pool): Promise<Cell[][]> {
  const all: PastForecast[] = [];
  for (const disease of ENDEMIC) {
    const dataset = await importShared('agencies/weekly-infectious-disease-bulletin-cases.csv', {
      where: [`disease=${disease}`],
    });
    const [series] = dataset.regions;
    const origins = backtestOrigins(dataset, series, series.values.length - 20).filter((_, k) => k % 2 === 0);
    const forecasts = await backtest(pool, dataset, [series], origins);
    all.push(...forecasts.map((forecast) => ({ ...forecast, region: disease })));
  }
  return [['Singapore: five endemic diseases', ...skillCells(all)]];
}

export async function run(): Promise<void> {
  const pool = createNodePool();
  try {
    const rows = [
      ...(await measlesRows(pool)),
      ...(await areaRows(pool)),
      ...(await europeRows(pool)),
      ...(await endemicRows(pool)),
    ];
    printHeading('Automatic on other sources, as revised, 1 to 4 weeks ahead');
    printTable(['Data', ...SKILL_HEADER], rows);
  } finally {
    pool.close();
  }
}
