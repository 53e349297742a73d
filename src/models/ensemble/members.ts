import { sum } from '../../stats/summary';
import { FEATURE_COUNT, UNSEASONAL_COUNT } from './features';
import type { MEMBER_NAMES } from './info';
import type { Regression } from './regression';

export const SKILL = { memory: 0.92, sharpness: 10 };

interface Member {
  parameter: keyof typeof MEMBER_NAMES;
  firstWeight: number;
  /** What it cannot do without. */
  needs?: 'seasons' | 'indicator';
  /** Of the first features. The indicator's member uses them for a region that has none. */
  coefficients(regression: Regression): Float64Array;
}

export const MEMBERS: readonly Member[] = [
  {
    parameter: 'typicalWeight',
    firstWeight: 1,

    coefficients: ({ typical }) => typical.subarray(0, UNSEASONAL_COUNT),
  },
  {
    parameter: 'learntWeight',
    firstWeight: 1,

    coefficients: (regression) => regression.learnt(UNSEASONAL_COUNT),
  },
  {
    parameter: 'typicalSeasonalWeight',
    firstWeight: 1,
    needs: 'seasons',
    coefficients: ({ typical }) => typical,
  },
  {
    parameter: 'learntSeasonalWeight',
    firstWeight: 1,
    needs: 'seasons',
    coefficients: (regression) => regression.learnt(FEATURE_COUNT),
  },
  { parameter: 'flatWeight', firstWeight: 0.1, coefficients: () => new Float64Array(0) },
  {
    parameter: 'indicatorWeight',
    firstWeight: 8,
    needs: 'indicator',
    coefficients: ({ typical }) => typical,
  },
];

/** Weights fall off exponentially with each member's recent mean error, in units of the forecast's spread. */
export function memberWeights(
  errors: Float64Array,
  has: { seasons: boolean; indicator: boolean },
): Float64Array {
  const least = Math.min(...errors);
  const weights = Float64Array.from(MEMBERS, ({ firstWeight, needs }, k) =>
    needs && !has[needs] ? 0 : firstWeight * Math.exp(-SKILL.sharpness * (errors[k] - least)),
  );
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
