import { median } from '../../stats/summary';
import { type FitInput, Refusal } from '../contract';
import type { Prior } from '../priors';
import { dayFor, parseRegionDays } from '../region-days';
import type { Overrides } from '../settings';
import { type Design, designOf } from './design';
import type { settings } from './info';
import type { Normal } from './likelihood';
import { currentWave, type Wave } from './wave';

/** Fewer regions than these say too little about their spread, or about covariates. */
export const FEWEST_TO_POOL = 3;
export const FEWEST_FOR_COVARIATES = 8;

type Input = FitInput<typeof settings>;
export type Variant = Input['settings']['variant'];

export interface Problem {
  waves: Wave[];
  /** Why each of the other regions is left out. */
  refusals: Map<string, string>;
  dated: boolean;
  cumulative: boolean;
  /** The variant that the data allow. */
  variant: Variant;
  design: Design;
  /** What each wave's size is relative to: a population, or 1 for all. */
  exposures: number[];
  perCapita: boolean;
  /** On size, rate and lag, on the scales of the hierarchy. */
  priors: [Normal, Normal, Normal];
  regionSpread: Prior;
  effectScale: number;
  logShape: Normal;
  logScatter: Normal;
  /** The variant that was asked for by name, if one was. */
  askedFor?: Variant;
  chosen: Overrides;
  /** For one region of a group that is settled first: for each chain, the priors that the group gave it in turn. */
  given?: Normal[][][];
}

export function prepare(input: Input): Problem {
  const { settings, overrides, dated } = input;
  const cumulative = settings.likelihood === 'cumulative';
  const { waves, refusals } = findWaves(input, cumulative);
  const pooled = settings.variant !== 'alone' && waves.length >= FEWEST_TO_POOL;
  const design = designOf(
    waves.map(({ series }) => series),
    settings.variant === 'covariates' && waves.length >= FEWEST_FOR_COVARIATES,
  );
  const variant = design.covariates.length > 0 ? 'covariates' : pooled ? 'pooled' : 'alone';

  const populations = waves.map(populationOf);
  const known = populations.filter((population) => population !== undefined);
  const perCapita = !cumulative && known.length > 0 && 2 * known.length >= waves.length;
  const typicalPopulation = perCapita ? median(known) : 1;
  const size = perCapita ? settings.sizePerCapita : settings.finalSize;
  const scale = cumulative ? onNaturalScale : onLogScale;
  return {
    waves,
    refusals,
    dated,
    cumulative,
    variant,
    design,
    exposures: populations.map((population) => (perCapita ? (population ?? typicalPopulation) / 1e5 : 1)),
    perCapita,
    priors: [scale(size), scale(settings.growthRate), { mean: settings.lag.centre, sd: settings.lag.spread }],
    regionSpread: settings.regionSpread,
    effectScale: settings.effectScale,
    logShape: onLogScale(settings.shape),
    logScatter: onLogScale(settings.scatter),
    askedFor: overrides.variant === undefined ? undefined : settings.variant,
    chosen: variant === settings.variant ? {} : { variant },
  };
}

/** With a quarter of its regions past their peak, a group is held in place. */
export function isAnchored({ waves }: Problem): boolean {
  return 4 * waves.filter(({ pattern }) => pattern.hasFallen).length > waves.length;
}

/** Throws a Refusal for a region that the fit left out. */
export function waveIndex({ waves, refusals }: Problem, region: string): number {
  const index = waves.findIndex(({ series }) => series.region === region);
  if (index < 0) throw new Refusal(refusals.get(region) ?? `${region} is not part of this fit.`);
  return index;
}

/** A population that the wave has already outgrown cannot be right, and is ignored. */
export function populationOf({ series, totalBefore, totalNow }: Wave): number | undefined {
  return (series.population ?? 0) > totalNow - totalBefore ? series.population : undefined;
}

function findWaves(
  { regions, settings, from, dated, reading }: Input,
  cumulative: boolean,
): Pick<Problem, 'waves' | 'refusals'> {
  const starts = parseRegionDays('waveStart', settings.waveStart, dated);
  const waves: Wave[] = [];
  const refusals = new Map<string, string>();
  for (const series of regions) {
    const chosen = dayFor(starts, series.region) ?? from;
    const start = chosen === undefined ? undefined : Math.max(chosen, from ?? chosen);
    try {
      waves.push(currentWave(series, { start, reading, cumulative }));
    } catch (error) {
      if (!(error instanceof Refusal) || regions.length === 1) throw error;
      refusals.set(series.region, error.message);
    }
  }
  if (waves.length === 0)
    throw new Refusal('No region has a wave that is long and large enough for a growth curve.');
  return { waves, refusals };
}

function onLogScale({ centre, spread }: Prior): Normal {
  return { mean: Math.log(centre), sd: spread };
}

/** The normal with a log-normal prior's median, and its standard deviation. */
function onNaturalScale({ centre, spread }: Prior): Normal {
  return { mean: centre, sd: centre * Math.sqrt(Math.exp(spread ** 2) * Math.expm1(spread ** 2)) };
}
