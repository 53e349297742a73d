import { greatest } from 'd3-array';
import { matchOutlines } from '../../outlines';
import { regionFinder } from '../../region-finder';
import type { Outline, Series } from '../../series';
import { type Decisions, listed, quoted, ReadError } from '../decisions';
import { grouped } from '../limits';
import { type Area, readAreas } from './features';
import { thinned } from './thin';

const MOST_PROPERTIES = 200;
const MOST_MISSES = 100;

type Naming = Pick<Outline, 'name' | 'within'>;

/** The larger regions, and those inside them, which may share their names. */
function tiersOf(regions: readonly Series[]): Series[][] {
  const tiers = [regions.filter(({ parent }) => !parent), regions.filter(({ parent }) => parent)];
  return tiers.filter((tier) => tier.length > 0);
}

/** The larger region of each area, from the property that names one most often. */
function parentsOf(areas: Area[], properties: string[], [tops, inner]: Series[][]): (string | undefined)[] {
  if (!inner) return [];
  const find = regionFinder(tops);
  const found = properties.map((property) =>
    areas.map(({ labels }) => find(labels.get(property) ?? '')?.region),
  );
  return greatest(found, (parents) => parents.filter(Boolean).length) ?? [];
}

function noteMisses(namings: Naming[], tiers: Series[][], decisions: Decisions): void {
  const matches = tiers.map((tier) => matchOutlines(namings, tier));
  const found = matches.map((names) => new Set(names.filter(Boolean)));
  const most = Math.max(...found.map(({ size }) => size));
  const shown = tiers.flatMap((tier, i) =>
    found[i].size === most || found[i].size > tier.length / 2
      ? tier.map(({ region }) => ({ region, isFound: found[i].has(region) }))
      : [],
  );
  const missed = shown.filter(({ isFound }) => !isFound).map(({ region }) => quoted(region));
  const unused = namings.filter((_, k) => !matches.some((names) => names[k])).map(({ name }) => quoted(name));
  decisions.note(
    `The map shows ${grouped(shown.length - missed.length)} of ${grouped(shown.length)} regions.${missed.length > 0 ? ` It has no area for ${listed(missed, 'or', MOST_MISSES)}.` : ''}`,
    missed.length > 0 ? 'map-property' : undefined,
  );
  if (unused.length > 0) decisions.note(`These areas have no data, and stay blank: ${listed(unused)}.`);
}

/** The outlines of a GeoJSON or TopoJSON file. Of its properties, only the one that names the regions is kept. */
export function readMap(bytes: Uint8Array, regions: readonly Series[], decisions: Decisions): Outline[] {
  const areas = readAreas(bytes);
  const properties = [...new Set(areas.flatMap(({ labels }) => [...labels.keys()]))].slice(
    0,
    MOST_PROPERTIES,
  );
  if (properties.length === 0) throw new ReadError('The map’s areas have no names or codes.', 'map-property');
  const tiers = tiersOf(regions);
  const parents = parentsOf(areas, properties, tiers);
  const namedBy = (property: string): Naming[] =>
    areas.map(({ labels }, k) => ({ name: labels.get(property) ?? '', within: parents[k] }));
  const matched = (namings: Naming[]): Set<string | undefined> =>
    new Set(tiers.flatMap((tier) => matchOutlines(namings, tier)).filter(Boolean));
  const example = (property: string): string =>
    quoted(namedBy(property).find(({ name }) => name)?.name ?? '');

  const property = decisions.settle(
    'map-property',
    greatest(properties, (each) => matched(namedBy(each)).size) as string,
    properties.map((value) => ({ value, label: `${value}, such as ${example(value)}` })),
  );
  const namings = namedBy(property);
  if (matched(namings).size === 0) {
    const offered = listed(properties.map((each) => `${quoted(each)} (${example(each)})`));
    throw new ReadError(
      `No area is named like a region of the data, such as ${quoted((tiers.at(-1) as Series[])[0].region)}${decisions.options['map-property'] ? `, by ${quoted(property)}` : ''}. The map’s properties are ${offered}.`,
      'map-property',
    );
  }
  const isUsed = (layer: number): boolean =>
    matched(namings.filter((_, k) => areas[k].layer === layer)).size > 0;
  const layers = new Set([...new Set(areas.map(({ layer }) => layer))].filter(isUsed));
  const isKept = (_: unknown, k: number): boolean => layers.has(areas[k].layer);
  const kept = namings.filter(isKept);
  noteMisses(kept, tiers, decisions);
  return thinned(areas.filter(isKept)).map((rings, k) => ({ ...kept[k], rings }));
}
