// The chance of growth, scored on the data as they were first published.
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
import { fluAsPublished } from '../../src/testing/seasons';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, percent, printHeading, printTable } from '../report';

/** Smaller weeks are mostly chance, and are left out of the share that is firm. */
const LARGE_WEEK = 20;

interface Call extends GrowthCall {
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
  return call && { ...call, opposed };
}

async function row(
  pool: Pool,
  name: string,
  dataset: Dataset,
  [first, last]: [string, string],
  daysApart = 7,
): Promise<Cell[]> {
  const states = dataset.regions.filter(({ level }) => level === 'state');
  const count = Math.floor((isoDay(last) - isoDay(first)) / daysApart) + 1;
  const origins = Array.from({ length: count }, (_, k) => isoDay(first) + daysApart * k);
  const rounds = await inBatches(origins, pool, (origin, fitter) =>
    Promise.all(states.map((series) => callAt(fitter, dataset, series, origin))),
  );
  const calls = rounds.flat().filter((call) => call !== undefined);
  const large = scoreGrowth(calls.filter(({ size }) => size >= LARGE_WEEK));
  return [
    ...[name, calls.length, scoreGrowth(calls).brier, large.brier],
    ...[percent(large.firm), percent(large.firmWrong), calls.filter(({ opposed }) => opposed).length],
  ];
}

export async function run(): Promise<void> {
  const pool = createNodePool();
  const flu = await fluAsPublished();
  const covid = await loadShared('cdc-covid');
  try {
    printHeading(`Automatic’s chance of growth in US states (large weeks have ${LARGE_WEEK} or more)`);
    printTable(
      ['Data', 'Calls', 'Brier', 'Brier, large', 'Firm, large', 'Of those, wrong', 'Against the first week'],
      [
        await row(pool, 'Influenza 2023–24', flu, ['2023-10-07', '2024-04-27']),
        await row(pool, 'Influenza 2024–25', flu, ['2024-11-16', '2025-05-24']),
        await row(pool, 'COVID-19 to June 2025', covid, ['2024-11-16', '2025-06-28']),
        await row(pool, 'COVID-19 from July 2025', covid, ['2025-07-05', '2026-12-12']),
        await row(pool, '`cdc-flu`, revised', await loadShared('cdc-flu'), ['2022-03-05', '2026-12-12']),
        await row(
          pool,
          '`nyt-states`, every 61 days',
          await loadShared('nyt-states'),
          ['2020-04-01', '2023-03-01'],
          61,
        ),
      ],
    );
  } finally {
    pool.close();
  }
}
