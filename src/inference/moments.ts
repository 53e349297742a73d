/** Running mean and covariance of a vector (Welford's method). */
export class Moments {
  count = 0;
  readonly mean: Float64Array;
  private readonly squares: Float64Array;
  private readonly deviation: Float64Array;

  /** With `dense` false, only the variances are kept. */
  constructor(
    readonly dimension: number,
    readonly dense: boolean,
  ) {
    this.mean = new Float64Array(dimension);
    this.deviation = new Float64Array(dimension);
    this.squares = new Float64Array(dense ? dimension * dimension : dimension);
  }

  add(value: Float64Array): void {
    const { mean, deviation, squares, dimension } = this;
    const share = 1 / ++this.count;
    const weight = 1 - share;
    for (let i = 0; i < dimension; i++) {
      deviation[i] = value[i] - mean[i];
      mean[i] += deviation[i] * share;
      if (!this.dense) squares[i] += weight * deviation[i] * deviation[i];
      else for (let j = 0; j <= i; j++) squares[i * dimension + j] += weight * deviation[i] * deviation[j];
    }
  }

  /** The lower triangle by rows if dense, else the diagonal. */
  covariance(): Float64Array {
    return this.squares.map((value) => value / Math.max(1, this.count - 1));
  }
}
