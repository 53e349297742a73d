import { setTimeout } from 'node:timers/promises';
import { isoDay } from '../../src/data/days';
import { hubForecast } from '../../src/evaluation/hub';
import { createNodePool } from '../../src/node/pool';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, printHeading, printTable, timed } from '../report';

const ROUNDS = [
  ['cdc-covid', '2026-08-15', 'auto'],
  ['cdc-covid', '2026-08-15', 'ensemble'],
  ['cdc-flu', '2025-05-31', 'ensemble'],
  ['nyt-states', '2022-12-31', 'ensemble'],
  ['cdc-flu', '2025-01-11', 'renewal'],
];

const SINGLE_FITS = [
  ['examples', 'Baltimore 1918'],
  ['examples', 'Hong Kong 2003'],
  ['jhu-us', 'Illinois', '2020-07-27'],
  ['cdc-flu', 'Illinois', '2025-01-11'],
];

async function timeRound([source, date, model]: string[]): Promise<Cell[]> {
  const dataset = await loadShared(source);
  const states = dataset.regions.filter(({ level }) => level === 'state').map(({ region }) => region);
  const pool = createNodePool(2);
  const { value, seconds } = await timed(() =>
    hubForecast(
      (request) => pool.fit(request, { priority: 'batch' }),
      { dataset, model, seed: 1 },
      states,
      isoDay(date),
    ),
  );
  pool.close();
  return [model, source, date, (value.csv.split('\n').length - 1) / (4 * 23), seconds];
}

async function timeRenewal([source, region, date]: string[]): Promise<Cell[]> {
  const dataset = await loadShared(source);
  const pool = createNodePool(2);
  // As in the page, the workers load the model while the data download.
  pool.preload('renewal', { hasHistory: true });
  await setTimeout(1000);
  const asOf = date ? isoDay(date) : undefined;
  const { value, seconds } = await timed(() =>
    pool.fit({ dataset, region, model: 'renewal', asOf, horizon: 28, seed: 1 }),
  );
  pool.close();
  return [source, region, seconds, value.status];
}

export async function run(): Promise<void> {
  const rounds: Cell[][] = [];
  for (const round of ROUNDS) rounds.push(await timeRound(round));
  printHeading(
    'One reference date for every state, on two workers from cold (target for the ensemble: 15 s)',
  );
  printTable(['Model', 'Source', 'Reference date', 'Locations', 'Seconds'], rounds);

  const fits: Cell[][] = [];
  for (const fit of SINGLE_FITS) fits.push(await timeRenewal(fit));
  printHeading('One renewal fit, on two fresh workers');
  printTable(['Source', 'Region', 'Seconds', 'Status'], fits);
}
