import type { Series } from '../series';
import { totalOf } from '../sum-series';

/** By state: the rows that report for several counties, whose own rows then stay at zero. */
const DISTRICTS = {
  Utah: {
    'Bear River': ['Box Elder', 'Cache', 'Rich'],
    'Central Utah': ['Juab', 'Millard', 'Piute', 'Sanpete', 'Sevier', 'Wayne'],
    'Southeast Utah': ['Carbon', 'Emery', 'Grand'],
    'Southwest Utah': ['Beaver', 'Garfield', 'Iron', 'Kane', 'Washington'],
    TriCounty: ['Daggett', 'Duchesne', 'Uintah'],
    'Weber-Morgan': ['Morgan', 'Weber'],
  },
  Massachusetts: { 'Dukes and Nantucket': ['Dukes', 'Nantucket'] },
  'New York': { 'New York': ['Bronx', 'Kings', 'Queens', 'Richmond'] },
};

/** A county's zeros are no count, so its name and outline lead to the district that has its cases. */
export function withDistricts(regions: Series[]): Series[] {
  const byName = new Map(regions.map((series) => [series.region, series]));
  for (const [state, districts] of Object.entries(DISTRICTS)) {
    for (const [name, counties] of Object.entries(districts)) {
      const district = byName.get(`${name}, ${state}`);
      const members = counties
        .flatMap((county) => byName.get(`${county}, ${state}`) ?? [])
        .filter(({ values }) => totalOf(values) === 0);
      if (!district || members.length === 0) continue;
      const all = district.code ? [district, ...members] : members;
      district.counties = all.map(({ region, code = '' }) => ({ name: region, code }));
      district.population ??= members.reduce((sum, { population = 0 }) => sum + population, 0) || undefined;
      for (const { region } of members) byName.delete(region);
    }
  }
  return [...byName.values()];
}
