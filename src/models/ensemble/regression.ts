import { choleskyInPlace, solveLower, solveLowerTransposed } from '../../stats/cholesky';
import { FEATURE_COUNT, FEATURES } from './features';

/** The share of its evidence that is kept from one week to the next. */
const MEMORY = 0.995;

/** Growth over one horizon as a Bayesian linear regression on the features, learnt as outcomes arrive. */
export class Regression {
  /** The coefficients before any learning. */
  readonly typical: Float64Array;
  private readonly priorPrecision: Float64Array;
  private readonly squares = new Float64Array(FEATURE_COUNT * FEATURE_COUNT);
  private readonly products = new Float64Array(FEATURE_COUNT);

  constructor(weeksAhead: number) {
    const priors = Object.values(FEATURES);
    this.typical = Float64Array.from(priors, ({ effect, fade }) => {
      let total = 0;
      // What was seen over a month is not trusted to go on undiminished for two.
      for (let week = 0; week < weeksAhead; week++)
        total += effect * fade ** week * 0.8 ** Math.max(0, week - 3);
      return total;
    });
    this.priorPrecision = Float64Array.from(
      priors,
      ({ doubt, fade }) => (doubt * (fade === 0 ? 1 : weeksAhead ** 0.8)) ** -2,
    );
  }

  /** Call it once a week. */
  forget(): void {
    for (const sums of [this.squares, this.products]) {
      for (let k = 0; k < sums.length; k++) sums[k] *= MEMORY;
    }
  }

  add(features: Float64Array, at: number, growth: number, weight: number): void {
    const { squares, products } = this;
    for (let f = 0; f < FEATURE_COUNT; f++) {
      const weighted = weight * features[at + f];
      if (weighted === 0) continue;
      products[f] += weighted * growth;
      for (let g = 0; g <= f; g++) squares[f * FEATURE_COUNT + g] += weighted * features[at + g];
    }
  }

  /** The posterior mean, using the first `count` features. */
  learnt(count: number): Float64Array {
    const { squares, products, priorPrecision, typical } = this;
    const precision = new Float64Array(count * count);
    const coefficients = new Float64Array(count);
    for (let f = 0; f < count; f++) {
      for (let g = 0; g <= f; g++) precision[f * count + g] = squares[f * FEATURE_COUNT + g];
      precision[f * count + f] += priorPrecision[f];
      coefficients[f] = products[f] + priorPrecision[f] * typical[f];
    }
    choleskyInPlace(precision, count);
    solveLower(precision, count, coefficients);
    solveLowerTransposed(precision, count, coefficients);
    return coefficients;
  }
}
