import { min, rollup } from 'd3-array';
import { iso31661Alpha2ToNumeric, iso31661Alpha3ToAlpha2 } from 'iso-3166';
import { fold } from '../../data/import/cells/text';
import type { Series } from '../../data/series';
import { US_STATES } from '../../data/sources/us-states';

export type Atlas = 'countries' | 'states' | 'counties';

/** A shape of an atlas. */
export interface Place {
  code: string;
  name: string;
}

/** Without codes, this share of the names must be in an atlas, and this many, before it is taken as their map. */
const NAMED_SHARE = 0.6;
const FEWEST_NAMED = 5;

/** Usual names, and those of the WHO and the UN, that the world atlas spells otherwise. */
const COUNTRY_SPELLINGS = new Map([
  ['us', 'united states of america'],
  ['usa', 'united states of america'],
  ['united states', 'united states of america'],
  ['uk', 'united kingdom'],
  ['korea, south', 'south korea'],
  ['czech republic', 'czechia'],
  ['north macedonia', 'macedonia'],
  ['bosnia and herzegovina', 'bosnia and herz.'],
  ['dominican republic', 'dominican rep.'],
  ['central african republic', 'central african rep.'],
  ['democratic republic of the congo', 'dem. rep. congo'],
  ['congo (kinshasa)', 'dem. rep. congo'],
  ['congo (brazzaville)', 'congo'],
  ['equatorial guinea', 'eq. guinea'],
  ['south sudan', 's. sudan'],
  ['brunei darussalam', 'brunei'],
  ["democratic people's republic of korea", 'north korea'],
  ['falkland islands', 'falkland is.'],
  ["lao people's democratic republic", 'laos'],
  ['occupied palestinian territory', 'palestine'],
  ['republic of korea', 'south korea'],
  ['republic of moldova', 'moldova'],
  ['russian federation', 'russia'],
  ['solomon islands', 'solomon is.'],
  ['state of palestine', 'palestine'],
  ['syrian arab republic', 'syria'],
  ['turkiye', 'turkey'],
  ['united kingdom of great britain and northern ireland', 'united kingdom'],
  ['united republic of tanzania', 'tanzania'],
  ['viet nam', 'vietnam'],
  ['western sahara', 'w. sahara'],
  ['burma', 'myanmar'],
  ['taiwan*', 'taiwan'],
]);

/** Without accents, an article, or what follows the name in brackets: "Iran (Islamic Republic of)" is Iran. */
function countryKey(name: string): string {
  const plain = fold(name).replaceAll('’', "'").replace(/^the /, '');
  const short = plain.replace(/ ?[([].*|, including .*/, '');
  return COUNTRY_SPELLINGS.get(plain) ?? COUNTRY_SPELLINGS.get(short) ?? short;
}

/** ISO 3166 in two or three letters, and Eurostat's code for Greece. */
function countryCode(name: string): string | undefined {
  if (!/^[A-Z]{2,3}$/i.test(name)) return undefined;
  const code = name.toUpperCase().replace(/^EL$/, 'GR');
  return iso31661Alpha2ToNumeric[iso31661Alpha3ToAlpha2[code] ?? code];
}

export function hasPlanningRegions(regions: readonly Series[]): boolean {
  return regions.some((series) => (series.counties?.[0]?.code ?? countyCode(series))?.startsWith('091'));
}

function stateCode(name: string): string | undefined {
  const wanted = name.toLowerCase();
  return US_STATES.find((state) => [state.name, state.postal].some((known) => known.toLowerCase() === wanted))
    ?.fips;
}

function countyCode({ code, region }: Series): string | undefined {
  return [code, region].find((text) => text && /^\d{5}$/.test(text));
}

const countyKey = (state: string, name: string): string =>
  `${state} ${fold(name)
    .replace(/ (county|parish|borough|census area)$|[^a-z]/g, '')
    .replace(/^saint/, 'st')}`;

/** For a county without a code, whose state is known. */
function countyName({ region, parent = '' }: Series): string | undefined {
  const state = stateCode(parent);
  return state && countyKey(state, region.replace(`, ${parent}`, ''));
}

/** A city that shares its name with a county, such as St. Louis, has the higher code. */
function countyKeysOf(places: readonly Place[]): string[] {
  const keys = places.map(({ code, name }) => countyKey(code.slice(0, 2), name));
  const lowest = rollup(
    keys.keys(),
    (same) => min(same, (i) => places[i].code),
    (i) => keys[i],
  );
  return keys.map((key, i) => (lowest.get(key) === places[i].code ? key : `${key}city`));
}

function enough(found: number, regions: readonly Series[]): boolean {
  return found >= FEWEST_NAMED && found >= NAMED_SHARE * regions.length;
}

/** The only atlas that could hold these regions. */
export function chooseAtlas(regions: readonly Series[]): Atlas | undefined {
  const isCounty = (series: Series): unknown =>
    series.level === 'county' ? (countyCode(series) ?? countyName(series)) : series.code?.length === 5;
  if (regions.some((series) => series.counties || isCounty(series))) return 'counties';
  if (regions.length < FEWEST_NAMED) return undefined;
  const states = regions
    .slice(0, 100)
    .filter(({ region, level }) => level !== 'country' && stateCode(region));
  return enough(states.length, regions) ? 'states' : 'countries';
}

/** For each place, the region that it shows. Undefined if too few regions are in the atlas. */
export function matchPlaces(
  atlas: Atlas,
  regions: readonly Series[],
  places: readonly Place[],
): (string | undefined)[] | undefined {
  const byKey = new Map<string | undefined, string>();
  for (const series of regions) {
    const { region, code, level } = series;
    for (const county of series.counties ?? []) byKey.set(county.code, region);
    if (atlas !== 'countries')
      byKey.set(atlas === 'states' ? stateCode(region) : (countyCode(series) ?? countyName(series)), region);
    else {
      byKey.set(countryKey(region), region);
      // Codes of districts, such as BE and NW, are countries' too.
      if (level === 'country') byKey.set(code ?? countryCode(region), region);
      else if (region.length === 3) byKey.set(countryCode(region), region);
    }
  }
  const keys = atlas === 'counties' ? countyKeysOf(places) : places.map(({ name }) => fold(name));
  const cityAt = (i: number): string | undefined =>
    byKey.has(`${keys[i]}city`) && !keys.includes(`${keys[i]}city`) ? byKey.get(`${keys[i]}city`) : undefined;
  const names = places.map(({ code }, i) => byKey.get(code) ?? byKey.get(keys[i]) ?? cityAt(i));
  const found = names.filter((name) => name !== undefined).length;
  // A health district may be named like a county.
  const least = regions.some((series) => series.counties ?? countyCode(series))
    ? 1
    : NAMED_SHARE * regions.length;
  return enough(found, regions) || (atlas === 'counties' && found >= least) ? names : undefined;
}
