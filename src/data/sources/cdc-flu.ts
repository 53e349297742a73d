import type { Day } from '../days';
import { admissionsContents, type Location } from './cdc-admissions';
import type { Contents } from './contents';
import { type Downloads, FILES } from './files';
import { entryOf } from './reports';
import { eachRow } from './table';

export function readCdcFlu(downloads: Downloads): Contents {
  const locations = new Map<string, Location & { populationDay: Day }>();
  eachRow(downloads, FILES.fluAdmissions, ['location', 'value'], (row) => {
    const location = entryOf(locations, row.text('location'), () => ({
      admissions: new Map(),
      populationDay: 0,
    }));
    const day = row.day(row.text('date') ? 'date' : 'target_end_date');
    const admissions = row.number('value');
    location.admissions.set(day, admissions);
    // The rate per 100,000 gives back the population that the hub used that week.
    const rate = row.positive('weekly_rate');
    if (rate && admissions > 0 && day > location.populationDay) {
      Object.assign(location, { population: Math.round((admissions / rate) * 1e5), populationDay: day });
    }
  });
  return admissionsContents(downloads, 'influenza', locations);
}
