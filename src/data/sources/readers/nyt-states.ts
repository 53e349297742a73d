import type { Day } from '../../days';
import { CASES } from '../../measures';
import type { Series } from '../../series';
import type { Contents } from '../contents';
import type { Downloads } from '../files';
import { byName, dailyCases, differences, entryOf, gridOver, onGrid } from '../reports';
import { readStateFacts } from '../state-facts';
import { eachRow } from '../table';

/** Each state's series begins on its first row. */
export function read(downloads: Downloads): Contents {
  const states = new Map<string, Record<'cases' | 'deaths', Map<Day, number>>>();
  eachRow(downloads.totals, ['date', 'state', 'cases', 'deaths'], (row) => {
    const totals = entryOf(states, row.text('state'), () => ({ cases: new Map(), deaths: new Map() }));
    const day = row.day('date');
    totals.cases.set(day, row.number('cases'));
    totals.deaths.set(day, row.number('deaths'));
  });
  const describeState = readStateFacts(downloads);

  const regions = [...states].map(([name, { cases, deaths }]): Series => {
    const grid = gridOver(cases.keys(), 1);
    return {
      ...describeState(name, grid.start),
      ...dailyCases(
        { start: grid.start, fromCumulative: true },
        differences(onGrid(cases, grid)),
        differences(onGrid(deaths, grid)),
      ),
    };
  });
  return {
    measure: CASES,
    dated: true,
    disease: 'covid-19',
    defaultRegion: 'New York',
    regions: regions.sort(byName),
  };
}
