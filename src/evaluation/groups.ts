import { ascending, groups as groupBy } from 'd3-array';
import { type Dataset, type Level, namesWholeArea, type Series, WHOLE_AREA } from '../data/series';

/** Regions that are fair to set side by side: a whole level, or those inside one parent. */
export interface RegionGroup {
  /** As links write it: `state`, or `county:Texas`. */
  id: string;
  level: Level;
  parent?: string;
  label: string;
  /** What its regions are, in the plural. */
  noun: string;
  regions: Series[];
}

export const LEVEL_PLURALS: Record<Level, string> = {
  country: 'countries',
  state: 'states',
  county: 'counties',
  region: 'regions',
};

/** FIPS codes from here up are territories. */
const FIRST_TERRITORY = 60;

function group(level: Level, regions: Series[], parent?: string): RegionGroup {
  const territories = level === 'state' && regions.some(({ code }) => Number(code) >= FIRST_TERRITORY);
  const plural = LEVEL_PLURALS[level];
  const noun = territories ? 'states and territories' : plural;
  return parent === undefined
    ? { id: level, level, label: `All ${plural}`, noun, regions }
    : { id: `${level}:${parent}`, level, parent, label: `${parent}: ${plural}`, noun, regions };
}

/** The total that was added to a file's places, or its own row such as "Statewide". */
function totalOfAll({ regions }: Dataset): string | undefined {
  if (regions.some(({ parent }) => parent === WHOLE_AREA)) return WHOLE_AREA;
  const whole = regions.find(({ region }) => namesWholeArea(region));
  if (whole && regions.length > 2 && !regions.some(({ parent }) => parent)) return whole.region;
  const top = regions.find(({ parent }) => !parent);
  // The places of a larger region are named after it, and links name their group by it.
  const isBeside = ({ region, parent, level }: Series): boolean =>
    parent === top?.region && level === top?.level && shortName(region, parent) === region;
  return regions.length > 1 && regions.every((series) => series === top || isBeside(series))
    ? top?.region
    : undefined;
}

/** Whole levels from the largest down, then each parent's regions by name. Siblings stay together, as a joint fit serves them all. */
export function regionGroups(dataset: Dataset): RegionGroup[] {
  const levels: RegionGroup[] = [];
  const families: RegionGroup[] = [];
  // A total is no peer of its parts.
  const total = totalOfAll(dataset);
  const places = dataset.regions.filter(({ region }) => region !== total);
  const within = (level: Level, regions: Series[], parent?: string): RegionGroup =>
    group(level, regions, parent === total ? undefined : parent);
  for (const level of Object.keys(LEVEL_PLURALS) as Level[]) {
    const ofLevel = places.filter((series) => series.level === level);
    const parents = new Set(ofLevel.map(({ parent }) => parent));
    const [larger, regions] = [true, false].map((holds) =>
      ofLevel.filter(({ region }) => parents.has(region) === holds),
    );
    if (larger.length > 1)
      families.push({
        ...group(level, larger),
        id: `larger-${level}`,
        label: `Larger ${LEVEL_PLURALS[level]}`,
      });
    const byParent = groupBy(regions, ({ parent }) => parent).sort(([a], [b]) => ascending(a ?? '', b ?? ''));
    if (byParent.length === 1) levels.push(within(level, regions, regions[0].parent));
    if (byParent.length <= 1) continue;
    levels.push(
      group(
        level,
        byParent.flatMap(([, siblings]) => siblings),
      ),
    );
    for (const [parent, siblings] of byParent) if (parent) families.push(within(level, siblings, parent));
  }
  return [...levels, ...families];
}

/** For each region of `outer` that has some, the regions inside it. */
export function groupsInside(groups: readonly RegionGroup[], outer: RegionGroup): Map<string, RegionGroup> {
  const names = new Set(outer.regions.map(({ region }) => region));
  return new Map(
    groups.flatMap((group) => (group.parent && names.has(group.parent) ? [[group.parent, group]] : [])),
  );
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

/** Among the counties of Texas, "Harris, Texas" is "Harris". */
export function shortName(region: string, parent: string | undefined): string {
  const ending = `, ${parent}`;
  return parent && region.endsWith(ending) ? region.slice(0, -ending.length) : region;
}
