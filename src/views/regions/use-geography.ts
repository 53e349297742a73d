import { useEffect, useState } from 'react';
import { type Geography, loadGeography } from '../../charts/geography';
import type { Series } from '../../data/series';

export interface MapState {
  status: 'loading' | 'ready' | 'failed';
  /** Absent when ready if the regions are on no map. */
  geography?: Geography;
}

const loaded = new WeakMap<readonly Series[], MapState>();

export function useGeography(regions: readonly Series[]): MapState {
  const [latest, setLatest] = useState<MapState & { regions: readonly Series[] }>();
  useEffect(() => {
    if (loaded.has(regions)) return;
    let wanted = true;
    loadGeography(regions).then(
      (geography) => {
        loaded.set(regions, { status: 'ready', geography });
        if (wanted) setLatest({ regions, status: 'ready', geography });
      },
      () => wanted && setLatest({ regions, status: 'failed' }),
    );
    return () => {
      wanted = false;
    };
  }, [regions]);
  return loaded.get(regions) ?? (latest?.regions === regions ? latest : { status: 'loading' });
}
