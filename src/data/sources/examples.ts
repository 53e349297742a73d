import type { Disease } from '../diseases';
import { CASES } from '../measures';
import type { Series } from '../series';
import type { Contents } from './contents';
import { paperScenarios } from './paper-scenarios';
import { dailyCases } from './reports';

// Daily counts by symptom onset, as shipped with the R package EpiEstim.
const BALTIMORE = [
  5, 1, 6, 15, 2, 3, 8, 7, 2, 15, 4, 17, 4, 10, 31, 11, 13, 36, 13, 33, 17, 15, 32, 27, 70, 58, 32, 69, 54,
  80, 405, 192, 243, 204, 280, 229, 304, 265, 196, 372, 158, 222, 141, 172, 553, 148, 95, 144, 85, 143, 87,
  73, 70, 62, 116, 44, 38, 60, 45, 60, 27, 51, 34, 22, 16, 11, 18, 11, 10, 8, 13, 3, 3, 6, 6, 13, 5, 6, 6, 5,
  5, 1, 2, 2, 3, 8, 4, 1, 2, 3, 1, 0,
];
const HONG_KONG = [
  1, 0, 0, 1, 0, 0, 2, 0, 2, 2, 1, 1, 1, 0, 0, 0, 4, 1, 2, 4, 13, 23, 35, 26, 12, 17, 19, 17, 28, 23, 27, 27,
  11, 21, 21, 25, 31, 103, 96, 69, 58, 48, 33, 25, 43, 37, 30, 29, 28, 34, 34, 32, 24, 17, 16, 23, 18, 15, 11,
  19, 16, 9, 17, 14, 6, 4, 8, 9, 11, 11, 11, 6, 13, 3, 8, 2, 4, 4, 6, 4, 5, 4, 8, 2, 3, 2, 5, 3, 3, 4, 3, 1,
  2, 0, 1, 3, 3, 1, 1, 1, 1, 1, 1, 1, 0, 2, 0,
];

function outbreak(region: string, disease: Disease, credit: string, counts: number[]): Series {
  return {
    region,
    level: 'region',
    disease,
    credit,
    ...dailyCases({ start: 1, fromCumulative: false }, Float64Array.from(counts)),
  };
}

/** Outbreaks whose days are numbered and not dated. */
export function examples(): Contents {
  const regions = [
    outbreak(
      'Baltimore 1918',
      'influenza',
      'Frost and Sydenstricker (1919), Public Health Reports 34',
      BALTIMORE,
    ),
    outbreak('Hong Kong 2003', 'sars', 'Cori et al. (2009), PLoS Computational Biology 5(8)', HONG_KONG),
    ...paperScenarios(),
  ];
  return { measure: CASES, dated: false, disease: 'covid-19', defaultRegion: regions[0].region, regions };
}
