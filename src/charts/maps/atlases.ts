import { greatest } from 'd3-array';
import {
  type GeoProjection,
  geoAlbersUsa,
  geoArea,
  geoAzimuthalEqualArea,
  geoBounds,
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
import type { Series } from '../../data/series';
import { US_STATES } from '../../data/sources/us-states';
import connecticutUrl from './connecticut.json?url';
import { type Atlas, chooseAtlas, hasPlanningRegions, matchPlaces, type Place } from './places';
import { type Geography, inSheets, MAP_HEIGHT, MAP_WIDTH, rest, type Shape } from './shapes';

const US_HEIGHT = 610;
const WORLD_HEIGHT = 460;
const TAG_AREA = 1800;
/** The centres of Florida and Louisiana are on their coasts, so their tags move east or west. */
const TAG_SHIFTS: Record<string, number> = { FL: 15, LA: -10 };
const CLOSE_UP_DEGREES = 90;
const ANTARCTICA = '010';

type Atlases = Topology<Record<Atlas, GeometryCollection<{ name: string }>>>;

const URLS: Record<Atlas, string> = { countries: worldUrl, states: statesUrl, counties: countiesUrl };

/** The largest part, so that the centre of Michigan or France is on its land. */
function mainland(outline: Feature): Feature {
  if (outline.geometry?.type !== 'MultiPolygon') return outline;
  const parts = outline.geometry.coordinates.map(
    (coordinates): Polygon => ({ type: 'Polygon', coordinates }),
  );
  return { ...outline, geometry: greatest(parts, (part) => geoArea(part)) ?? outline.geometry };
}

/** Countries that would be a small corner of the world's map. */
function isCompact(features: Feature[]): boolean {
  const [[west, south], [east, north]] = geoBounds({ type: 'FeatureCollection', features });
  return (east - west + 360) % 360 < CLOSE_UP_DEGREES && north - south < CLOSE_UP_DEGREES;
}

/** Upright and as large as will fit. */
function closeProjection(features: Feature[]): [GeoProjection, width: number, height: number] {
  const whole: FeatureCollection = { type: 'FeatureCollection', features };
  const [longitude, latitude] = geoCentroid(whole);
  const projection = geoAzimuthalEqualArea()
    .rotate([-longitude, -latitude])
    .fitSize([MAP_WIDTH, MAP_HEIGHT], whole);
  const [[left, top], [right, bottom]] = geoPath(projection).bounds(whole);
  const size: [number, number] = [right - left, bottom - top];
  return [
    projection.fitSize(size, whole).clipExtent([
      [-1, -1],
      [size[0] + 1, size[1] + 1],
    ]),
    ...size,
  ];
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

async function fetched<Content>(url: string): Promise<Content> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The map did not download (status ${response.status}).`);
  return response.json();
}

/** An atlas's shape, which is decoded only if it is drawn. */
interface Area extends Place {
  outline(): Feature;
}

async function areasOf(atlas: Atlas, topology: Atlases, regions: readonly Series[]): Promise<Area[]> {
  const area = (
    { id, properties }: Pick<Feature, 'id'> & { properties?: object | null },
    outline: () => Feature,
  ): Area => ({
    code: String(id),
    name: (properties as { name: string }).name,
    outline,
  });
  const areas = topology.objects[atlas].geometries
    .filter(({ id }) => id !== ANTARCTICA)
    .map((geometry) => area(geometry, () => feature(topology, geometry) as Feature));
  if (atlas !== 'counties' || !hasPlanningRegions(regions)) return areas;
  // The Census Bureau's 2023 outlines. They replaced Connecticut's counties in 2022.
  const newer = await fetched<Feature[]>(connecticutUrl);
  return [
    ...areas.filter(({ code }) => !code.startsWith('09')),
    ...newer.map((each) => area(each, () => each)),
  ];
}

/** The built-in map of these regions, or undefined if they are not countries, US states or US counties. */
export async function loadAtlas(regions: readonly Series[]): Promise<Geography | undefined> {
  const atlas = chooseAtlas(regions);
  if (!atlas) return undefined;
  const topology = await fetched<Atlases>(URLS[atlas]);
  await rest();
  const all = await areasOf(atlas, topology, regions);
  const names = matchPlaces(atlas, regions, all);
  if (!names) return undefined;

  const stateOf = (index: number): string => all[index].code.slice(0, 2);
  const states = new Set([...all.keys()].filter((index) => names[index]).map(stateOf));
  const oneState = atlas === 'counties' && states.size === 1;
  const drawn = [...all.keys()].filter((index) => !oneState || states.has(stateOf(index)));
  const shown = drawn.filter((index) => oneState || (atlas === 'countries' && names[index]));
  const closeUp = shown.map((index) => (oneState ? all[index].outline() : mainland(all[index].outline())));
  const [projection, width, height] =
    oneState || isCompact(closeUp) ? closeProjection(closeUp) : wholeProjection(atlas);
  const draw = geoPath(projection).digits(1);

  const shapes = await inSheets(drawn, (index): Shape | undefined => {
    const outline = all[index].outline();
    const path = draw(outline);
    const roomy = atlas === 'states' && draw.area(outline) > TAG_AREA;
    const tag = roomy ? US_STATES.find(({ fips }) => fips === outline.id)?.postal : undefined;
    const [x, y] = draw.centroid(mainland(outline));
    const centre: Shape['centre'] = [x + (TAG_SHIFTS[tag ?? ''] ?? 0), y];
    return path ? { path, centre, region: names[index], tag } : undefined;
  });
  await rest();
  const lines =
    atlas === 'counties' && !oneState && mesh(topology, topology.objects.states, (a, b) => a !== b);
  await rest();
  return shapes && { width, height, ...shapes, borders: (lines && draw(lines)) || undefined };
}
