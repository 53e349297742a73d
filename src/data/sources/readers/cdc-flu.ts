import type { Day } from '../../days';
import { ADMISSIONS, type Measure } from '../../measures';
import { type History, hubContents, locationCode } from '../cdc-hub';
import type { Contents } from '../contents';
import type { Download, Downloads } from '../files';
import { settlerFor } from '../repeats';
import { entryOf } from '../reports';
import { eachRow } from '../table';

/** The file has no past versions. The profile is that of 2024–25, from `npm run learn-priors`. */
const FLU_ADMISSIONS: Measure = {
  ...ADMISSIONS,
  usualRevisions: { up: [0.089, 0.03, 0.02, 0.017], down: [0.01, 0.009, 0.006, 0.004], variation: 1 },
};

function readTarget(file: Download | undefined): Map<string, History> {
  const locations = new Map<string, History & { populationDay: Day }>();
  if (!file) return locations;
  const settled = settlerFor(file);
  let firstWeek: Day | undefined;
  eachRow(file, ['location', 'value'], (row) => {
    const location = entryOf(locations, locationCode(row.text('location')), () => ({
      latest: new Map(),
      populationDay: 0,
    }));
    const day = row.day(row.header.includes('target_end_date') ? 'target_end_date' : 'date');
    firstWeek ??= day;
    if ((day - firstWeek) % 7 !== 0) throw row.fault('ends on another weekday than the first');
    const value = settled(location.latest.get(day), row.number('value'));
    location.latest.set(day, value);
    // The rate per 100,000 gives back the population that the hub used that week.
    const rate = row.positive('weekly_rate');
    if (rate && value > 0 && day > location.populationDay)
      Object.assign(location, { population: Math.round((value / rate) * 1e5), populationDay: day });
  });
  return locations;
}

export function read(downloads: Downloads): Contents {
  const [admissions, visits] = [downloads.admissions, downloads.visits].map(readTarget);
  const hub = { name: 'flu', disease: 'influenza', admissions, visits, measure: FLU_ADMISSIONS } as const;
  return hubContents(downloads, downloads.admissions as Download, hub);
}
