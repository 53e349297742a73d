// A result's setting in the year. It loads on demand, since undated data have none.
import { addsUpOverTime } from '../data/measures';
import type { FitInput, Projection, Work } from '../models/contract';
import { ENDEMIC_FROM } from '../models/ensemble/prior/applies';
import { levelsOf } from '../observation/levels';
import type { Observed } from '../observation/observe';
import type { Paths } from './columns';
import type { FitResult } from './result';
import { seasonOutlook } from './season';

const NO_SEASON = 'This model does not follow a whole season.';

export function* inContext(
  { disease }: FitInput,
  observed: Observed,
  projection: Projection,
  season: Paths | 'missing' | undefined,
): Work<Pick<FitResult, 'levels' | 'season'>> {
  const levels = levelsOf(observed, disease === 'covid-19' ? ENDEMIC_FROM : undefined);
  if (typeof season !== 'object') return { levels, season: season && (projection.seasonDoubt ?? NO_SEASON) };
  const { series, scale } = observed;
  const casesPerValue = scale * (addsUpOverTime(series.measure) ? 1 : 7 / series.step);
  season.columns.divideBy(casesPerValue);
  return { levels, season: yield* seasonOutlook(season, projection.to, casesPerValue) };
}
