import type { ReactNode } from 'react';
import type { Series } from '../../data/series';
import { useSelection } from '../../state/requests';
import { chooseRegions } from '../../state/view';
import { RegionSearch } from '../common/controls/RegionSearch';

const NONE: Series[] = [];

/** Picks the first region. Those compared with it stay. */
export function RegionPicker(): ReactNode {
  const selection = useSelection();
  const [first, ...others] = selection?.regions.map(({ region }) => region) ?? [];
  return (
    <RegionSearch
      label="Region"
      regions={selection?.dataset.regions ?? NONE}
      current={first}
      placeholder="Type to search"
      onPick={(region) => chooseRegions([region, ...others.filter((other) => other !== region)])}
    />
  );
}
