// Dense symmetric matrices, stored by rows. Only the lower triangle is read or written.

/** Overwrites A with L, where A = L Lᵀ. False if A is not positive definite. */
export function choleskyInPlace(matrix: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let value = matrix[i * size + j];
      for (let k = 0; k < j; k++) value -= matrix[i * size + k] * matrix[j * size + k];
      if (j < i) matrix[i * size + j] = value / matrix[j * size + j];
      else if (value > 0) matrix[i * size + i] = Math.sqrt(value);
      else return false;
    }
  }
  return true;
}

/** Overwrites b with L⁻¹ b. */
export function solveLower(factor: Float64Array, size: number, b: Float64Array): void {
  for (let i = 0; i < size; i++) {
    let value = b[i];
    for (let k = 0; k < i; k++) value -= factor[i * size + k] * b[k];
    b[i] = value / factor[i * size + i];
  }
}

/** Overwrites b with L⁻ᵀ b. */
export function solveLowerTransposed(factor: Float64Array, size: number, b: Float64Array): void {
  for (let i = size - 1; i >= 0; i--) {
    let value = b[i];
    for (let k = i + 1; k < size; k++) value -= factor[k * size + i] * b[k];
    b[i] = value / factor[i * size + i];
  }
}

/** Overwrites b with L b. */
export function multiplyLower(factor: Float64Array, size: number, b: Float64Array): void {
  for (let i = size - 1; i >= 0; i--) {
    let value = 0;
    for (let k = 0; k <= i; k++) value += factor[i * size + k] * b[k];
    b[i] = value;
  }
}

/** Overwrites b with Lᵀ b. */
export function multiplyLowerTransposed(factor: Float64Array, size: number, b: Float64Array): void {
  for (let i = 0; i < size; i++) {
    let value = 0;
    for (let k = i; k < size; k++) value += factor[k * size + i] * b[k];
    b[i] = value;
  }
}
