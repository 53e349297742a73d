/** Solves at this bandwidth are the samplers' hottest loops, and are written out. */
const UNROLLED = 3;

/**
 * A symmetric positive definite matrix that is banded except for its last few rows, with its Cholesky
 * factor computed in place. Factoring and solving take time linear in the number of banded rows.
 */
export class BorderedBand {
  readonly size: number;
  /** Entry (i, i − lag) is at `i * (bandwidth + 1) + lag`. Once factored, the diagonal holds reciprocals. */
  readonly band: Float64Array;
  /** Entry (banded + r, j), for j ≤ banded + r, is at `r * size + j`. */
  readonly border: Float64Array;

  constructor(
    readonly banded: number,
    readonly bandwidth: number,
    readonly borderRows = 0,
  ) {
    this.size = banded + borderRows;
    this.band = new Float64Array(banded * (bandwidth + 1));
    this.border = new Float64Array(borderRows * this.size);
  }

  clear(): void {
    this.band.fill(0);
    this.border.fill(0);
  }

  /** Adds to entry (row, column) and its mirror image. Needs row ≥ column. */
  add(row: number, column: number, value: number): void {
    if (row < this.banded) this.band[row * (this.bandwidth + 1) + row - column] += value;
    else this.border[(row - this.banded) * this.size + column] += value;
  }

  /** Adds weight · v vᵀ, for a vector that has `values` at the ascending `indices`. */
  addOuter(indices: readonly number[], values: readonly number[], weight = 1): void {
    const { band, border, banded, bandwidth, size } = this;
    for (let i = 0; i < indices.length; i++) {
      const row = indices[i];
      const scaled = weight * values[i];
      if (row < banded)
        for (let j = 0, at = row * (bandwidth + 2); j <= i; j++) band[at - indices[j]] += scaled * values[j];
      else
        for (let j = 0, at = (row - banded) * size; j <= i; j++)
          border[at + indices[j]] += scaled * values[j];
    }
  }

  /** Replaces A with L, where A = L Lᵀ. Returns log det L, which is NaN if A is not positive definite. */
  factor(): number {
    const { border, banded, size } = this;
    let logDeterminant = this.factorBand();
    if (Number.isNaN(logDeterminant)) return logDeterminant;
    for (let r = 0; r < this.borderRows; r++) {
      const row = r * size;
      this.solveBand(border, row);
      for (let s = 0; s <= r; s++) {
        const above = s * size;
        const column = banded + s;
        const value = border[row + column] - dot(border, row, border, above, column);
        if (s < r) border[row + column] = value / border[above + column];
        else if (value > 0) border[row + column] = Math.sqrt(value);
        else return Number.NaN;
      }
      logDeterminant += Math.log(border[row + banded + r]);
    }
    return logDeterminant;
  }

  /** Overwrites b with L⁻¹ b. */
  solveLower(b: Float64Array): void {
    const { border, banded, size } = this;
    this.solveBand(b, 0);
    for (let i = banded; i < size; i++) {
      const row = (i - banded) * size;
      b[i] = (b[i] - dot(border, row, b, 0, i)) / border[row + i];
    }
  }

  /** Overwrites b with L⁻ᵀ b. For standard normal b, the result has precision A. */
  solveLowerTransposed(b: Float64Array): void {
    const { band, border, banded, bandwidth, size } = this;
    for (let i = size - 1; i >= banded; i--) {
      const row = (i - banded) * size;
      const value = b[i] / border[row + i];
      b[i] = value;
      for (let k = 0; k < i; k++) b[k] -= border[row + k] * value;
    }
    if (bandwidth === UNROLLED) {
      // Each solved value is taken off the three rows above it, which wait in registers.
      let oneUp = 0;
      let twoUp = 0;
      let threeUp = 0;
      for (let i = banded - 1, row = 4 * i; i >= 0; i--, row -= 4) {
        const value = (b[i] - oneUp) * band[row];
        b[i] = value;
        oneUp = twoUp + band[row + 1] * value;
        twoUp = threeUp + band[row + 2] * value;
        threeUp = band[row + 3] * value;
      }
      return;
    }
    const stride = bandwidth + 1;
    for (let i = banded - 1; i >= 0; i--) {
      const reach = Math.min(bandwidth, banded - 1 - i);
      let value = b[i];
      for (let lag = reach; lag > 0; lag--) value -= band[(i + lag) * stride + lag] * b[i + lag];
      b[i] = value * band[i * stride];
    }
  }

  /** Overwrites b with Lᵀ b. */
  multiplyLowerTransposed(b: Float64Array): void {
    const { band, border, banded, bandwidth, size } = this;
    const stride = bandwidth + 1;
    for (let i = 0; i < size; i++) {
      let value = i < banded ? b[i] / band[i * stride] : 0;
      for (let lag = Math.min(bandwidth, banded - 1 - i); lag > 0; lag--) {
        value += band[(i + lag) * stride + lag] * b[i + lag];
      }
      for (let k = Math.max(i, banded); k < size; k++) value += border[(k - banded) * size + i] * b[k];
      b[i] = value;
    }
  }

  private factorBand(): number {
    let logDeterminant = 0;
    let product = 1;
    for (let i = 0; i < this.banded; i++) {
      const pivot = this.bandwidth === UNROLLED ? this.factorRow(i) : this.factorColumn(i);
      if (!(pivot > 0)) return Number.NaN;
      product *= pivot;
      if (product > 1e150 || product < 1e-150) {
        logDeterminant += Math.log(product);
        product = 1;
      }
    }
    return 0.5 * (logDeterminant + Math.log(product));
  }

  /** Like `factorColumn`, it returns the square of L's diagonal entry. */
  private factorRow(i: number): number {
    const { band } = this;
    const row = 4 * i;
    const three = i > 2 ? band[row + 3] * band[row - 12] : 0;
    const two = i > 1 ? (band[row + 2] - three * band[row - 7]) * band[row - 8] : 0;
    const one = i > 0 ? (band[row + 1] - three * band[row - 2] - two * band[row - 3]) * band[row - 4] : 0;
    const pivot = band[row] - three * three - two * two - one * one;
    band[row + 3] = three;
    band[row + 2] = two;
    band[row + 1] = one;
    band[row] = 1 / Math.sqrt(pivot);
    return pivot;
  }

  /** A column's entries do not wait for each other, as a row's do. Two share each pass over the pivot's row. */
  private factorColumn(i: number): number {
    const { band, banded, bandwidth } = this;
    const row = i * (bandwidth + 1);
    const reach = Math.min(i, bandwidth);
    let pivot = band[row];
    for (let k = 1; k <= reach; k++) pivot -= band[row + k] * band[row + k];
    const inverse = 1 / Math.sqrt(pivot);
    band[row] = inverse;
    const rowsBelow = Math.min(bandwidth, banded - 1 - i);
    for (let lag = 1; lag <= rowsBelow; lag += 2) {
      const first = row + lag * (bandwidth + 2);
      const second = lag < rowsBelow ? first + bandwidth + 2 : first;
      const shared = Math.min(reach, bandwidth - lag - 1);
      let upper = band[first];
      let lower = band[second];
      for (let k = 1; k <= shared; k++) {
        upper -= band[first + k] * band[row + k];
        lower -= band[second + k] * band[row + k];
      }
      if (shared < reach && lag < bandwidth) upper -= band[first + shared + 1] * band[row + shared + 1];
      band[second] = lower * inverse;
      band[first] = upper * inverse;
    }
    return pivot;
  }

  private solveBand(b: Float64Array, offset: number): void {
    const { band, banded, bandwidth } = this;
    if (bandwidth === UNROLLED) {
      let oneBack = 0;
      let twoBack = 0;
      let threeBack = 0;
      for (let i = offset, row = 0; i < offset + banded; i++, row += 4) {
        const known = b[i] - band[row + 3] * threeBack - band[row + 2] * twoBack;
        threeBack = twoBack;
        twoBack = oneBack;
        oneBack = (known - band[row + 1] * oneBack) * band[row];
        b[i] = oneBack;
      }
      return;
    }
    const stride = bandwidth + 1;
    for (let i = 0; i < banded; i++) {
      const row = i * stride;
      let value = b[offset + i];
      for (let lag = Math.min(i, bandwidth); lag > 0; lag--) value -= band[row + lag] * b[offset + i - lag];
      b[offset + i] = value * band[row];
    }
  }
}

/** Two running sums, so that each addition need not wait for the one before. */
function dot(a: Float64Array, aStart: number, b: Float64Array, bStart: number, count: number): number {
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < count; k += 2) {
    even += a[aStart + k] * b[bStart + k];
    odd += a[aStart + k + 1] * b[bStart + k + 1];
  }
  return even + odd + (k < count ? a[aStart + k] * b[bStart + k] : 0);
}
