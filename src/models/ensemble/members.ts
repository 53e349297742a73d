import { UNSEASONAL_COUNT } from './features';
import type { MEMBER_NAMES } from './info';
import type { Regression } from './regression';

export const SKILL = { memory: 0.92, sharpness: 10 };

interface Member {
  parameter: keyof typeof MEMBER_NAMES;
  firstWeight: number;
  /** What it cannot do without. */
  needs?: 'seasons' | 'indicator';
  /** Of the first features, as a view that follows the regression's learning. The indicator's member uses them for a region that has none. */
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
    coefficients: ({ learntUnseasonal }) => learntUnseasonal.subarray(0, UNSEASONAL_COUNT),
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
    coefficients: ({ learnt }) => learnt,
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
export function weighMembers(
  errors: Float64Array,
  has: { seasons: boolean; indicator: boolean },
  weights: Float64Array,
): void {
  let total = 0;
  for (let m = 0; m < MEMBERS.length; m++) {
    const { firstWeight, needs } = MEMBERS[m];
    weights[m] = needs && !has[needs] ? 0 : firstWeight * Math.exp(-SKILL.sharpness * errors[m]);
    total += weights[m];
  }
  for (let m = 0; m < MEMBERS.length; m++) weights[m] /= total;
}
