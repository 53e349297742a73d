import { isoDay } from '../../src/data/days';
import { findRegion, peersOf, type Series } from '../../src/data/series';
import type { FitRequest } from '../../src/engine/request';
import { createNodePool } from '../../src/node/pool';
import { median } from '../../src/stats/summary';
import { PAPER_DAYS, paperCountries } from '../../src/testing/richards';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, printHeading, printTable, timed } from '../report';

/** On new workers. The time runs to the last region's result. */
async function rowFor(name: string, target: string, request: FitRequest): Promise<Cell[]> {
  const pool = createNodePool(2);
  try {
    const { dataset, region } = request;
    const peers = peersOf(dataset, findRegion(dataset, region) as Series);
    const { value: outcomes, seconds } = await timed(() =>
      Promise.all(peers.map(({ region }) => pool.fit({ ...request, region }))),
    );
    const results = outcomes.filter((outcome) => outcome.status !== 'refused');
    const sizes = results.map(({ parameters }) => parameters.finalSize.ess);
    const reliable = results.filter(({ status }) => status === 'reliable').length;
    return [
      name,
      `${reliable} of ${results.length}`,
      results[0].convergence.draws,
      Math.min(...sizes),
      median(sizes),
      seconds,
      target,
    ];
  } finally {
    pool.close();
  }
}

export async function run(): Promise<void> {
  const common = { model: 'richards', horizon: 14, seed: 1, brief: true };
  const paper = { ...common, ...PAPER_DAYS, dataset: await paperCountries(), region: 'Italy' };
  const states = { ...common, dataset: await loadShared('jhu-us'), region: 'Illinois' };
  const countries = { ...common, dataset: await loadShared('jhu-global'), region: 'Italy' };
  const target = 'ESS 400 in 15 s';
  printHeading('Growth curve (richards), two workers');
  printTable(
    ['Fit', 'Reliable regions', 'Draws', 'Lowest ESS of a final size', 'Median ESS', 'Seconds', 'Target'],
    [
      await rowFor('40 countries, 45 covariates, new counts', target, paper),
      await rowFor('The same, running totals (BHRM: median ESS 12 in 530 s)', target, {
        ...paper,
        settings: { likelihood: 'cumulative' },
      }),
      await rowFor('US states, 5 June 2020', '', { ...states, asOf: isoDay('2020-06-05') }),
      await rowFor('All countries, 27 July 2020', '', { ...countries, asOf: isoDay('2020-07-27') }),
    ],
  );
}
