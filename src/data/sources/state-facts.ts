import type { Day } from '../days';
import type { Series } from '../series';
import type { Downloads } from './files';
import { readPlaces } from './jhu-places';
import { eachRow } from './table';
import { US_STATES } from './us-states';

type Identity = Pick<Series, 'region' | 'level' | 'code' | 'population' | 'covariates' | 'interventions'>;

/** What is known of a state apart from its counts, given its name and the first day of its reports. */
export type DescribeState = (name: string, start: Day) => Identity;

/** Stay-at-home dates and covariates are those of Watson et al. (2021). */
export function readStateFacts(downloads: Downloads): DescribeState {
  const places = readPlaces(downloads).states;
  const orders = new Map<string, { day?: Day; population?: number }>();
  eachRow(downloads.stateOrders, ['stateAbbreviation', 'interventionDate'], (row) => {
    orders.set(row.text('stateAbbreviation'), {
      day: row.text('interventionDate') ? row.day('interventionDate') : undefined,
      population: row.positive('statePopulation'),
    });
  });
  const covariates = new Map<string, Record<string, number>>();
  eachRow(downloads.stateCovariates, ['location'], (row) => {
    const traits = row.header.filter((name) => name !== 'location' && !Number.isNaN(row.number(name)));
    covariates.set(row.text('location'), Object.fromEntries(traits.map((name) => [name, row.number(name)])));
  });

  return (name, start) => {
    const state = US_STATES.find((state) => state.name === name);
    // Cruise ships are listed among the states.
    if (!state) return { region: name, level: name === 'US' ? 'country' : 'region' };
    const { day, population } = orders.get(state.postal) ?? {};
    return {
      region: name,
      level: 'state',
      code: state.fips,
      population: places.get(name)?.population ?? population,
      covariates: covariates.get(state.postal),
      interventions: day !== undefined && day >= start ? [{ day, label: 'Stay-at-home order' }] : undefined,
    };
  };
}
