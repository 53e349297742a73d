import type { Dataset } from '../../src/data/series';
import type { Fitter } from '../../src/engine/result';
import {
  type HeldOutRegion,
  holdOut,
  OUTCOMES,
  type Outcome,
  summariseMase,
} from '../../src/evaluation/holdout';
import { MASE_SCALINGS } from '../../src/evaluation/mase';
import type { VelocityDetails } from '../../src/models/velocity/details';
import { createNodePool } from '../../src/node/pool';
import { crossValidatedSpline } from '../../src/stats/spline';
import { fitted } from '../../src/testing/datasets';
import { readReference } from '../../src/testing/shared-data';
import { type Cell, printHeading, printTable } from '../report';
import { fiftyStates, jagsStates, TRAINED_THROUGH } from '../velocity-data';

const PAPER_MASE: Record<Outcome, string> = { cases: '0.40', deaths: '0.32' };
const COMMON = { model: 'velocity', seed: 1 };

function splineRow(): Cell[] {
  const splines =
    readReference<Record<string, { logCases: number[]; velocity: number[] }>>('velocity-splines');
  const gaps = Object.values(splines).flatMap(({ logCases, velocity }) =>
    Array.from(crossValidatedSpline(logCases).slopes, (slope, i) => Math.abs(slope / velocity[i] - 1)),
  );
  return [
    'Velocities within 1% of smooth.spline',
    `${gaps.filter((gap) => gap <= 0.01).length} of ${gaps.length}`,
  ];
}

async function posteriorRows(fitter: Fitter, dataset: Dataset): Promise<Cell[][]> {
  const request = { ...COMMON, dataset, asOf: TRAINED_THROUGH, horizon: 0, brief: true };
  const states = Object.entries(jagsStates()).filter(([, { ess }]) => ess > 400);
  const results = await Promise.all(
    states.map(async ([region]) => fitted(await fitter({ ...request, region }))),
  );
  const gaps = states.flatMap(([, { aMean, aSd, bMean, bSd }], i) => [
    Math.abs(results[i].parameters.intercept.mean - aMean) / aSd,
    Math.abs(results[i].parameters.slope.mean - bMean) / bSd,
  ]);
  const { forest } = results[0].details as VelocityDetails;
  return [
    [`Largest gap from JAGS in ${states.length} states, in posterior sd`, Math.max(...gaps)],
    [`Out-of-bag R² on ${forest?.rows} rows (R: 0.97)`, forest?.rSquared ?? ''],
    ['Most important predictor (paper: lag 10)', forest?.importance[0].name ?? ''],
  ];
}

function maseRow(level: string, outcome: Outcome, regions: HeldOutRegion[]): Cell[] {
  const summaries = MASE_SCALINGS.flatMap((scaling) => summariseMase(regions, outcome, scaling) ?? []);
  const coverage = `${Math.round(100 * summaries[0].coverage)}%`;
  return [level, outcome, ...summaries.map(({ overall }) => overall), PAPER_MASE[outcome], coverage];
}

export async function run(): Promise<void> {
  const dataset = await fiftyStates();
  const states = dataset.regions.map(({ region }) => region);
  const pool = createNodePool();
  const fitter: Fitter = (request) => pool.fit(request, { priority: 'batch' });
  try {
    printHeading('Watson et al.: 50 states through 15 April 2020');
    printTable(['Check', 'Result'], [splineRow(), ...(await posteriorRows(fitter, dataset))]);
    const rows: Cell[][] = [];
    for (const level of ['total', 'recent']) {
      const regions = await holdOut(
        fitter,
        { ...COMMON, dataset, settings: { level } },
        states,
        TRAINED_THROUGH,
        14,
      );
      rows.push(...OUTCOMES.map((outcome) => maseRow(level, outcome, regions)));
    }
    printHeading('Watson et al.: median MASE over states, 16–29 April 2020');
    printTable(
      ['level', 'Outcome', 'Scaled by new counts', 'Scaled by the total', 'Paper', 'In the 95% interval'],
      rows,
    );
  } finally {
    pool.close();
  }
}
