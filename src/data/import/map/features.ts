import type { Feature, Geometry, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import { InputError } from '../../input-error';
import { grouped, LIMITS, megabytes } from '../limits';

/** A polygon of a map file, or several under one name. */
export interface Area {
  labels: Map<string, string>;
  rings: Position[][];
  /** Which of a TopoJSON file's objects it is in. */
  layer: number;
}

const NOT_A_MAP = 'It is JSON, but not a GeoJSON or TopoJSON map.';
const AS_DEGREES = 'Export it again in longitude and latitude (WGS 84, EPSG:4326).';

/** No table begins with a brace and a quote. */
export function isJsonObject(bytes: Uint8Array): boolean {
  return /^\s*\{\s*"/.test(new TextDecoder().decode(bytes.subarray(0, 200)));
}

function layersOf(bytes: Uint8Array): Feature[][] {
  if (bytes.length > LIMITS.mapBytes) {
    throw new InputError(
      `The map is ${megabytes(bytes.length)}, and the limit is ${megabytes(LIMITS.mapBytes)}. Simplify its outlines first.`,
    );
  }
  let parsed: { type?: unknown; features?: Feature[] };
  try {
    parsed = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new InputError('The file starts like a map, but is not complete JSON.');
  }
  if (parsed.type === 'Feature') return [[parsed as Feature]];
  if (parsed.type === 'FeatureCollection') return [parsed.features as Feature[]];
  if (parsed.type !== 'Topology') throw new InputError(NOT_A_MAP);
  const topology = parsed as Topology;
  return Object.values(topology.objects).map((object) => {
    const decoded = feature(topology, object);
    return 'features' in decoded ? decoded.features : [decoded];
  });
}

function ringsOf(geometry: Geometry | null | undefined): Position[][] {
  if (geometry?.type === 'Polygon') return geometry.coordinates;
  if (geometry?.type === 'MultiPolygon') return geometry.coordinates.flat();
  return geometry?.type === 'GeometryCollection' ? geometry.geometries.flatMap(ringsOf) : [];
}

function checkDegrees([x, y]: Position): void {
  if (!Number.isFinite(x) || !Number.isFinite(y)) throw new TypeError('not a position');
  if (Math.abs(x) <= 360 && Math.abs(y) <= 90.001) return;
  const swapped = Math.abs(x) <= 90 && Math.abs(y) <= 180;
  throw new InputError(
    swapped
      ? `The map has a latitude of ${y}, so it is projected or gives latitude first. ${AS_DEGREES}`
      : `The map is in projected coordinates, such as ${Math.round(x)}, ${Math.round(y)}. ${AS_DEGREES}`,
  );
}

function areaOf({ id, properties, geometry }: Feature, layer: number): Area {
  const labels = Object.entries({ id, ...properties }).flatMap(([property, value]): [string, string][] =>
    typeof value === 'string' || typeof value === 'number' ? [[property, String(value).trim()]] : [],
  );
  const rings = ringsOf(geometry).filter((ring) => ring.length >= 3);
  for (const ring of rings) ring.forEach(checkDegrees);
  return { labels: new Map(labels), rings, layer };
}

/** Points and lines are left out, as they are no regions and may be people's homes. */
export function readAreas(bytes: Uint8Array): Area[] {
  let areas: Area[];
  try {
    areas = layersOf(bytes).flatMap((features, layer) => features.map((each) => areaOf(each, layer)));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('The map is damaged: a shape or its coordinates are not as the format requires.');
  }
  areas = areas.filter(({ rings }) => rings.length > 0);
  if (areas.length === 0) throw new InputError('The map has no areas. Points and lines cannot show regions.');
  if (areas.length > LIMITS.mapAreas)
    throw new InputError(
      `The map has ${grouped(areas.length)} areas, and the limit is ${grouped(LIMITS.mapAreas)}.`,
    );
  return areas;
}
