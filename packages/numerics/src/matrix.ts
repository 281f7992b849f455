/** A small dense matrix, as rows. */
export type Matrix = number[][];

/**
 * `items.map(entry)` for numbers, and `rowsOf` for rows. Once compiled, `map` makes another kind of array,
 * and everything that had met the first kind is compiled again: for a search, that takes seconds.
 */
export function vectorOf<T>(items: readonly T[], entry: (item: T, i: number) => number): number[] {
  const vector: number[] = [];
  for (let i = 0; i < items.length; i++) vector.push(entry(items[i], i));
  return vector;
}

export function rowsOf(rows: Matrix, row: (from: number[]) => number[]): Matrix {
  const matrix: Matrix = [];
  for (const from of rows) matrix.push(row(from));
  return matrix;
}

export function squareMatrix(size: number, entry: (i: number, j: number) => number): Matrix {
  const rows: Matrix = [];
  for (let i = 0; i < size; i++) {
    const row: number[] = [];
    for (let j = 0; j < size; j++) row.push(entry(i, j));
    rows.push(row);
  }
  return rows;
}

export function dot(x: readonly number[], y: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** x + step · direction. */
export function along(x: readonly number[], direction: readonly number[], step: number): number[] {
  return vectorOf(x, (value, i) => value + step * direction[i]);
}

/** The lower triangle L with LLᵀ = matrix, or undefined if it is not positive definite. */
export function cholesky(matrix: Matrix): Matrix | undefined {
  const lower = squareMatrix(matrix.length, () => 0);
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      const rest = matrix[i][j] - dot(lower[i], lower[j]);
      if (i === j && !(rest > 0 && rest < Infinity)) return undefined;
      lower[i][j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
    }
  }
  return lower;
}

/** Eigenvalues and unit eigenvectors (as rows) of a symmetric matrix, by Jacobi rotations. */
export function eigen(matrix: Matrix): { values: number[]; vectors: Matrix } {
  const a = squareMatrix(matrix.length, (i, j) => matrix[i][j]);
  const vectors = squareMatrix(a.length, (i, j) => (i === j ? 1 : 0));
  for (let sweep = 0, rotated = true; rotated && sweep < 30; sweep++) {
    rotated = false;
    for (let p = 0; p < a.length; p++) {
      for (let q = 0; q < p; q++) {
        if (!(Math.abs(a[p][q]) > 1e-15 * Math.sqrt(Math.abs(a[p][p] * a[q][q])))) continue;
        rotated = true;
        const angle = Math.atan((2 * a[p][q]) / (a[p][p] - a[q][q])) / 2;
        const cos = Math.cos(angle);
        const sin = Math.sin(angle);
        for (const rows of [a, vectors]) {
          const first = rows[p];
          rows[p] = vectorOf(first, (x, i) => cos * x + sin * rows[q][i]);
          rows[q] = vectorOf(first, (x, i) => cos * rows[q][i] - sin * x);
        }
        for (const row of a) {
          const first = row[p];
          row[p] = cos * first + sin * row[q];
          row[q] = cos * row[q] - sin * first;
        }
        a[p][q] = 0;
        a[q][p] = 0;
      }
    }
  }
  return { values: vectorOf(a, (row, i) => row[i]), vectors };
}

/** The inverse of a symmetric positive definite matrix, or undefined if it is not one. */
export function invert(matrix: Matrix): Matrix | undefined {
  const { values, vectors } = eigen(matrix);
  if (!values.every((value) => value > 0)) return undefined;
  return squareMatrix(matrix.length, (i, j) =>
    values.reduce((sum, value, k) => sum + (vectors[k][i] * vectors[k][j]) / value, 0),
  );
}
