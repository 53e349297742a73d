import { inBatches } from '../../src/cli/in-batches';
import { type Day, isoDay } from '../../src/data/days';
import type { Dataset, Series } from '../../src/data/series';
import {
  backtestAt,
  type PastForecast,
  type ScoredWeek,
  summariseScores,
} from '../../src/evaluation/backtest';
import { DEFAULT_MODEL } from '../../src/models/registry';
import type { Pool } from '../../src/pool/pool';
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
