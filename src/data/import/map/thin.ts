import type { Position } from 'geojson';
import { InputError } from '../../input-error';
import { grouped, LIMITS } from '../limits';
import type { Area } from './features';

/** At least this many steps across the map, which is several to a pixel, and this many across a typical area. */
const STEPS = { map: 2000, area: 40 };

function spanOf(rings: Position[][]): number {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const ring of rings) {
    for (const point of ring) {
      for (const axis of [0, 1]) {
        low[axis] = Math.min(low[axis], point[axis]);
        high[axis] = Math.max(high[axis], point[axis]);
      }
    }
  }
  return Math.max(high[0] - low[0], high[1] - low[1]);
}

/** Neighbours round their common border alike, so no gap opens between them. */
function onGrid(ring: Position[], digits: number): number[] {
  const flat: number[] = [];
  const scale = 10 ** digits;
  for (const point of ring) {
    const [x, y] = [Math.round(point[0] * scale) / scale, Math.round(point[1] * scale) / scale];
    if (x !== flat.at(-2) || y !== flat.at(-1)) flat.push(x, y);
  }
  return flat;
}

/** Each area's rings, with no more detail than a screen can show. */
export function thinned(areas: Area[]): number[][][] {
  const spans = areas.map(({ rings }) => spanOf(rings)).sort((a, b) => a - b);
  const whole = spanOf(areas.flatMap(({ rings }) => rings));
  const step = Math.min(whole / STEPS.map, spans[spans.length >> 1] / STEPS.area);
  const finest = Math.min(6, Math.ceil(-Math.log10(step)));
  for (const digits of [finest, finest - 1]) {
    const shapes = areas.map(({ rings }) => {
      const kept = rings.map((ring) => onGrid(ring, digits)).filter((ring) => ring.length >= 8);
      return kept.length > 0 ? kept : [onGrid(rings[0], 6)];
    });
    if (shapes.flat().reduce((sum, ring) => sum + ring.length / 2, 0) <= LIMITS.mapPoints) return shapes;
  }
  throw new InputError(
    `The map has more points than the limit of ${grouped(LIMITS.mapPoints)}. Simplify its outlines first.`,
  );
}
