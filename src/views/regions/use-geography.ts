import { useEffect, useState } from 'react';
import { loadAtlas } from '../../charts/maps/atlases';
import { drawOwnMap } from '../../charts/maps/own-map';
import type { Geography } from '../../charts/maps/shapes';
import type { Outline, Series } from '../../data/series';

export interface MapState {
  status: 'loading' | 'ready' | 'failed';
  /** Absent when ready if the regions are on no map. */
  geography?: Geography;
}

const loaded = new WeakMap<readonly Series[], MapState>();

/** The user's own map, unless it is of another level, where a name or two may match by chance. */
async function loadGeography(
  regions: readonly Series[],
  outlines?: Outline[],
): Promise<Geography | undefined> {
  const own = outlines && (await drawOwnMap(outlines, regions));
  const isOfThese =
    own && (own.byRegion.size > regions.length / 2 || own.byRegion.size > outlines.length / 2);
  return isOfThese ? own : ((await loadAtlas(regions)) ?? own);
}

export function useGeography(regions: readonly Series[], outlines?: Outline[]): MapState {
  const [latest, setLatest] = useState<MapState & { regions: readonly Series[] }>();
  useEffect(() => {
    if (loaded.has(regions)) return;
    let wanted = true;
    loadGeography(regions, outlines).then(
      (geography) => {
        loaded.set(regions, { status: 'ready', geography });
        if (wanted) setLatest({ regions, status: 'ready', geography });
      },
      () => wanted && setLatest({ regions, status: 'failed' }),
    );
    return () => {
      wanted = false;
    };
  }, [regions, outlines]);
  return loaded.get(regions) ?? (latest?.regions === regions ? latest : { status: 'loading' });
}
