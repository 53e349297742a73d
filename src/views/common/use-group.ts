import type { Dataset } from '../../data/series';
import { groupAround, type RegionGroup, regionGroups } from '../../evaluation/groups';
import { useParam } from '../../state/view';

const known = new WeakMap<Dataset, RegionGroup[]>();

export interface GroupChoice {
  groups: RegionGroup[];
  group: RegionGroup;
  /** For a Select. */
  options: { value: string; label: string }[];
  choose(id: string): void;
}

/** The regions that All regions and Checks work on: those chosen, else by default the peers of `region`. */
export function useGroup(dataset: Dataset, region: string, fallback = groupAround): GroupChoice {
  const [id, choose] = useParam('group');
  const groups = known.get(dataset) ?? regionGroups(dataset);
  known.set(dataset, groups);
  const group = groups.find((candidate) => candidate.id === id) ?? fallback(groups, region);
  return { groups, group, choose, options: groups.map(({ id, label }) => ({ value: id, label })) };
}
