/** Two smooth functions of one variable that cost less together than apart. */
export interface Curves {
  /** Writes both values at `x` into `out`. */
  evaluate(x: number, out: Float64Array): void;
}

/** Gives curves that may stand in for `exact`, a sum over about `terms` terms. */
export type Approximator = (exact: Curves, terms: number) => Curves;

/** In a log density, this moves no probability by more than a few millionths of itself. */
export const TOLERANCE = 1e-6;

const NODES = 8;
const CELLS = 256;
/** A cell that a chain only brushes is cheaper left exact. */
const VISITS_BEFORE_FITTING = 3;
const FITTED = 254;
const REJECTED = 255;
/** An interpolant errs most where T₈ peaks. These are its peaks at the ends, middle and quarters. */
const CHECKS = [-1, -Math.SQRT1_2, 0, Math.SQRT1_2, 1];

/**
 * Piecewise Chebyshev interpolation. Each cell of a grid is fitted once a chain has come to it, and
 * checked against the exact curves. Off the grid, and in a cell that fails, those are used instead.
 */
export class Interpolant implements Curves {
  /** For each cell, its visits so far, or FITTED or REJECTED. */
  private readonly status = new Uint8Array(CELLS);
  /** For each cell and degree, one coefficient for each curve. */
  private readonly coefficients = new Float64Array(CELLS * NODES * 2);
  /** T_degree(node), at [node · NODES + degree]. */
  private readonly basis = Float64Array.from({ length: NODES * NODES }, (_, i) =>
    Math.cos((Math.PI * (i % NODES) * (Math.floor(i / NODES) + 0.5)) / NODES),
  );
  private exact: Curves = { evaluate() {} };
  private width = 0.5;

  /** Starts afresh on other curves, in the same memory. */
  reset(exact: Curves, terms: number): this {
    this.exact = exact;
    // The error grows with the number of terms, and with the width to the power NODES.
    this.width = Math.max(terms, 10) ** (-1 / NODES);
    this.status.fill(0);
    return this;
  }

  evaluate(x: number, out: Float64Array): void {
    const position = x / this.width + CELLS / 2;
    const cell = position > 0 && position < CELLS ? position | 0 : -1;
    if (cell >= 0 && (this.status[cell] === FITTED || this.visit(cell, out))) {
      this.clenshaw(cell, 2 * (position - cell) - 1, out);
    } else this.exact.evaluate(x, out);
  }

  /** Says whether the cell is now fitted. */
  private visit(cell: number, scratch: Float64Array): boolean {
    const { status } = this;
    if (status[cell] === REJECTED || status[cell]++ < VISITS_BEFORE_FITTING) return false;
    status[cell] = this.fit(cell, scratch) ? FITTED : REJECTED;
    return status[cell] === FITTED;
  }

  private fit(cell: number, values: Float64Array): boolean {
    const { basis, coefficients, exact, width } = this;
    const middle = (cell + 0.5 - CELLS / 2) * width;
    const start = cell * NODES * 2;
    coefficients.fill(0, start, start + NODES * 2);
    for (let node = 0; node < NODES; node++) {
      exact.evaluate(middle + (basis[node * NODES + 1] * width) / 2, values);
      for (let degree = 0; degree < NODES; degree++) {
        const weight = (basis[node * NODES + degree] * (degree === 0 ? 1 : 2)) / NODES;
        coefficients[start + 2 * degree] += weight * values[0];
        coefficients[start + 2 * degree + 1] += weight * values[1];
      }
    }
    return CHECKS.every((t) => {
      this.clenshaw(cell, t, values);
      const first = values[0];
      const second = values[1];
      exact.evaluate(middle + (t * width) / 2, values);
      // Half, to leave room for the peaks that are not checked.
      return Math.abs(first - values[0]) + Math.abs(second - values[1]) < TOLERANCE / 2;
    });
  }

  private clenshaw(cell: number, t: number, out: Float64Array): void {
    const { coefficients } = this;
    const start = cell * NODES * 2;
    const twice = 2 * t;
    let first = 0;
    let second = 0;
    let firstBefore = 0;
    let secondBefore = 0;
    for (let at = start + 2 * (NODES - 1); at > start; at -= 2) {
      const nextFirst = coefficients[at] - firstBefore + twice * first;
      const nextSecond = coefficients[at + 1] - secondBefore + twice * second;
      firstBefore = first;
      secondBefore = second;
      first = nextFirst;
      second = nextSecond;
    }
    out[0] = coefficients[start] - firstBefore + t * first;
    out[1] = coefficients[start + 1] - secondBefore + t * second;
  }
}
