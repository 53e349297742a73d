import { type Day, seasonOf } from '../../../data/days';
import { hasSeasons, type SeasonalDisease } from '../../../data/seasonal';
import type { FitInput } from '../../contract';
import type { settings } from '../info';
import type { DiseasePrior } from './correct';
import type * as method from './method';
import type { Network } from './network';
import type { YearShape } from './typical-year';

/** What `npm run learn-priors` writes for one set of seasons. */
export interface Learnt {
  years: Record<SeasonalDisease, YearShape>;
  network: Network;
}

export interface Prior extends DiseasePrior {
  method: typeof method;
}

/** By the year in which each began. There is a file for each that was learnt without it. */
export const LEARNT_SEASONS = [2022, 2023, 2024, 2025];

/** A forecast from a past date gets priors that never saw its season, so that a backtest stays fair. */
export async function learntFor(asOf: Day): Promise<Learnt & Pick<Prior, 'method'>> {
  const name = LEARNT_SEASONS.includes(seasonOf(asOf)) ? `without-${seasonOf(asOf)}` : 'all';
  const [file, method] = await Promise.all([import(`./learnt/${name}.json`), import('./method')]);
  return { ...file.default, method };
}

export async function loadPrior(input: FitInput<typeof settings>): Promise<Prior | undefined> {
  const { disease, dated, asOf, settings: chosen } = input;
  if (!hasSeasons(disease, dated, asOf) || chosen.seasons === 'ignore' || chosen.climate === 'tropics')
    return undefined;
  const { years, network, method } = await learntFor(asOf);
  return { disease, shape: years[disease], network, method };
}
