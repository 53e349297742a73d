import { greatest } from 'd3-array';
import {
  type GeoProjection,
  geoAlbersUsa,
  geoArea,
  geoAzimuthalEqualArea,
  geoCentroid,
  geoNaturalEarth1,
  geoPath,
} from 'd3-geo';
import type { Feature, FeatureCollection, Polygon } from 'geojson';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import countiesUrl from 'us-atlas/counties-10m.json?url';
import statesUrl from 'us-atlas/states-10m.json?url';
import worldUrl from 'world-atlas/countries-110m.json?url';
import type { Series } from '../data/series';
import { US_STATES } from '../data/sources/us-states';
import { type Atlas, chooseAtlas, matchPlaces, type Place } from './places';

/** Shapes are drawn in a box no larger than these, and scaled to the page. */
const MAP_WIDTH = 975;
const US_HEIGHT = 610;
const WORLD_HEIGHT = 460;
const STATE_HEIGHT = 700;
const TAG_AREA = 1800;
/** The centres of Florida and Louisiana are on their coasts, so their tags move east or west. */
const TAG_SHIFTS: Record<string, number> = { FL: 15, LA: -10 };
const ANTARCTICA = '010';

/** Shapes are projected, and later drawn, this many at a time, so that the page never stalls. */
const SHEET_SIZE = 100;

export interface Shape {
  path: string;
  centre: [number, number];
  /** Absent for land that is in no region of the data. */
  region?: string;
  /** A state's postal code, where it has room for one. */
  tag?: string;
}

export interface Geography {
  width: number;
  height: number;
  sheets: Shape[][];
  byRegion: Map<string, Shape>;
  /** State lines, over counties. */
  borders?: string;
}

type Atlases = Topology<Record<Atlas, GeometryCollection<{ name: string }>>>;

const URLS: Record<Atlas, string> = { countries: worldUrl, states: statesUrl, counties: countiesUrl };

function rest(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** The largest part, so that the centre of Michigan or France is on its land. */
function mainland(outline: Feature): Feature | Polygon {
  if (outline.geometry?.type !== 'MultiPolygon') return outline;
  const parts = outline.geometry.coordinates.map(
    (coordinates): Polygon => ({ type: 'Polygon', coordinates }),
  );
  return greatest(parts, (part) => geoArea(part)) ?? outline;
}

/** One state upright and as large as will fit. */
function stateProjection(counties: Feature[]): [GeoProjection, width: number, height: number] {
  const state: FeatureCollection = { type: 'FeatureCollection', features: counties };
  const [longitude, latitude] = geoCentroid(state);
  const projection = geoAzimuthalEqualArea()
    .rotate([-longitude, -latitude])
    .fitSize([MAP_WIDTH, STATE_HEIGHT], state);
  const [[left, top], [right, bottom]] = geoPath(projection).bounds(state);
  const size: [number, number] = [right - left, bottom - top];
  return [projection.fitSize(size, state), ...size];
}

function wholeProjection(atlas: Atlas): [GeoProjection, width: number, height: number] {
  return atlas === 'countries'
    ? [
        geoNaturalEarth1()
          .rotate([-11, 0])
          .scale(188)
          .translate([MAP_WIDTH / 2, 262]),
        MAP_WIDTH,
        WORLD_HEIGHT,
      ]
    : [
        geoAlbersUsa()
          .scale(1280)
          .translate([MAP_WIDTH / 2 + 10, US_HEIGHT / 2]),
        MAP_WIDTH,
        US_HEIGHT,
      ];
}

/** The map of these regions, or undefined if they are not countries, US states or US counties. */
export async function loadGeography(regions: readonly Series[]): Promise<Geography | undefined> {
  const atlas = chooseAtlas(regions);
  if (!atlas) return undefined;
  const response = await fetch(URLS[atlas]);
  if (!response.ok) throw new Error(`The map did not download (status ${response.status}).`);
  const topology: Atlases = await response.json();
  await rest();
  const all = topology.objects[atlas].geometries.filter(({ id }) => id !== ANTARCTICA);
  const placeOf = ({ id, properties }: (typeof all)[number]): Place => ({
    code: String(id),
    name: (properties as { name: string }).name,
  });
  const names = matchPlaces(atlas, regions, all.map(placeOf));
  if (!names) return undefined;

  const stateOf = (index: number): string => String(all[index].id).slice(0, 2);
  const states = new Set([...all.keys()].filter((index) => names[index]).map(stateOf));
  const oneState = atlas === 'counties' && states.size === 1;
  const drawn = [...all.keys()].filter((index) => !oneState || states.has(stateOf(index)));
  const featureOf = (index: number): Feature => feature(topology, all[index]) as Feature;
  const [projection, width, height] = oneState
    ? stateProjection(drawn.map(featureOf))
    : wholeProjection(atlas);
  const draw = geoPath(projection).digits(1);

  const sheets: Shape[][] = [];
  for (let first = 0; first < drawn.length; first += SHEET_SIZE) {
    await rest();
    sheets.push(
      drawn.slice(first, first + SHEET_SIZE).flatMap((index) => {
        const outline = featureOf(index);
        const path = draw(outline);
        const roomy = atlas === 'states' && draw.area(outline) > TAG_AREA;
        const tag = roomy ? US_STATES.find(({ fips }) => fips === outline.id)?.postal : undefined;
        const [x, y] = draw.centroid(mainland(outline));
        const centre: Shape['centre'] = [x + (TAG_SHIFTS[tag ?? ''] ?? 0), y];
        return path ? [{ path, centre, region: names[index], tag }] : [];
      }),
    );
  }
  await rest();
  const lines =
    atlas === 'counties' && !oneState && mesh(topology, topology.objects.states, (a, b) => a !== b);
  await rest();
  const borders = lines ? draw(lines) : null;
  const byRegion = new Map(
    sheets.flat().flatMap((shape) => (shape.region ? [[shape.region, shape] as const] : [])),
  );
  return byRegion.size > 0 ? { width, height, sheets, byRegion, borders: borders ?? undefined } : undefined;
}
