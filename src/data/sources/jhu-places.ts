import type { Downloads } from './files';
import { eachRow } from './table';

interface Place {
  population?: number;
  /** ISO 3166 numeric, of the country. */
  code?: string;
}

/** Johns Hopkins' lookup table, by name. */
export function readPlaces(downloads: Downloads): Record<'countries' | 'states', Map<string, Place>> {
  const countries = new Map<string, Place>();
  const states = new Map<string, Place>();
  eachRow(downloads.places, ['Country_Region', 'Province_State', 'Admin2', 'Population'], (row) => {
    if (row.text('Admin2')) return;
    const country = row.text('Country_Region');
    const province = row.text('Province_State');
    const place = {
      population: row.positive('Population'),
      code: row.positive('code3')?.toString().padStart(3, '0'),
    };
    if (!province) countries.set(country, place);
    else if (country === 'US') states.set(province, place);
  });
  return { countries, states };
}
