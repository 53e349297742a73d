import { CASES } from '../../measures';
import type { Series } from '../../series';
import type { Contents } from '../contents';
import type { Downloads } from '../files';
import { withDistricts } from '../jhu-districts';
import { newCounts, readTotals, type Totals } from '../jhu-totals';
import { byName, dailyCases } from '../reports';
import { readStateFacts } from '../state-facts';
import type { Row } from '../table';

const COLUMNS = ['Province_State', 'Admin2', 'FIPS'];

interface County {
  parent: string;
  code?: string;
  population?: number;
}

/** The states, then the counties. Rows such as "Unassigned" count towards their state only. */
export function read(downloads: Downloads): Contents {
  const counties = new Map<string, County>();
  const regionsOf = (row: Row): string[] => {
    const state = row.text('Province_State');
    const name = row.text('Admin2');
    if (!name || /^(Unassigned$|Out of )/.test(name)) return [state];
    const region = `${name}, ${state}`;
    // The deaths file gives the population that the row covers: all of New York City, in early versions.
    const population = row.positive('Population');
    counties.set(region, {
      parent: state,
      code: row.positive('FIPS')?.toString().padStart(5, '0'),
      population,
    });
    return [state, region];
  };
  const cases = readTotals(downloads.cases, COLUMNS, regionsOf) as Totals;
  const deaths = readTotals(downloads.deaths, COLUMNS, regionsOf);
  const describeState = readStateFacts(downloads);
  const { grid } = cases;

  const regions = [...cases.byRegion.keys()].map((region): Series => {
    const counts = dailyCases(
      { start: grid.start, fromCumulative: true },
      newCounts(cases, region, grid) as Float64Array,
      newCounts(deaths, region, grid),
    );
    const county = counties.get(region);
    if (!county) return { ...describeState(region, grid.start), ...counts };
    const { interventions } = describeState(county.parent, grid.start);
    return { region, level: 'county', ...county, interventions, ...counts };
  });
  regions.sort((a, b) => Number(a.level === 'county') - Number(b.level === 'county') || byName(a, b));
  return {
    measure: CASES,
    dated: true,
    disease: 'covid-19',
    defaultRegion: 'Illinois',
    regions: withDistricts(regions),
  };
}
