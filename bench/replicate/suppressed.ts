// Forecasts from counts whose smallest values are suppressed, scored against the whole counts.
import { inBatches } from '../../src/cli/in-batches';
import type { Day } from '../../src/data/days';
import { type Dataset, dayAt, type Series, valueOn } from '../../src/data/series';
import { backtestAt, summariseScores, weeksOf } from '../../src/evaluation/backtest';
import { DEFAULT_MODEL } from '../../src/models/registry';
import { createNodePool } from '../../src/node/pool';
import { daysBetween } from '../../src/testing/late-reports';
import { loadShared } from '../../src/testing/shared-data';
import { type Cell, printHeading, printTable } from '../report';
import { coverageCells } from './backtests';

function suppressedIn(series: Series, most: number): Series['suppressed'] {
  const days = Array.from(series.values, (_, i) => dayAt(series, i));
  return { least: 1, most, days: days.filter((_, i) => series.values[i] > 0 && series.values[i] <= most) };
}

/** The states as revised, without a second measure, and without their counts from 1 to `most`. */
function published(dataset: Dataset, most: number, isMarked = false): Dataset {
  const measure = { ...dataset.measure, usualRevisions: undefined };
  const regions = dataset.regions
    .filter(({ level }) => level === 'state')
    .map((series) => ({
      ...series,
      measure,
      values: series.values.map((count) => (count > 0 && count <= most ? Number.NaN : count)),
      revisions: undefined,
      suppressed: isMarked ? suppressedIn(series, most) : undefined,
      others: [],
    }));
  return { ...dataset, measure, regions };
}

export async function run(): Promise<void> {
  const [pool, source, rows] = [createNodePool(), await loadShared('cdc-rsv'), [] as Cell[][]];
  const whole = published(source, 0);
  for (const most of [4, 9]) {
    const isAffected = (series: Series, origin: Day): boolean =>
      [0, 7].map((back) => valueOn(series, origin - back)).some((count) => count > 0 && count <= most);
    const readings = {
      'Whole counts': whole,
      Estimated: published(source, most, true),
      Missing: published(source, most),
    };
    for (const [name, dataset] of Object.entries(readings)) {
      const rounds = await inBatches(daysBetween('2025-03-01', '2026-07-04', 14), pool, (origin, fitter) =>
        Promise.all(
          whole.regions
            .filter((series) => isAffected(series, origin))
            .map(({ region }) =>
              backtestAt(
                (request) => fitter({ ...request, dataset }),
                { dataset: whole, region, model: DEFAULT_MODEL, seed: 1 },
                origin,
              ),
            ),
        ),
      );
      const forecasts = rounds.flat();
      const weeks = weeksOf(forecasts);
      const refused = forecasts.filter(({ refusal }) => refusal).length;
      rows.push([
        `<${most + 1}`,
        name,
        forecasts.length,
        refused,
        summariseScores(weeks).relativeWis,
        ...coverageCells(weeks),
      ]);
    }
  }
  pool.close();
  printHeading('RSV admissions by state, where one of the last two weeks is suppressed');
  printTable(
    ['Suppressed', 'Read as', 'Forecasts', 'Refused', 'Relative WIS', 'In 50% range', 'In 95% range'],
    rows,
  );
}
