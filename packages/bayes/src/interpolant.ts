import { basisOf } from "./chebyshev.js";

/** Two smooth functions of one variable that cost less together than apart. */
export interface Curves {
  /** Writes both values at `x[0]` into `out`. */
  evaluate(x: Float64Array, out: Float64Array): void;
}

/** Gives curves that may stand in for `exact`, a sum over about `terms` terms. */
export type Approximator = (exact: Curves, terms: number) => Curves;

/** In a log density, this moves no probability by more than a few millionths of itself. */
export const TOLERANCE = 1e-6;

const NODES = 8;
const CELLS = 256;
/** A cell that is only brushed is cheaper left exact. */
const VISITS_BEFORE_FITTING = 3;
const FITTED = 254;
const REJECTED = 255;
/** An interpolant errs most where T₈ peaks. These are its peaks at the ends, middle and quarters. */
const CHECKS = [-1, -Math.SQRT1_2, 0, Math.SQRT1_2, 1];

/**
 * Piecewise Chebyshev interpolation. Each cell of a grid is fitted once it is in use, and
 * checked against the exact curves. Off the grid, and in a cell that fails, those are used instead.
 */
export class Interpolant implements Curves {
  /** For each cell, its visits so far, or FITTED or REJECTED. */
  private readonly status = new Uint8Array(CELLS);
  /** For each cell and power of t, one coefficient for each curve. */
  private readonly coefficients = new Float64Array(CELLS * NODES * 2);
  private readonly basis = basisOf(NODES);
  private readonly point = new Float64Array(1);
  private exact: Curves = { evaluate() {} };
  private cellsPerUnit = 1.5;

  /** Starts afresh on other curves, in the same memory. */
  reset(exact: Curves, terms: number): this {
    this.exact = exact;
    // The error grows with the number of terms, and with a cell's width to the power NODES.
    this.cellsPerUnit = Math.max(terms, 10) ** (1 / NODES);
    this.status.fill(0);
    return this;
  }

  evaluate(x: Float64Array, out: Float64Array): void {
    const position = x[0] * this.cellsPerUnit + CELLS / 2;
    const cell = position | 0;
    const onGrid = position > 0 && position < CELLS;
    if (onGrid && (this.status[cell] === FITTED || this.visit(cell, out))) {
      this.interpolate(cell, 2 * (position - cell) - 1, out);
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
    const { coefficients, point } = this;
    const { nodes, weights } = this.basis;
    const exactly = (t: number): void => {
      point[0] = (cell + (t + 1) / 2 - CELLS / 2) / this.cellsPerUnit;
      this.exact.evaluate(point, values);
    };
    const start = cell * NODES * 2;
    // Measured from the value at one node, since the weights are large and would magnify its rounding.
    exactly(nodes[0]);
    const [firstBase, secondBase] = values;
    coefficients.fill(0, start, start + NODES * 2);
    for (let node = 1; node < NODES; node++) {
      exactly(nodes[node]);
      for (let power = 0; power < NODES; power++) {
        coefficients[start + 2 * power] += weights[node][power] * (values[0] - firstBase);
        coefficients[start + 2 * power + 1] += weights[node][power] * (values[1] - secondBase);
      }
    }
    coefficients[start] += firstBase;
    coefficients[start + 1] += secondBase;
    return CHECKS.every((t) => {
      this.interpolate(cell, t, values);
      const first = values[0];
      const second = values[1];
      exactly(t);
      // Half, to leave room for the peaks that are not checked.
      return Math.abs(first - values[0]) + Math.abs(second - values[1]) < TOLERANCE / 2;
    });
  }

  /** At `t`, from −1 to 1 across the cell, by Estrin's scheme, whose terms do not wait on each other. */
  private interpolate(cell: number, t: number, out: Float64Array): void {
    const c = this.coefficients;
    const t2 = t * t;
    const t4 = t2 * t2;
    for (let curve = 0; curve < 2; curve++) {
      const i = cell * NODES * 2 + curve;
      const low = c[i] + c[i + 2] * t + (c[i + 4] + c[i + 6] * t) * t2;
      out[curve] = low + (c[i + 8] + c[i + 10] * t + (c[i + 12] + c[i + 14] * t) * t2) * t4;
    }
  }
}
