import type { Day } from '../../days';
import { LEVEL_NAMES, type Measure, type Measured } from '../../measures';
import type { Series } from '../../series';
import type { Contents } from '../contents';
import { type Download, type Downloads, FileFault } from '../files';
import { dayIn, eachGroup, numberIn, type Wanted } from '../parquet-table';
import { byName, entryOf, type Grid, gridOver } from '../reports';
import { thresholdsBehind } from '../thresholds';
import { US_STATES } from '../us-states';

const share = (name: string, disease: Measure['disease']): Measure => ({
  name,
  disease,
  kind: 'share',
  unit: '%',
});

/** By the file's word for each. */
const MEASURES = Object.entries({
  influenza: share('influenza visits', 'influenza'),
  covid: share('COVID-19 visits', 'covid-19'),
  rsv: share('RSV visits', 'rsv'),
  ari: share('respiratory visits', 'custom'),
});

const COLUMNS: Record<string, Wanted> = {
  weeks: { names: ['week_end'] },
  states: { names: ['geography'] },
  counties: { names: ['county'] },
  areas: { names: ['hsa'] },
  codes: { names: ['fips'], optional: true },
  ...Object.fromEntries(
    MEASURES.flatMap(([word], m) => [
      [word, { names: [`percent_visits_${word}`], optional: m > 0 }],
      [`${word}Levels`, { names: [`${word}_threshold_classification`], optional: true }],
    ]),
  ),
};

/** The file has a number, often 0, even where it says this. */
const NOT_REPORTED = ['data unavailable', 'limited data'];
const WHOLE = 'All';
const NATION = 'United States';

/**
 * Where visits arrive without diagnoses, every share is next to nothing, and the file does not say so. It shows in that
 * of all respiratory illness, against the nation's: a gap begins below the first ratio, and ends at the second.
 */
const UNCODED = { begins: 0.25, ends: 0.5 };
const RESPIRATORY_AT = 2 * MEASURES.findIndex(([word]) => word === 'ari');

interface Place {
  state: string;
  area: string;
  /** With the last week in which each belonged to it. */
  counties: Map<string, { code: string; until: Day }>;
  /** For each week, each measure's value and level in turn. */
  weeks: Map<Day, number[]>;
}

async function readPlaces(file: Download): Promise<Place[]> {
  const states = new Map<unknown, Map<unknown, Place>>();
  const known = new Map<unknown, number | undefined>();
  const levelOf = (cell: unknown): number => {
    const label = String(cell).toLowerCase();
    return NOT_REPORTED.includes(label) ? Number.NaN : (LEVEL_NAMES as readonly string[]).indexOf(label);
  };
  await eachGroup(file, COLUMNS, (columns, length) => {
    const pairs = MEASURES.map(([word]) => [columns[word], columns[`${word}Levels`]]);
    for (let i = 0; i < length; i++) {
      const [state, area, county] = [columns.states[i], columns.areas[i], String(columns.counties[i])];
      if (typeof state !== 'string' || typeof area !== 'string' || (area === WHOLE) !== (county === WHOLE))
        continue;
      const areas = entryOf(states, state, () => new Map<unknown, Place>());
      const place = entryOf(areas, area, () => ({ state, area, counties: new Map(), weeks: new Map() }));
      const week = dayIn(file, columns.weeks[i]);
      const member = place.counties.get(county);
      if (member) member.until = Math.max(member.until, week);
      else if (area !== WHOLE)
        place.counties.set(county, { code: String(columns.codes[i] ?? '').padStart(5, '0'), until: week });
      // The counties of an area repeat its values.
      if (place.weeks.has(week)) continue;
      const row = pairs.flatMap(([values, labels]) => {
        const level = entryOf(known, labels[i], () => levelOf(labels[i])) as number;
        return [Number.isNaN(level) ? level : numberIn(file, values[i]), level];
      });
      place.weeks.set(week, row);
    }
  });
  return [...states.values()].flatMap((areas) => [...areas.values()]);
}

/** Where areas have been redrawn or renamed, a county leads to its latest. */
function dropFormerCounties(places: Place[]): void {
  const latest = new Map<string, Day>();
  const members = places.flatMap(({ state, counties }) =>
    [...counties].map(([county, { until }]) => ({ counties, county, until, key: `${county}, ${state}` })),
  );
  for (const { key, until } of members) latest.set(key, Math.max(until, latest.get(key) ?? until));
  for (const { counties, county, key, until } of members)
    if (until !== latest.get(key)) counties.delete(county);
}

function blankUncodedWeeks(places: Place[]): void {
  const nation = places.find(({ state }) => state === NATION)?.weeks;
  for (const { weeks } of places) {
    let isUncoded = false;
    for (const [week, row] of [...weeks].sort(([a], [b]) => a - b)) {
      const ratio = row[RESPIRATORY_AT] / (nation?.get(week)?.[RESPIRATORY_AT] ?? Number.NaN);
      if (Number.isNaN(ratio)) continue;
      isUncoded = ratio < (isUncoded ? UNCODED.ends : UNCODED.begins);
      if (isUncoded) row.fill(Number.NaN);
    }
  }
}

function measuredIn({ weeks }: Place, { start, length }: Grid): Measured[] {
  const column = (at: number): Float64Array =>
    Float64Array.from({ length }, (_, i) => weeks.get(start + 7 * i)?.[at] ?? Number.NaN);
  return MEASURES.map(([, measure], m) => {
    const values = column(2 * m);
    return {
      measure,
      start,
      values,
      fromCumulative: false,
      thresholds: thresholdsBehind(values, column(2 * m + 1)),
    };
  });
}

/** "Harris (Houston), TX - Fort Bend, TX" becomes "Harris (Houston) and Fort Bend, Texas". */
function identityOf({
  state,
  area,
  counties,
}: Place): Pick<Series, 'region' | 'level' | 'code' | 'parent' | 'counties'> {
  if (state === NATION) return { region: 'US', level: 'country', code: 'US' };
  if (area === WHOLE)
    return { region: state, level: 'state', code: US_STATES.find(({ name }) => name === state)?.fips };
  return {
    region: `${area.replace(/, [A-Z]{2}\b/g, '').replaceAll(' - ', ' and ')}, ${state}`,
    level: 'region',
    parent: state,
    counties: [...counties].map(([county, { code }]) => ({ name: `${county}, ${state}`, code })),
  };
}

/** The nation, the states, and their health service areas. */
export async function read(downloads: Downloads): Promise<Contents> {
  const file = downloads.visits as Download;
  const places = await readPlaces(file);
  dropFormerCounties(places);
  blankUncodedWeeks(places);
  const regions = places.flatMap((place): Series[] => {
    const [own, ...rest] = measuredIn(place, gridOver(place.weeks.keys(), 7));
    const others = rest.filter(({ values }) => values.some((value) => value >= 0));
    return own.values.some((value) => value >= 0) ? [{ ...identityOf(place), ...own, step: 7, others }] : [];
  });
  if (regions.length === 0) throw new FileFault(file, 'has no data');
  const rank = ({ level }: Series): number => ['country', 'state', 'region'].indexOf(level);
  regions.sort((a, b) => rank(a) - rank(b) || byName(a, b));
  const [[, measure]] = MEASURES;
  return {
    measure,
    dated: true,
    disease: 'influenza',
    climate: 'north',
    defaultRegion: regions[0].region,
    regions,
  };
}
