import { useEffect, useLayoutEffect, useReducer, useState } from 'react';
import type { FitRequest } from '../engine/request';
import { type Fit, FitTrack } from './fit-track';
import { getPool } from './pool';
import { useDragging } from './view';

export type { Fit } from './fit-track';

const NO_FIT: Fit = { status: 'loading', stale: false, retry: () => undefined };

/**
 * Fits the requests and streams their results. A result only ever stands in for a later one of the same
 * data, region and model; `names` tell apart requests that share those.
 */
export function useFits(requests: readonly FitRequest[], names: readonly string[] = []): Fit[] {
  const [tracks] = useState(() => new Map<string, FitTrack>());
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const dragging = useDragging();
  const ids: string[] = [];
  for (const [i, { dataset, region, model }] of requests.entries()) {
    const id = JSON.stringify([dataset.id, dataset.measure.name, region, model, names[i]]);
    ids.push(ids.includes(id) ? id + i : id);
  }

  useLayoutEffect(() => {
    for (const [i, id] of ids.entries()) {
      if (tracks.has(id)) continue;
      const track = new FitTrack(getPool(), redraw);
      for (const other of tracks.values()) track.inherit(requests[i], other);
      tracks.set(id, track);
    }
    for (const [i, id] of ids.entries()) tracks.get(id)?.want(requests[i], dragging);
    for (const [id, track] of tracks) {
      if (ids.includes(id)) continue;
      track.stop();
      tracks.delete(id);
    }
  });
  useEffect(
    () => () => {
      for (const track of tracks.values()) track.stop();
    },
    [tracks],
  );
  return requests.map((request, i) => tracks.get(ids[i])?.read(request) ?? NO_FIT);
}

export function useFit(request: FitRequest | undefined): Fit {
  return useFits(request ? [request] : [])[0] ?? NO_FIT;
}
