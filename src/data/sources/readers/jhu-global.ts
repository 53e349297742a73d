import { CASES } from '../../measures';
import type { Series } from '../../series';
import type { Contents } from '../contents';
import type { Download, Downloads } from '../files';
import { readPlaces } from '../jhu-places';
import { newCounts, readTotals, type Totals } from '../jhu-totals';
import { byName, dailyCases } from '../reports';

const COUNTRY = 'Country/Region';

/** Provinces and overseas territories are summed into their country. */
export function read(downloads: Downloads): Contents {
  const totalsIn = (file?: Download): Totals | undefined =>
    readTotals(file, [COUNTRY], (row) => [row.text(COUNTRY)]);
  const cases = totalsIn(downloads.cases) as Totals;
  const deaths = totalsIn(downloads.deaths);
  const recovered = totalsIn(downloads.recovered);
  recovered?.byRegion.forEach(markDiscontinued);
  const { countries } = readPlaces(downloads);
  const { grid } = cases;

  const regions = [...cases.byRegion.keys()].map((region): Series => {
    const place = countries.get(region);
    return {
      region,
      // Ships and the Olympic Games are listed among the countries, without a population.
      level: place && !place.population ? 'region' : 'country',
      ...place,
      ...dailyCases(
        { start: grid.start, fromCumulative: true },
        newCounts(cases, region, grid) as Float64Array,
        newCounts(deaths, region, grid),
        newCounts(recovered, region, grid),
      ),
    };
  });
  return {
    measure: CASES,
    dated: true,
    disease: 'covid-19',
    defaultRegion: 'Italy',
    regions: regions.sort(byName),
  };
}

/** Once it stopped counting a country's recoveries, the publisher wrote zeros. */
function markDiscontinued(totals: Float64Array): void {
  const first = totals.findIndex((total) => total > 0);
  for (let i = first; i >= 0 && i < totals.length; i++) if (totals[i] === 0) totals[i] = Number.NaN;
}
