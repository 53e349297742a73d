import { readFileSync } from 'node:fs';
import { isoDay } from '../data/days';
import { readFiles, UserFile } from '../data/import/read-files';
import type { Dataset, Series } from '../data/series';
import { type FitRequest, resolveRequest } from '../engine/request';
import type { Curve } from '../models/richards/curve';
import { type Problem, prepare } from '../models/richards/problem';
import { sample } from '../models/richards/sampler';
import { drawNegativeBinomial } from '../stats/counts';
import { Rng } from '../stats/rng';
import { seriesOf } from './datasets';
import { mirrorPath } from './shared-data';

/** Days 1 and 100 of the paper's data. */
export const PAPER_DAYS = { from: isoDay('2020-01-22'), asOf: isoDay('2020-04-30') };

/** The paper's 40 countries and 45 covariates, read as a user's two files would be. */
export async function paperCountries(): Promise<Dataset> {
  const files = ['time_series_data.csv', 'design_matrix.csv'].map((name) => ({
    file: new UserFile(name, readFileSync(mirrorPath('richards', name))),
    options: {},
  }));
  const { dataset } = await readFiles(files);
  if (!dataset) throw new Error('The paper’s files could not be read.');
  return dataset;
}

/** The paper's equation as printed, apart from the code under test. */
export function richardsTotal({ size, rate, lag, shape }: Curve, day: number): number {
  return size * (1 + shape * Math.exp(-rate * (day - lag))) ** (-1 / shape);
}

/** Negative binomial counts around a curve, whose day 1 is the first day reported. */
export function simulateWave(curve: Curve, days: number, rng: Rng, rest: Partial<Series> = {}): Series {
  const step = rest.step ?? 1;
  const counts = Array.from({ length: days / step }, (_, i) => {
    const last = i * step + 1;
    return drawNegativeBinomial(
      rng,
      richardsTotal(curve, last) - richardsTotal(curve, last - step),
      15 * step,
    );
  });
  return seriesOf(counts, rest);
}

/** One chain, for checks on many regions that need neither convergence checks nor projections. */
export function runChain(
  request: Pick<FitRequest, 'dataset' | 'settings' | 'from' | 'asOf'>,
  count: number,
): { problem: Problem; draws: Float64Array[] } {
  const { region } = request.dataset.regions[0];
  const { input } = resolveRequest({ ...request, region, model: 'richards', horizon: 0, seed: 1 }).fit();
  const problem = prepare(input as Parameters<typeof prepare>[0]);
  const chain = sample(problem, { index: 0, rng: new Rng(1), stats: { divergences: 0, gradients: 0 } });
  const draws: Float64Array[] = [];
  while (draws.length < count) {
    const { value } = chain.next();
    if (value) draws.push(value.slice());
  }
  return { problem, draws };
}
