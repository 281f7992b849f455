import type { Laplace } from "./chart.js";
import { basisOf } from "./chebyshev.js";
import type { Density } from "./density.js";

const NODES = 6;
/** Half the side of the square, in standard deviations. The second serves a skewed posterior. */
const REACHES = [4.5, 3];
/** A looser polynomial settles few steps, and its greatest error may lie between the checks. */
const GREATEST_ERROR = 0.25;

/**
 * Bounds on a log density in two dimensions: a polynomial over a square about the peak, give or take
 * `error`. Most steps of a chain are accepted or rejected by so wide a margin that this settles them.
 */
export class Squeeze {
  /** Twice the greatest error where that of an interpolant peaks. */
  error = Number.NaN;
  private readonly basis = basisOf(NODES);
  private readonly checks = Array.from({ length: NODES + 1 }, (_, i) =>
    Math.cos((Math.PI * i) / NODES),
  );
  /** For each power of s, one for each power of t. Both run from −1 to 1 across the square. */
  private readonly coefficients = new Float64Array(NODES * NODES);
  /** The peak, and the rows of the triangle that takes an offset from it to s and t. */
  private readonly frame = new Float64Array(5);
  private readonly row = new Float64Array(NODES);
  private readonly point = new Float64Array(2);
  private readonly values = new Float64Array(4);

  /** Starts afresh on another density, in the same memory. False if no polynomial follows it. */
  fit(density: Density, peak: Laplace): boolean {
    if (density.dimension !== 2 || !density.locate || !peak.smooth) return false;
    return REACHES.some((reach) => this.fitWithin(reach, density, peak));
  }

  private fitWithin(reach: number, density: Density, { mode, factor }: Laplace): boolean {
    const { coefficients, row, point, values } = this;
    const { nodes, weights } = this.basis;
    const [a, b, c] = [reach * factor[0][0], reach * factor[1][0], reach * factor[1][1]];
    this.frame.set([mode[0], mode[1], 1 / a, -b / a / c, 1 / c]);
    const exactly = (s: number, t: number): number => {
      point[0] = mode[0] + a * s;
      point[1] = mode[1] + b * s + c * t;
      density.evaluate(point, values);
      return values[0];
    };
    coefficients.fill(0);
    for (let i = 0; i < NODES; i++) {
      row.fill(0);
      for (let j = 0; j < NODES; j++) {
        const value = exactly(nodes[i], nodes[j]);
        if (!Number.isFinite(value)) return false;
        for (let q = 0; q < NODES; q++) row[q] += weights[j][q] * value;
      }
      for (let p = 0; p < NODES; p++) {
        for (let q = 0; q < NODES; q++) coefficients[p * NODES + q] += weights[i][p] * row[q];
      }
    }
    // The floor allows for the seams of an interpolated density.
    this.error = 1e-4;
    for (const s of this.checks) {
      for (const t of this.checks) {
        // A hair inside the edges, or rounding could put the point outside.
        const value = exactly(0.999 * s, 0.999 * t);
        this.guess(point, values);
        this.error = Math.max(this.error, 2 * Math.abs(value - values[0]));
        if (!(this.error < GREATEST_ERROR)) return false;
      }
    }
    return true;
  }

  /** Writes the polynomial's value at `x` into `out[0]`, or NaN outside the square. */
  guess(x: Float64Array, out: Float64Array): void {
    const { frame, coefficients: c } = this;
    const offset = x[0] - frame[0];
    const s = frame[2] * offset;
    const t = frame[3] * offset + frame[4] * (x[1] - frame[1]);
    const t2 = t * t;
    const t4 = t2 * t2;
    let total = 0;
    for (let i = (NODES - 1) * NODES; i >= 0; i -= NODES) {
      const low = c[i] + c[i + 1] * t + (c[i + 2] + c[i + 3] * t) * t2;
      total = total * s + (low + (c[i + 4] + c[i + 5] * t) * t4);
    }
    out[0] = s * s < 1 && t2 < 1 ? total : Number.NaN;
  }
}
