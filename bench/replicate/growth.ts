// The chance of growth, scored on the data as they were first published.
import { range } from 'd3-array';
import { inBatches } from '../../src/cli/in-batches';
import { knownAsOf } from '../../src/data/as-of';
import { type Day, isoDay, weekEnding } from '../../src/data/days';
import { type Dataset, lastDay, type Series, totalBetween } from '../../src/data/series';
import type { Fitter } from '../../src/engine/result';
import { type GrowthCall, growthCall, scoreGrowth } from '../../src/evaluation/growth';
import { deadlineAfter } from '../../src/evaluation/weekly-forecast';
import { DEFAULT_MODEL } from '../../src/models/registry';
import { createNodePool } from '../../src/node/pool';
import type { Pool } from '../../src/pool/pool';
import { mean } from '../../src/stats/summary';
import { fluAsPublished } from '../../src/testing/seasons';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, percent, printHeading, printTable } from '../report';

/** Smaller weeks are mostly chance, and are left out of the share that is firm. */
const LARGE_WEEK = 20;

interface Call extends GrowthCall {
  region: string;
  origin: Day;
  /** Whether a firm trend went against the median of the first projected week. */
  opposed: boolean;
}

async function callAt(
  fitter: Fitter,
  dataset: Dataset,
  series: Series,
  origin: Day,
): Promise<Call | undefined> {
  const publishedBy = deadlineAfter(origin, series);
  const known = knownAsOf(series, origin, publishedBy);
  if (lastDay(known) < origin) return undefined;
  const result = await fitter({
    ...{ dataset, region: series.region, model: DEFAULT_MODEL, seed: 1 },
    ...{ asOf: origin, publishedBy, horizon: 0, brief: true },
  });
  if (result.status === 'refused') return undefined;
  const { to, trend, growthProbability, nextWeek, lastWeek } = result;
  const call = growthCall(series, to, growthProbability, trend);
  const change = nextWeek.median - (lastWeek?.median ?? totalBetween(known, ...weekEnding(to)));
  const opposed = (trend === 'growing' && change < 0) || (trend === 'declining' && change > 0.5);
  return call && { ...call, region: series.region, origin, opposed };
}

interface Trial {
  name: string;
  dataset: Dataset;
  dates: [first: string, last: string];
  daysApart?: number;
}

export async function firstPublished(): Promise<Trial[]> {
  const [flu, covid] = [await fluAsPublished(), await loadShared('cdc-covid')];
  return [
    { name: 'Influenza 2023–24', dataset: flu, dates: ['2023-10-07', '2024-04-27'] },
    { name: 'Influenza 2024–25', dataset: flu, dates: ['2024-11-16', '2025-05-24'] },
    { name: 'COVID-19 to June 2025', dataset: covid, dates: ['2024-11-16', '2025-06-28'] },
    { name: 'COVID-19 from July 2025', dataset: covid, dates: ['2025-07-05', '2026-08-29'] },
  ];
}

export function statesOf({ regions }: Dataset): Series[] {
  return regions.filter(({ level }) => level === 'state');
}

export function originsOf([first, last]: Trial['dates'], daysApart = 7): Day[] {
  return range(isoDay(first), isoDay(last) + 1, daysApart);
}

export async function callsAt(pool: Pool, dataset: Dataset, origins: Day[]): Promise<Call[]> {
  const rounds = await inBatches(origins, pool, (origin, fitter) =>
    Promise.all(statesOf(dataset).map((series) => callAt(fitter, dataset, series, origin))),
  );
  return rounds.flat().filter((call) => call !== undefined);
}

async function row(pool: Pool, { name, dataset, dates, daysApart }: Trial): Promise<Cell[]> {
  const calls = await callsAt(pool, dataset, originsOf(dates, daysApart));
  const large = scoreGrowth(calls.filter(({ size }) => size >= LARGE_WEEK));
  const likely = calls.filter(({ probability }) => probability >= 0.75 && probability < 0.9);
  return [
    ...[name, calls.length, scoreGrowth(calls).brier, large.brier],
    ...[percent(large.firm), percent(large.firmWrong), calls.filter(({ opposed }) => opposed).length],
    percent(mean(likely.map(({ grew }) => Number(grew)))),
  ];
}

export async function run(): Promise<void> {
  const trials: Trial[] = [
    ...(await firstPublished()),
    { name: '`cdc-flu`, revised', dataset: await loadShared('cdc-flu'), dates: ['2022-03-05', '2025-06-28'] },
    {
      name: '`nyt-states`, every 61 days',
      dataset: await loadShared('nyt-states'),
      dates: ['2020-04-01', '2023-03-01'],
      daysApart: 61,
    },
    { name: 'Measles', dataset: await loadShared('jhu-measles'), dates: ['2025-02-12', '2026-07-08'] },
  ];
  const pool = createNodePool();
  try {
    const rows: Cell[][] = [];
    for (const trial of trials) rows.push(await row(pool, trial));
    printHeading(`Automatic’s chance of growth in US states (large weeks have ${LARGE_WEEK} or more)`);
    printTable(
      [
        'Data',
        'Calls',
        'Brier',
        'Brier, large',
        'Firm, large',
        'Of those, wrong',
        'Against the first week',
        'Grew after 75% to 90%',
      ],
      rows,
    );
  } finally {
    pool.close();
  }
}
