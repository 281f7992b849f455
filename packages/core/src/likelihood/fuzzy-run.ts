import { oneMinusExp } from "@hazely/numerics";
import type { Trapezoids } from "../data/sample.js";

// In a large sample, neighbouring rows lie almost on top of each other. One polynomial for
// G = 1 − S/S(start) then serves a whole run of them, and its antiderivative gives each row's means
// with no quadrature.

/** Rows that share a polynomial. */
export const RUN = 128;
const DEGREE = 16;
/** A probability that is a smaller share of the polynomial's range has lost too many digits. */
const LEAST_SHARE = 0.02;

/** The polynomial of degree 16 through `f` at Chebyshev's points, in powers of x on [−1, 1]. */
class Polynomial {
  private readonly powers = new Float64Array(DEGREE + 1);
  /** Of the antiderivative, over x. */
  readonly integral = new Float64Array(DEGREE + 1);
  /** The last coefficient that matters. */
  degree = 0;
  private readonly cosines = Float64Array.from({ length: 2 * DEGREE }, (_, i) =>
    Math.cos((Math.PI * i) / DEGREE),
  );
  private readonly values = new Float64Array(DEGREE + 1);
  private readonly chebyshev = new Float64Array(DEGREE + 1);

  /** False if the Chebyshev series has not died away well before its end. */
  fit(f: (x: number) => number, noise: number): boolean {
    const { values, chebyshev, cosines } = this;
    for (let j = 0; j <= DEGREE; j++) values[j] = f(cosines[j]) / (j % DEGREE === 0 ? 2 : 1);
    this.degree = 0;
    for (let k = 0; k <= DEGREE; k++) {
      let sum = 0;
      for (let j = 0; j <= DEGREE; j++) sum += values[j] * cosines[(j * k) % (2 * DEGREE)];
      chebyshev[k] = ((k === 0 ? 1 : 2) * sum) / DEGREE;
      if (!(Math.abs(chebyshev[k]) <= noise)) this.degree = k;
    }
    if (this.degree > DEGREE - 3) return false;
    this.toPowers();
    return true;
  }

  /** The coefficients fall faster than those of Tₖ grow, so powers of x lose nothing. */
  private toPowers(): void {
    const { powers, integral, chebyshev, degree } = this;
    powers.fill(0);
    powers[0] = chebyshev[0];
    for (let k = 1; k <= degree; k++) {
      let term = chebyshev[k] * (1 << (k - 1));
      for (let power = k, m = 0; power >= 0; power -= 2, m++) {
        powers[power] += term;
        term *= (-power * (power - 1)) / (4 * (m + 1) * (k - m - 1));
      }
    }
    for (let k = 0; k <= degree; k++) integral[k] = powers[k] / (k + 1);
  }
}

let shared: Polynomial | undefined;

/**
 * Writes ln ∫ μ f into `out` for the RUN rows that begin at `from`, or NaN for a row that this
 * shortcut cannot do to about 1e-10. `origin` is where the support starts.
 */
export function fuzzyRun(
  { a, b, c, d }: Trapezoids,
  from: number,
  cumulativeHazard: (t: number) => number,
  origin: number,
  out: Float64Array,
): void {
  out.fill(Number.NaN);
  const start = a[from];
  let end = start;
  for (let i = from; i < from + RUN; i++) if (d[i] > end && d[i] < Infinity) end = d[i];
  const half = (end - start) / 2;
  const atStart = cumulativeHazard(start);
  const greatest = oneMinusExp(cumulativeHazard(end) - atStart);
  // G is a difference of cumulative hazards, and has their rounding error.
  if (!(start > origin && greatest > Math.max(1e-250, 0.01 * atStart))) return;
  shared ??= new Polynomial();
  const g = (x: number): number => oneMinusExp(cumulativeHazard(start + half * (x + 1)) - atStart);
  if (!shared.fit(g, 1e-15 * (4 * greatest + atStart))) return;

  const { integral, degree } = shared;
  const scale = 1 / half;
  for (let i = from; i < from + RUN; i++) {
    const xa = (a[i] - start) * scale - 1;
    const xb = (b[i] - start) * scale - 1;
    const xc = (c[i] - start) * scale - 1;
    const xd = (d[i] - start) * scale - 1;
    // A mean is a divided difference of the antiderivative. Horner's rule gives that directly, so a
    // narrow or vertical side cancels nothing.
    let atA = 0;
    let atC = 0;
    let rising = 0;
    let falling = 0;
    for (let k = degree; k >= 0; k--) {
      atA = atA * xa + integral[k];
      atC = atC * xc + integral[k];
      rising = rising * xb + atA;
      falling = falling * xd + atC;
    }
    const probability = falling - rising;
    if (d[i] <= end && probability > LEAST_SHARE * greatest)
      out[i - from] = Math.log(probability) - atStart;
  }
}
