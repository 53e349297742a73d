import { type Dataset, indexAt, runningTotal } from '../../src/data/series';
import type { FitResult } from '../../src/engine/result';
import type { Overrides } from '../../src/models/settings';
import { createNodePool } from '../../src/node/pool';
import { mean, median } from '../../src/stats/summary';
import { fitted } from '../../src/testing/datasets';
import { PAPER_DAYS, paperCountries } from '../../src/testing/richards';
import { readReference } from '../../src/testing/shared-data';
import { type Cell, printHeading, printTable } from '../report';

const HELD_OUT = 14;

interface Reference {
  countries: Record<
    string,
    Record<'finalSize' | 'finalSizeSd' | 'essFinalSize' | 'lagDay' | 'flatDay99', number>
  >;
}

/** The paper's running totals start on day 1. New counts are fitted as the page would, from each wave's start. */
async function fitAll(dataset: Dataset, settings: Overrides): Promise<FitResult[]> {
  const pool = createNodePool();
  const from = settings.likelihood === 'cumulative' ? PAPER_DAYS.from : undefined;
  const common = {
    dataset,
    model: 'richards',
    from,
    asOf: PAPER_DAYS.asOf,
    horizon: HELD_OUT,
    seed: 1,
    brief: true,
    settings,
  };
  try {
    return (await Promise.all(dataset.regions.map(({ region }) => pool.fit({ ...common, region })))).map(
      fitted,
    );
  } finally {
    pool.close();
  }
}

function heldOutScores(dataset: Dataset, results: FitResult[]): Cell[] {
  const scores = results.map(({ series: { cumulative }, parameters: { finalTotal }, to }, i) => {
    const series = dataset.regions[i];
    const totals = runningTotal(series.values);
    const reported = (ahead: number): number => totals[indexAt(series, to + ahead)];
    const at = (ahead: number): number => indexAt(cumulative, to + ahead);
    const errors = Array.from({ length: HELD_OUT }, (_, k) => cumulative.median[at(k + 1)] - reported(k + 1));
    const last = reported(HELD_OUT);
    return {
      squares: mean(errors.map((error) => error ** 2)),
      relative: (100 * errors[HELD_OUT - 1]) / last,
      covered: cumulative.q025[at(HELD_OUT)] <= last && last <= cumulative.q975[at(HELD_OUT)],
      overran: last > finalTotal.mean + 2 * finalTotal.sd,
    };
  });
  return [
    Math.sqrt(mean(scores.map(({ squares }) => squares))),
    median(scores.map(({ relative }) => Math.abs(relative))),
    median(scores.map(({ relative }) => relative)),
    scores.filter(({ covered }) => covered).length,
    scores.filter(({ overran }) => overran).length,
    results.filter(({ status }) => status === 'reliable').length,
  ];
}

function printAgainstReference(results: FitResult[]): void {
  const { countries } = readReference<Reference>('richards-bhrm');
  printHeading('Growth curve beside BHRM, where its ESS is above 25 (posterior means)');
  printTable(
    ['Country', 'Final size', 'BHRM', 'Gap, in BHRM’s sd', 'Lag day', 'BHRM', 'Flat day, 99%', 'BHRM'],
    results
      .filter(({ region }) => countries[region].essFinalSize > 25)
      .map(({ region, parameters: { finalSize, lagDay, flatDay99 } }) => {
        const theirs = countries[region];
        const gap = (finalSize.mean - theirs.finalSize) / theirs.finalSizeSd;
        return [
          region,
          finalSize.mean,
          theirs.finalSize,
          gap.toFixed(2),
          lagDay.mean,
          theirs.lagDay,
          flatDay99.mean,
          theirs.flatDay99,
        ];
      }),
  );
}

export async function run(): Promise<void> {
  const dataset = await paperCountries();
  const rows: Cell[][] = [];
  for (const likelihood of ['cumulative', 'counts']) {
    for (const variant of ['alone', 'pooled', 'covariates']) {
      const results = await fitAll(dataset, { likelihood, variant });
      rows.push([likelihood, variant, ...heldOutScores(dataset, results)]);
      if (likelihood === 'cumulative' && variant === 'covariates') printAgainstReference(results);
    }
  }
  printHeading(
    'Growth curve: running totals of 40 countries, fitted to 30 April 2020 and held out to 14 May',
  );
  printTable(
    [
      'Likelihood',
      'Variant',
      'RMSE, 14 days',
      'Median absolute error on 14 May, %',
      'Median error, %',
      'Inside the 95% range',
      'Past the final total by 2 sd',
      'Reliable',
    ],
    rows,
  );
}
