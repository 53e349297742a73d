import { sum } from '../../stats/summary';
import { FEATURE_COUNT, UNSEASONAL_COUNT } from './features';
import type { Regression } from './regression';

export const SKILL = { memory: 0.92, sharpness: 10 };

interface Member {
  /** The name of its weight among the model's parameters. */
  parameter: string;
  firstWeight: number;
  seasonal: boolean;
  coefficients(regression: Regression): Float64Array;
}

export const MEMBERS: readonly Member[] = [
  {
    parameter: 'typicalWeight',
    firstWeight: 1,
    seasonal: false,
    coefficients: ({ typical }) => typical.subarray(0, UNSEASONAL_COUNT),
  },
  {
    parameter: 'learntWeight',
    firstWeight: 1,
    seasonal: false,
    coefficients: (regression) => regression.learnt(UNSEASONAL_COUNT),
  },
  {
    parameter: 'typicalSeasonalWeight',
    firstWeight: 1,
    seasonal: true,
    coefficients: ({ typical }) => typical,
  },
  {
    parameter: 'learntSeasonalWeight',
    firstWeight: 1,
    seasonal: true,
    coefficients: (regression) => regression.learnt(FEATURE_COUNT),
  },
  { parameter: 'flatWeight', firstWeight: 0.1, seasonal: false, coefficients: () => new Float64Array(0) },
];

/** Weights fall off exponentially with each member's recent mean error, in units of the forecast's spread. */
export function memberWeights(errors: Float64Array, hasSeasons: boolean): Float64Array {
  const least = Math.min(...errors);
  const weights = Float64Array.from(MEMBERS, ({ firstWeight, seasonal }, k) =>
    seasonal && !hasSeasons ? 0 : firstWeight * Math.exp(-SKILL.sharpness * (errors[k] - least)),
  );
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
