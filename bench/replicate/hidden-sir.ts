// Tables 2 to 5, figure 1 and appendix A of Huang et al. (2020), beside our results on Johns Hopkins data.

import { isoDay } from '../../src/data/days';
import { type Dataset, findRegion, type Series } from '../../src/data/series';
import type { FitRequest } from '../../src/engine/request';
import type { Fitter } from '../../src/engine/result';
import { type PitSummary, summarisePit } from '../../src/evaluation/pit';
import { checkRegion, isScored } from '../../src/evaluation/pit-check';
import { PAPER_CHECK } from '../../src/models/hidden-sir/paper-check';
import type { Overrides } from '../../src/models/settings';
import { createNodePool } from '../../src/node/pool';
import { fitted } from '../../src/testing/datasets';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, figure, printHeading, printTable } from '../report';

/** β, γ, β/γ, the infectious on 24 April, and those per 1,000 people. */
type Estimates = Record<string, number[]>;

const COUNTRIES: Estimates = {
  France: [0.236, 0.2, 1.179, 47208, 0.703],
  Belgium: [0.235, 0.248, 0.949, 4507, 0.394],
  US: [0.261, 0.259, 1.007, 116728, 0.359],
  Turkey: [0.292, 0.25, 1.166, 27838, 0.339],
  Netherlands: [0.247, 0.245, 1.006, 4380, 0.256],
  Spain: [0.213, 0.262, 0.812, 9032, 0.193],
  Italy: [0.239, 0.258, 0.925, 10785, 0.179],
};

const NEW_YORK: Estimates = {
  'Richmond, New York': [0.286, 0.264, 1.083, 1759, 3.695],
  'Bronx, New York': [0.251, 0.249, 1.008, 4265, 3.008],
  'Westchester, New York': [0.251, 0.256, 0.983, 2413, 2.495],
  'Nassau, New York': [0.263, 0.272, 0.968, 3365, 2.48],
};

const TEXAS: Estimates = {
  'Harris, Texas': [0.363, 0.32, 1.134, 1290, 0.274],
  'Travis, Texas': [0.266, 0.242, 1.097, 265, 0.208],
  'Tarrant, Texas': [0.245, 0.215, 1.141, 385, 0.183],
  'Fort Bend, Texas': [0.334, 0.314, 1.063, 137, 0.17],
};

const STATE_P_VALUES = {
  'New York': 0.032,
  Pennsylvania: 0.18,
  Florida: 0.739,
  'New Jersey': 0,
  California: 0.95,
  Colorado: 0.324,
  Washington: 0.238,
  Texas: 0.069,
};

const { model, from, asOf, horizon, minimum } = PAPER_CHECK;
const PAPER_FIT = { model, from, asOf, horizon, seed: 1 };
const PIT_COLUMNS = ['Regions', 'Kept after trimming', 'KS p, trimmed', 'KS p, all', '95% range covers'];

function decimal(value: number): string {
  return value >= 100 ? figure(value) : value.toFixed(3);
}

async function printEstimates(fitter: Fitter, dataset: Dataset, paper: Estimates): Promise<void> {
  const rows = await Promise.all(
    Object.entries(paper).map(async ([region, theirs]) => {
      const population = findRegion(dataset, region)?.population;
      const outcome = population ? await fitter({ ...PAPER_FIT, dataset, region }) : undefined;
      if (!population || !outcome || outcome.status === 'refused') {
        return [region, ...theirs.map((value) => `no data / ${decimal(value)}`)];
      }
      const { beta, gamma, r0 } = outcome.parameters;
      const infectious = outcome.series.infectious.mean.at(-1) as number;
      const ours = [beta.mean, gamma.mean, r0.mean, infectious, (1000 * infectious) / population];
      return [region, ...ours.map((value, i) => `${decimal(value)} / ${decimal(theirs[i])}`)];
    }),
  );
  printTable(['Ours / paper', 'β', 'γ', 'β/γ', 'Infectious', 'Per 1,000'], rows);
}

async function pitOf(
  fitter: Fitter,
  dataset: Dataset,
  regions: Series[],
  settings?: Overrides,
): Promise<PitSummary> {
  const request = { ...PAPER_FIT, dataset, settings };
  const holdouts = await Promise.all(regions.map((series) => checkRegion(fitter, request, series, minimum)));
  return summarisePit(holdouts.filter(isScored).map(({ pit }) => pit));
}

function pitCells({ count, dropped, trimmed, all, coverage }: PitSummary): Cell[] {
  const pValues = [trimmed, all].map((test) => test?.p.toPrecision(2) ?? 'none');
  return [count, count - dropped, ...pValues, `${Math.round(100 * coverage[2].covered)}%`];
}

async function printCountryPit(fitter: Fitter, world: Dataset): Promise<void> {
  const variants: Record<string, Overrides> = {
    'One residual, repeated (default)': {},
    'Independent residuals': { noise: 'independent' },
    'Daily likelihood, one residual': { likelihood: 'increments' },
  };
  const rows: Cell[][] = [['Paper', PAPER_CHECK.countries, '', PAPER_CHECK.trimmedP, '', '']];
  for (const [name, settings] of Object.entries(variants)) {
    rows.push([name, ...pitCells(await pitOf(fitter, world, world.regions, settings))]);
  }
  printTable(['', ...PIT_COLUMNS], rows);
}

async function printStatePit(fitter: Fitter, us: Dataset): Promise<void> {
  const rows: Cell[][] = [];
  for (const [state, p] of Object.entries(STATE_P_VALUES)) {
    const counties = us.regions.filter(({ parent }) => parent === state);
    rows.push([state, p.toFixed(3), ...pitCells(await pitOf(fitter, us, counties))]);
  }
  printTable(['State', 'Paper: KS p, trimmed', ...PIT_COLUMNS], rows);
}

async function printConventional(fitter: Fitter, world: Dataset): Promise<void> {
  const italy: FitRequest = {
    ...PAPER_FIT,
    dataset: world,
    region: 'Italy',
    settings: { structure: 'conventional' },
  };
  const rows: Cell[][] = [['Paper (dates not given)', 0.099, 0.0466, 2.12]];
  for (const first of ['2020-03-30', '2020-03-20', '2020-03-10']) {
    const { beta, gamma, r0 } = fitted(await fitter({ ...italy, from: isoDay(first) })).parameters;
    rows.push([`${first} to 2020-04-19`, beta.mean, gamma.mean, r0.mean]);
  }
  printTable(['Italy', 'β', 'γ', 'β/γ'], rows);
}

export async function run(): Promise<void> {
  const [world, us] = await Promise.all([loadShared('jhu-global'), loadShared('jhu-us')]);
  const pool = createNodePool();
  const fitter: Fitter = (request) => pool.fit(request, { priority: 'batch' });
  try {
    printHeading('Huang et al., table 2: countries');
    await printEstimates(fitter, world, COUNTRIES);
    printHeading('Huang et al., table 3: New York counties');
    await printEstimates(fitter, us, NEW_YORK);
    printHeading('Huang et al., table 4: Texas counties');
    await printEstimates(fitter, us, TEXAS);
    printHeading('Huang et al., table 5: PIT of counties by state');
    await printStatePit(fitter, us);
    printHeading('Huang et al., figure 1: PIT of countries');
    await printCountryPit(fitter, world);
    printHeading('Huang et al., appendix A: the conventional SIR');
    await printConventional(fitter, world);
  } finally {
    pool.close();
  }
}
