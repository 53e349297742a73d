import { group } from 'd3-array';
import { inBatches } from '../../src/cli/in-batches';
import { type Day, isoDay } from '../../src/data/days';
import type { Dataset, Series } from '../../src/data/series';
import {
  backtestAt,
  type PastForecast,
  type ScoredWeek,
  summariseScores,
  weeksOf,
} from '../../src/evaluation/backtest';
import { DEFAULT_MODEL } from '../../src/models/registry';
import type { Pool } from '../../src/pool/pool';
import { mean } from '../../src/stats/summary';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, percent } from '../report';

/** A name, and its first and last reference dates. */
export type Period = [name: string, first: string, last: string];

export function within([, first, last]: Period, { origin }: PastForecast): boolean {
  return origin + 7 >= isoDay(first) && origin + 7 <= isoDay(last);
}

export function coverageCells(weeks: ScoredWeek[]): Cell[] {
  const { coverage } = summariseScores(weeks);
  return [percent(coverage[50]), percent(coverage[95])];
}

export const SKILL_HEADER = [
  'Rows',
  'WIS relative to the flat baseline',
  'Geometric mean over regions',
  'In 50% range',
  'In 95% range',
];

export function skillCells(forecasts: PastForecast[]): Cell[] {
  const weeks = weeksOf(forecasts);
  const byRegion = [...group(forecasts, ({ region }) => region).values()].map(
    (own) => summariseScores(weeksOf(own)).relativeWis,
  );
  return [
    weeks.length,
    summariseScores(weeks).relativeWis,
    Math.exp(mean(byRegion.map(Math.log).filter(Number.isFinite))),
    ...coverageCells(weeks),
  ];
}

/** The health service areas of three states that the priors were not learnt from. */
export async function smallAreas(): Promise<Dataset> {
  const visits = await loadShared('cdc-visits');
  const regions = visits.regions.filter(({ parent }) =>
    ['Michigan', 'Montana', 'Tennessee'].includes(parent ?? ''),
  );
  return { ...visits, regions };
}

export async function backtest(
  pool: Pool,
  dataset: Dataset,
  regions: Series[],
  origins: Day[],
): Promise<PastForecast[]> {
  const rounds = await inBatches(origins, pool, (origin, fitter) =>
    Promise.all(
      regions.map(({ region }) =>
        backtestAt(fitter, { dataset, region, model: DEFAULT_MODEL, seed: 1 }, origin),
      ),
    ),
  );
  return rounds.flat();
}
