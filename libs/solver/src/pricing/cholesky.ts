/**
 * Solves matrix × x = values in place, for a positive definite matrix of which the lower triangle is given by
 * rows. It skips each row's leading zeros, so a band costs little. Returns the multiplications that it made.
 */
export function solveByCholesky(matrix: Float64Array, values: Float64Array): number {
  const size = values.length;
  const firstColumn = new Int32Array(size);
  let work = 0;
  for (let row = 0; row < size; row++) {
    const own = row * size;
    let first = 0;
    while (first < row && matrix[own + first] === 0) first++;
    firstColumn[row] = first;
    for (let column = first; column <= row; column++) {
      const other = column * size;
      const from = Math.max(first, firstColumn[column]);
      const rest = matrix[own + column] - dot(matrix, own + from, matrix, other + from, column - from);
      // Rounding can leave a pivot at or below 0; an infinite one holds its unknown at 0.
      if (column === row) matrix[own + row] = rest > 0 ? Math.sqrt(rest) : Infinity;
      else matrix[own + column] = rest / matrix[other + column];
      work += column - from;
    }
    values[row] = (values[row] - dot(matrix, own + first, values, first, row - first)) / matrix[own + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    const value = (values[row] /= matrix[row * size + row]);
    for (let column = firstColumn[row]; column < row; column++)
      values[column] -= matrix[row * size + column] * value;
  }
  return work;
}

/** Four sums at once, as one alone would wait on each addition. */
export function dot(a: Float64Array, aFrom: number, b: Float64Array, bFrom: number, count: number): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let at = 0;
  for (; at + 3 < count; at += 4) {
    first += a[aFrom + at] * b[bFrom + at];
    second += a[aFrom + at + 1] * b[bFrom + at + 1];
    third += a[aFrom + at + 2] * b[bFrom + at + 2];
    fourth += a[aFrom + at + 3] * b[bFrom + at + 3];
  }
  for (; at < count; at++) first += a[aFrom + at] * b[bFrom + at];
  return first + second + third + fourth;
}
