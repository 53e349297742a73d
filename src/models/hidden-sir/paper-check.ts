import { isoDay } from '../../data/days';

/** The validation of Huang et al. (2020), sections 1.1 and 3.4, and the p-value that they report for countries. */
export const PAPER_CHECK = {
  source: 'jhu-global',
  model: 'hidden-sir',
  from: isoDay('2020-03-30'),
  asOf: isoDay('2020-04-19'),
  horizon: 5,
  minimum: 50,
  countries: 104,
  trimmedP: 0.139,
} as const;
