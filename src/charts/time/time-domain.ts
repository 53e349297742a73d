import { useState } from 'react';
import { extentOf, roundDomain } from '../axes/domains';
import type { Domain, Values } from '../axes/frame';
import { centreOf, type Layer, rangesOf } from './layers';

/** How far above the data a median, and above that a range, may stretch the axis before it is clipped. */
const MEDIAN_ROOM = 2.5;
const RANGE_ROOM = 1.4;

export interface Reach {
  /** What must be in view. */
  needed: Domain;
  /** With as much of the ranges as fits without flattening the data. */
  wanted: Domain;
}

/** One catch-up report, or one correction, must not flatten all the others. */
function withoutOutliers(layer: Layer): Values {
  const values = centreOf(layer);
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  if (layer.kind === 'line' || sorted.length < 30 || sorted[sorted.length - 3] <= 0) return values;
  let lasting = sorted[sorted.length - 3];
  // In a steep rise, the highest reports are neighbours.
  for (let i = 1; i < values.length; i++)
    lasting = Math.max(lasting, Math.min(values[i - 1], values[i]) || 0);
  const [low, high] = [Math.min(0, 2 * sorted[2]), 2 * lasting];
  return sorted.map((value) => Math.max(low, Math.min(high, value)));
}

export function verticalReach(layers: readonly Layer[], log: boolean, reference?: number): Reach {
  const fans = layers.filter(({ kind }) => kind === 'fan');
  const data = extentOf(layers.filter(({ kind }) => kind !== 'fan').map(withoutOutliers), log);
  const medians = extentOf(fans.map(centreOf), log);
  const ranges = extentOf(
    fans.flatMap((fan) => rangesOf(fan).map(({ high }) => high)),
    log,
  );
  const stretch = log ? 10 : 1;
  const medianCap = data && data[1] > 0 ? data[1] * MEDIAN_ROOM * stretch : Number.POSITIVE_INFINITY;
  const high = Math.max(data?.[1] ?? 0, Math.min(medians?.[1] ?? 0, medianCap), (reference ?? 0) * 1.25) || 5;
  // Under estimates that cannot be negative, a negative report is a correction and gets no room.
  const floor = medians && medians[0] >= 0 ? 0 : Number.NEGATIVE_INFINITY;
  const lowest = Math.max(floor, Math.min(data?.[0] ?? high, medians?.[0] ?? high));
  // Curves that are read against a reference need no zero.
  const floating = reference !== undefined && reference > 0 && layers.every(({ kind }) => kind !== 'bars');
  const lowEnd = extentOf(fans.flatMap((fan) => rangesOf(fan).map(({ low }) => low)))?.[0] ?? lowest;
  const base = floating ? Math.min(reference * 0.75, Math.max(0, lowEnd)) : 0;
  const low = log ? Math.max(lowest, high / 1e6) : Math.min(base, lowest);
  const top = Math.max(high, Math.min(ranges?.[1] ?? 0, high * RANGE_ROOM * (log ? 3 : 1)));
  return { needed: [log ? low : lowest, high], wanted: roundDomain([low, top], log) };
}

/** Whether an axis that is on screen can stay: it shows what it must, and is not mostly empty. */
export function stillServes(held: Domain, { needed, wanted }: Reach, log: boolean): boolean {
  const slack = log ? 5 : 1;
  return held[0] <= needed[0] * slack && held[1] >= needed[1] && held[1] <= wanted[1] * 2 * slack;
}

/** Holds the axis still while results refine, until `key` changes or the axis no longer serves. */
export function useSteadyDomain(key: string, reach: Reach, log: boolean): Domain {
  const [held, hold] = useState({ key, domain: reach.wanted });
  if (held.key === key && stillServes(held.domain, reach, log)) return held.domain;
  if (held.key !== key || String(held.domain) !== String(reach.wanted)) hold({ key, domain: reach.wanted });
  return reach.wanted;
}
