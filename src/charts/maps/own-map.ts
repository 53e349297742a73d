// Rings are projected point by point and filled even-odd, so their winding does not matter.
import { greatest, mean } from 'd3-array';
import { type GeoProjection, geoAzimuthalEqualArea, geoBounds, geoNaturalEarth1, geoPath } from 'd3-geo';
import type { MultiPoint } from 'geojson';
import { matchOutlines } from '../../data/outlines';
import type { Outline, Series } from '../../data/series';
import { type Geography, inSheets, MAP_HEIGHT, MAP_WIDTH, type Shape } from './shapes';

type Point = [number, number];

/** In degrees of longitude. Wider maps are drawn as the world is. */
const WIDEST_LOCAL = 150;
const MARGIN = 4;
/** Enough to find a map's extent. */
const SAMPLED_POINTS = 20_000;

function pointsOf(ring: number[]): Point[] {
  return Array.from({ length: ring.length / 2 }, (_, i) => [ring[2 * i], ring[2 * i + 1]]);
}

function fitted(outlines: Outline[]): [GeoProjection, width: number, height: number] {
  const rings = outlines.flatMap((outline) => outline.rings);
  const stride = Math.ceil(rings.reduce((sum, ring) => sum + ring.length / 2, 0) / SAMPLED_POINTS);
  const coordinates = rings.flatMap((ring) => pointsOf(ring).filter((_, i) => i % stride === 0));
  const points: MultiPoint = { type: 'MultiPoint', coordinates };
  const [[west, south], [east, north]] = geoBounds(points);
  const span = (east - west + 360) % 360 || 360;
  const projection =
    span > WIDEST_LOCAL
      ? geoNaturalEarth1()
      : geoAzimuthalEqualArea().rotate([-west - span / 2, -(south + north) / 2]);
  projection.fitSize([MAP_WIDTH, MAP_HEIGHT], points);
  const [[left, top], [right, bottom]] = geoPath(projection).pointRadius(0).bounds(points);
  const [x, y] = projection.translate();
  projection.translate([x - left + MARGIN, y - top + MARGIN]);
  return [projection, right - left + 2 * MARGIN, bottom - top + 2 * MARGIN];
}

/** Undefined if none of the regions is on it. */
export async function drawOwnMap(
  outlines: Outline[],
  regions: readonly Series[],
): Promise<Geography | undefined> {
  const names = matchOutlines(outlines, regions);
  const parents = new Set(regions.map(({ parent }) => parent));
  const isPart = parents.size === 1 && !parents.has(undefined);
  // Blank areas go underneath, as they may be larger regions. One parent's regions leave out those of others.
  const drawn = outlines
    .map((outline, i) => ({ outline, region: names[i] }))
    .filter(({ outline, region }) => region || !isPart || parents.has(outline.within))
    .sort((a, b) => Number(Boolean(a.region)) - Number(Boolean(b.region)));
  if (!drawn.at(-1)?.region) return undefined;
  const [projection, width, height] = fitted(drawn.map(({ outline }) => outline));
  const shapes = await inSheets(drawn, ({ outline, region }): Shape => {
    const rings = outline.rings.map((ring) => pointsOf(ring).map((point) => projection(point) as Point));
    const longest = greatest(rings, (ring) => ring.length) ?? [];
    return {
      path: rings
        .map((ring) => `M${ring.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join('L')}Z`)
        .join(''),
      centre: [mean(longest, ([x]) => x) ?? 0, mean(longest, ([, y]) => y) ?? 0],
      region,
    };
  });
  return shapes && { width, height, ...shapes };
}
