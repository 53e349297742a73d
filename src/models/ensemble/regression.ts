import { choleskyInPlace, solveLower, solveLowerTransposed } from '../../stats/cholesky';
import { FEATURE_COUNT, FEATURES, UNSEASONAL_COUNT } from './features';

/** The share of its evidence that is kept from one week to the next. */
const MEMORY = 0.995;

/** The features and then the growth, padded to an even number. */
const COLUMNS = 2 * Math.ceil((FEATURE_COUNT + 1) / 2);

/** Growth over one horizon as a Bayesian linear regression on the features, learnt as outcomes arrive. */
export class Regression {
  /** The coefficients before any learning. */
  readonly typical: Float64Array;
  /** The posterior means, with the seasonal features and without. They change in place. */
  readonly learnt: Float64Array;
  readonly learntUnseasonal: Float64Array;
  private readonly priorPrecision: Float64Array;
  /** The weighted sums of products of all the columns, in the lower triangle. */
  private readonly products = new Float64Array(COLUMNS * COLUMNS);
  private readonly factor = new Float64Array(FEATURE_COUNT * FEATURE_COUNT);
  /** This week's outcomes, column after column, each row times the root of its weight. */
  private readonly columns: Float64Array;
  private rows = 0;

  constructor(
    weeksAhead: number,
    private readonly regions: number,
  ) {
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
    this.learnt = this.typical.slice();
    this.learntUnseasonal = this.typical.slice();
    this.columns = new Float64Array(COLUMNS * regions);
  }

  /** It counts from `endWeek` on. */
  add(features: Float64Array, at: number, growth: number, weight: number): void {
    const { columns, regions } = this;
    const row = this.rows++;
    const root = Math.sqrt(weight);
    for (let f = 0; f < FEATURE_COUNT; f++) columns[f * regions + row] = root * features[at + f];
    columns[FEATURE_COUNT * regions + row] = root * growth;
  }

  endWeek(): void {
    this.takeInRows();
    const { products, factor, priorPrecision, typical, learnt, learntUnseasonal } = this;
    for (let f = 0; f < FEATURE_COUNT; f++) {
      for (let g = 0; g <= f; g++) factor[f * FEATURE_COUNT + g] = products[f * COLUMNS + g];
      factor[f * FEATURE_COUNT + f] += priorPrecision[f];
      learnt[f] = products[FEATURE_COUNT * COLUMNS + f] + priorPrecision[f] * typical[f];
    }
    choleskyInPlace(factor, FEATURE_COUNT);
    solveLower(factor, FEATURE_COUNT, learnt);
    // The factor for the first features alone is a corner of this one.
    for (let f = 0; f < FEATURE_COUNT; f++) learntUnseasonal[f] = f < UNSEASONAL_COUNT ? learnt[f] : 0;
    solveLowerTransposed(factor, FEATURE_COUNT, learnt);
    solveLowerTransposed(factor, FEATURE_COUNT, learntUnseasonal);
  }

  /** Two columns by two, so that four sums share each pass over the rows. */
  private takeInRows(): void {
    const { columns, products, regions, rows } = this;
    for (let f = 0; f < COLUMNS; f += 2) {
      for (let g = 0; g <= f; g += 2) {
        const at = f * COLUMNS + g;
        let sum00 = MEMORY * products[at];
        let sum01 = MEMORY * products[at + 1];
        let sum10 = MEMORY * products[at + COLUMNS];
        let sum11 = MEMORY * products[at + COLUMNS + 1];
        for (let i = f * regions, j = g * regions, end = i + rows; i < end; i++, j++) {
          const f0 = columns[i];
          const f1 = columns[i + regions];
          const g0 = columns[j];
          const g1 = columns[j + regions];
          sum00 += f0 * g0;
          sum01 += f0 * g1;
          sum10 += f1 * g0;
          sum11 += f1 * g1;
        }
        products[at] = sum00;
        products[at + 1] = sum01;
        products[at + COLUMNS] = sum10;
        products[at + COLUMNS + 1] = sum11;
      }
    }
    this.rows = 0;
  }
}
