import type { Dataset, Level, Series } from '../data/series';

/** Regions that are fair to set side by side: a whole level, or those inside one parent. */
export interface RegionGroup {
  /** As links write it: `state`, or `county:Texas`. */
  id: string;
  level: Level;
  parent?: string;
  label: string;
  regions: Series[];
}

export const LEVEL_PLURALS: Record<Level, string> = {
  country: 'countries',
  state: 'states',
  county: 'counties',
  region: 'regions',
};

function group(level: Level, parent: string | undefined, regions: Series[]): RegionGroup {
  const plural = LEVEL_PLURALS[level];
  return parent === undefined
    ? { id: level, level, label: `All ${plural}`, regions }
    : { id: `${level}:${parent}`, level, parent, label: `${parent}: ${plural}`, regions };
}

/** Whole levels from the largest down, then each parent's regions by name. */
export function regionGroups(dataset: Dataset): RegionGroup[] {
  const levels: RegionGroup[] = [];
  const families: RegionGroup[] = [];
  for (const level of Object.keys(LEVEL_PLURALS) as Level[]) {
    const regions = dataset.regions.filter((series) => series.level === level);
    if (regions.length === 0) continue;
    levels.push(group(level, undefined, regions));
    const parents = new Set(regions.map((series) => series.parent));
    if (parents.size === 1) continue;
    for (const parent of [...parents].filter((name) => name !== undefined).sort()) {
      families.push(
        group(
          level,
          parent,
          regions.filter((series) => series.parent === parent),
        ),
      );
    }
  }
  return [...levels, ...families];
}

/** The regions one level below `region`. */
export function groupInside(groups: readonly RegionGroup[], region: string): RegionGroup | undefined {
  return groups.findLast(({ regions }) => regions.every((series) => series.parent === region));
}

/** The group of a region and its peers. For a nation alone on its level, the regions below it. */
export function groupAround(groups: readonly RegionGroup[], region: string | undefined): RegionGroup {
  const several = groups.filter(({ regions }) => regions.length > 1);
  return (
    several.findLast(({ regions }) => regions.some((series) => series.region === region)) ??
    several[0] ??
    groups[0]
  );
}
