// A result's setting in the year.
import type { Disease } from '../data/diseases';
import { addsUpOverTime } from '../data/measures';
import { ENDEMIC_FROM, hasSeasons } from '../data/seasonal';
import type { FitInput, Projection, Work } from '../models/contract';
import { found } from '../observation/findings';
import type { LatestWeek } from '../observation/latest-week';
import type { Observed } from '../observation/observe';
import { ceilingOf } from '../observation/scale';
import type { Paths } from './columns';
import type { FitResult } from './result';

const NO_SEASON = 'This model does not follow a whole season.';

/** Beside two larger outbreaks, a third would be "low". */
const OF_OUTBREAKS: Disease[] = ['measles', 'mpox', 'ebola', 'sars'];
const NO_LEVELS = 'This disease comes in outbreaks, and has no usual season to set levels by.';
/** In days. Shorter reports do without the code for levels. */
const SHORTEST_SEASON = 175;
const NO_PAST = 'Levels need 2 earlier seasons, and these reports have none';
const NO_SCALE = 'The latest values may be in another unit than the earlier ones.';

export type InContext = (
  observed: Observed,
  projection: Projection,
  season: Paths | 'missing' | undefined,
  latest: LatestWeek,
) => Work<Pick<FitResult, 'levels' | 'season'>>;

export async function loadContext({ regions, disease, dated, asOf }: FitInput): Promise<InContext> {
  const since = disease === 'covid-19' ? ENDEMIC_FROM : -Infinity;
  const mayHaveLevels = regions.some(
    ({ start, thresholds }) => thresholds || asOf - Math.max(start, since) >= SHORTEST_SEASON,
  );
  const [seasons, method] = await Promise.all([
    hasSeasons(disease, dated, asOf) ? import('./season') : undefined,
    mayHaveLevels ? import('../observation/levels') : undefined,
  ]);
  return function* (observed, projection, season, latest) {
    if (found(observed, 'unit-change')) return { levels: NO_SCALE, season: season && NO_SCALE };
    const levels = OF_OUTBREAKS.includes(disease)
      ? NO_LEVELS
      : (method?.levelsOf(observed, since, latest) ??
        `${NO_PAST}${since > observed.series.start ? ' since the pandemic' : ''}.`);
    if (typeof season !== 'object' || !seasons)
      return { levels, season: season && (projection.seasonDoubt ?? NO_SEASON) };
    const { series, scale } = observed;
    const casesPerValue = scale * (addsUpOverTime(series.measure) ? 1 : 7 / series.step);
    season.columns.divideBy(casesPerValue, ceilingOf(observed));
    return {
      levels,
      season: yield* seasons.seasonOutlook(
        season,
        projection.to,
        casesPerValue,
        disease === 'covid-19',
        observed,
      ),
    };
  };
}
