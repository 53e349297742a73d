import { type FitInput, Refusal } from '../contract';
import { EVERY_REGION, parseRegionDays } from '../region-days';
import type { Settings } from '../settings';
import { type DeathTable, deathTable } from './death-table';
import type { settings } from './info';
import { prepareRegion, type Region } from './region';
import { EFFECTS, type Hierarchy } from './regression';

export interface Problem {
  settings: Settings<typeof settings>;
  regions: Region[];
  /** The reason for each region that was left out. */
  refused: Map<string, string>;
  hierarchy: Hierarchy;
  deathTable?: DeathTable;
  notices: string[];
}

export function prepare(input: FitInput<typeof settings>): Problem {
  const { settings } = input;
  const edits = parseRegionDays('interventions', settings.interventions, input.dated);
  const regions: Region[] = [];
  const refused = new Map<string, string>();
  for (const series of input.regions) {
    try {
      regions.push(prepareRegion(series, input, edits));
    } catch (error) {
      if (!(error instanceof Refusal) || input.regions.length === 1) throw error;
      refused.set(series.region, error.message);
    }
  }
  if (regions.length === 0) {
    throw new Refusal(
      `This model needs a total that has reached ${settings.startCases} and grown for several days since. No region here has one.`,
    );
  }
  const names = new Set([EVERY_REGION, ...input.regions.map(({ region }) => region)]);
  const strangers = Array.from(edits.keys()).filter((name) => !names.has(name));
  return {
    settings,
    regions,
    refused,
    hierarchy: hierarchyOf(settings),
    deathTable: deathTable(regions),
    notices:
      strangers.length > 0
        ? [`Intervention dates were set for regions outside this fit: ${strangers.join('; ')}.`]
        : [],
  };
}

export function hierarchyOf(chosen: Problem['settings']): Hierarchy {
  return {
    priorMean: EFFECTS.map((effect) => chosen[effect].centre),
    priorPrecision: EFFECTS.map((effect) => chosen[effect].spread ** -2),
    precision: EFFECTS.map((effect) => chosen[`${effect}Sd`] ** -2),
  };
}

/** Throws a Refusal for a region that was left out. */
export function regionIndex({ regions, refused }: Problem, name: string): number {
  const index = regions.findIndex((region) => region.name === name);
  if (index < 0) throw new Refusal(refused.get(name) ?? `${name} is not part of this fit.`);
  return index;
}
