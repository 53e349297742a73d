import { isoDay } from '../../src/data/days';
import { PAPER_SCENARIOS, simulatePaperScenario } from '../../src/data/sources/paper-scenarios';
import type { FitResult } from '../../src/engine/result';
import type { StateSpaceDetails } from '../../src/models/state-space/model';
import { createNodePool } from '../../src/node/pool';
import type { Pool } from '../../src/pool/pool';
import { mean, quantileSorted, standardDeviation } from '../../src/stats/summary';
import { datasetOf, fitted } from '../../src/testing/datasets';
import { illinoisRequest } from '../illinois';
import { printHeading, printTable } from '../report';

const DATASETS = 100;
const DAYS = 80;
/** Bias, RMSE and coverage. */
const PAPER_TABLE_1 = [
  ['0.050', '0.210', '1.000'],
  ['0.093', '0.280', '1.000'],
  ['0.104', '0.287', '0.999'],
];
const PAPER_RE = {
  Washington: 2.8,
  'New York': 4.4,
  California: 2.7,
  Florida: 3.4,
  Texas: 2.9,
  Illinois: 3.0,
};

/** Bias, RMSE and coverage of Re(t) as the paper's section 5 defines them. */
async function accuracy(pool: Pool, scenario: number, seed: number): Promise<number[]> {
  const series = simulatePaperScenario(scenario, seed);
  const request = {
    dataset: datasetOf([series], { dated: false }),
    region: series.region,
    model: 'state-space',
    horizon: 0,
    seed,
  };
  const { columns } = await pool.draws(request, { priority: 'batch' });
  const days = columns.filter(({ name }) => name.startsWith('re[')).slice(0, DAYS);
  const scores = days.map(({ values }, t) => {
    const errors = values.map((value) => value - (series.trueRe?.[t] ?? Number.NaN)).sort();
    const covered = quantileSorted(errors, 0.025) <= 0 && quantileSorted(errors, 0.975) >= 0;
    return [
      Math.abs(quantileSorted(errors, 0.5)),
      Math.sqrt(mean(errors.map((error) => error * error))),
      Number(covered),
    ];
  });
  return [0, 1, 2].map((k) => mean(scores.map((day) => day[k])));
}

async function tableOne(pool: Pool): Promise<void> {
  const rows: string[][] = [];
  for (const [scenario, { name }] of PAPER_SCENARIOS.entries()) {
    const scores = await Promise.all(
      Array.from({ length: DATASETS }, (_, k) => accuracy(pool, scenario, k + 1)),
    );
    const cells = PAPER_TABLE_1[scenario].flatMap((paper, k) => {
      const values = scores.map((score) => score[k]);
      return [`${mean(values).toFixed(3)} (${standardDeviation(values).toFixed(3)})`, paper];
    });
    rows.push([`${scenario + 1}. ${name}`, ...cells]);
  }
  printHeading(`Zhou and Ji, table 1: mean (sd) over ${DATASETS} simulated datasets`);
  printTable(['Scenario', 'Bias', 'Paper', 'RMSE', 'Paper', 'Coverage', 'Paper'], rows);
}

async function caseStudies(pool: Pool): Promise<void> {
  // The paper does not state its last day; its text discusses Illinois up to late June 2020.
  const request = { ...(await illinoisRequest()), from: undefined, asOf: isoDay('2020-06-30') };
  const rows: (string | number)[][] = [];
  let exceeding = Number.NaN;
  for (const [region, paper] of Object.entries(PAPER_RE)) {
    const { series, details } = fitted(await pool.fit({ ...request, region }));
    const { median, q025, q975 } = series.re;
    rows.push([
      region,
      `${median[0].toFixed(1)} (${q025[0].toFixed(1)} to ${q975[0].toFixed(1)})`,
      paper.toFixed(1),
    ]);
    if (region === 'Illinois') exceeding = (details as StateSpaceDetails).fitTest.exceeding;
  }
  printHeading('Zhou and Ji, section 6: data to 30 June 2020');
  printTable(['State', 'Re on day 0 (95% range)', 'Paper'], rows);
  console.log(`\nIllinois, share of χ² draws beyond the 95% point: ${exceeding.toFixed(3)} (paper: 0.043).`);
}

async function samplersCompared(pool: Pool): Promise<void> {
  const request = await illinoisRequest();
  const nuts = fitted(await pool.fit(request));
  const tempered = fitted(await pool.fit({ ...request, settings: { sampler: 'tempering' } }));
  const error = ({ parameters }: FitResult, name: string): number =>
    parameters[name].sd ** 2 / parameters[name].ess;
  printHeading(`Tempering (${tempered.status}) against NUTS (${nuts.status}): Illinois, 80 days`);
  printTable(
    ['Parameter', 'NUTS mean', 'Tempering mean', 'Difference in Monte Carlo standard errors'],
    Object.entries(nuts.parameters).map(([name, { mean }]) => {
      const other = tempered.parameters[name].mean;
      return [
        name,
        mean,
        other,
        ((other - mean) / Math.sqrt(error(nuts, name) + error(tempered, name))).toFixed(1),
      ];
    }),
  );
  const swaps = (tempered.details as StateSpaceDetails).swaps?.map(({ rate }) => rate.toFixed(2));
  console.log(`\nSwap rates, coldest pair first: ${swaps?.join(', ')}.`);
}

export async function run(): Promise<void> {
  const pool = createNodePool();
  try {
    await caseStudies(pool);
    await samplersCompared(pool);
    await tableOne(pool);
  } finally {
    pool.close();
  }
}
