import { isoDay } from '../../src/data/days';
import type { FitRequest } from '../../src/engine/request';
import type { VelocityDetails } from '../../src/models/velocity/details';
import { createNodePool } from '../../src/node/pool';
import { fitted } from '../../src/testing/datasets';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, printHeading, printTable, timed } from '../report';
import { fiftyStates, TRAINED_THROUGH } from '../velocity-data';

/** The first request runs on new workers, and any others on the same ones. */
async function rowsFor(...steps: [name: string, target: string, request: FitRequest][]): Promise<Cell[][]> {
  const pool = createNodePool(2);
  const rows: Cell[][] = [];
  try {
    for (const [name, target, request] of steps) {
      const { value, seconds } = await timed(async () => fitted(await pool.fit(request)));
      const { regions, forest } = value.details as VelocityDetails;
      rows.push([
        name,
        regions.length,
        forest?.rows ?? '',
        forest?.rSquared ?? '',
        value.status,
        seconds,
        target,
      ]);
    }
  } finally {
    pool.close();
  }
  return rows;
}

export async function run(): Promise<void> {
  const dataset = await fiftyStates();
  const common = { model: 'velocity', region: 'Ohio', horizon: 28, seed: 1 };
  const april = { ...common, dataset, asOf: TRAINED_THROUGH };
  const casesOnly = {
    ...dataset,
    regions: dataset.regions.map((series) => ({ ...series, others: [] })),
  };
  const late = { ...common, dataset: await loadShared('nyt-states'), asOf: isoDay('2022-06-15') };
  const countries = {
    ...common,
    dataset: await loadShared('jhu-global'),
    region: 'Italy',
    asOf: isoDay('2020-07-27'),
  };
  printHeading('Cases and deaths (velocity), two workers');
  printTable(
    ['Fit', 'Regions', 'Forest rows', 'Out-of-bag R²', 'Status', 'Seconds', 'Target'],
    [
      ...(await rowsFor([
        'Regression alone, 15 April 2020',
        '3 (JAGS: 147)',
        { ...april, dataset: casesOnly },
      ])),
      ...(await rowsFor(
        ['Forest of 500 trees and regression', '3 for the forest (R: 5.8)', april],
        ['Then another state', '', { ...april, region: 'Utah' }],
        ['Then another intervention date', '', { ...april, settings: { interventions: 'Ohio=2020-03-30' } }],
      )),
      ...(await rowsFor(['States, 15 June 2022', '', late])),
      ...(await rowsFor(['Countries, 27 July 2020', '', countries])),
    ],
  );
}
