import type { Trapezoids } from "../data/sample.js";
import type { Jet, Jets } from "../distribution/derivatives.js";
import { addFailed, addJet, clear, logOf, Term } from "./jet.js";

// In a large sample, neighbouring rows lie almost on top of each other. One polynomial for
// G = 1 − S/S(start) then serves a whole run of them, and its antiderivative gives each row's means
// with no quadrature. Its coefficients are jets, so derivatives come with it.

/** The fewest rows that share a polynomial. */
const RUN = 128;
/** With fewer vague rows, a run of them spans too much for one polynomial. */
const MANY_ROWS = 4 * RUN;
const DEGREE = 16;
/** A probability that is a smaller share of the polynomial's range has lost too many digits. */
const LEAST_SHARE = 1e-3;

/**
 * For a large sample, returns a function to call for each row in turn. It writes ln ∫ μ f `into` a
 * jet, or returns false for a row that it cannot do to about 1e-10. `origin` is where the support starts.
 */
export function fuzzyRuns(
  { a, b, c, d }: Trapezoids,
  jets: Jets,
  logTime: boolean | undefined,
  origin: number,
): ((row: number, into: Jet) => boolean) | undefined {
  if (a.length < MANY_ROWS) return undefined;
  const cosines = Array.from({ length: DEGREE * DEGREE + 1 }, (_, i) =>
    Math.cos((Math.PI * i) / DEGREE),
  );
  const [values, integral] = [0, 1].map(() => Array.from({ length: DEGREE + 1 }, () => new Term()));
  const scratch = new Term();
  const chebyshev = new Term();
  // Fields, unlike captured variables, hold doubles without allocating.
  const run = { until: 0, degree: 0, middle: 0.5, half: 0.5, start: 0.5, least: 0.5 };

  /** Settles which rows make the run, and the times that they span. */
  function begin(from: number): void {
    let end = a[from];
    let i = from;
    // Where rows are dense, more of them cost the polynomial almost no width.
    for (; i < a.length && (i < from + RUN || 8 * (a[i] - a[from]) < end - a[from]); i++) {
      if (d[i] > end && d[i] < Infinity) end = d[i];
    }
    run.until = i;
    run.half = (end - a[from]) / 2;
    run.middle = end - run.half;
    run.degree = DEGREE;
    if (a[from] > Math.max(origin, 0)) {
      sample();
      expand();
    }
  }

  /** Takes G at Chebyshev's points of the run. */
  function sample(): void {
    for (let j = DEGREE; j >= 0; j--) {
      const t = run.middle + run.half * cosines[j];
      jets.cumulativeHazard(logTime ? Math.log(t) : t, scratch);
      if (j === DEGREE) run.start = scratch.value;
      clear(values[j]);
      clear(integral[j]);
      addFailed(values[j], (j % DEGREE === 0 ? 1 : 2) / DEGREE, scratch, run.start);
    }
  }

  /** Finds the antiderivative of G over x, in powers of x. */
  function expand(): void {
    // G is a difference of cumulative hazards, and has their rounding error.
    const range = DEGREE * values[0].value + run.start;
    run.least = Math.max(1e-250, LEAST_SHARE * range);
    run.degree = 0;
    for (let k = DEGREE; k > 0; k--) {
      clear(chebyshev);
      for (let j = 0; j <= DEGREE; j++) addJet(chebyshev, cosines[j * k], values[j]);
      if (run.degree === 0 && Math.abs(chebyshev.value) <= 1e-14 * range) continue;
      run.degree ||= k;
      // The coefficients fall faster than those of Tₖ grow, so powers of x lose nothing.
      for (let power = k, m = 0, term = 1 << (k - 1); power > 0; power -= 2, m++) {
        addJet(integral[power], term / (power + 1), chebyshev);
        term *= (-power * (power - 1)) / (4 * (m + 1) * (k - m - 1));
      }
    }
  }

  return (i, into) => {
    if (i >= run.until) begin(i);
    const { degree, middle, half } = run;
    // The series must have died away well before its end.
    if (degree > DEGREE - 3 || d[i] === Infinity) return false;
    const scale = 1 / half;
    const xa = (a[i] - middle) * scale;
    const xb = (b[i] - middle) * scale;
    const xc = (c[i] - middle) * scale;
    const xd = (d[i] - middle) * scale;
    // A mean is a divided difference of the antiderivative. This recurrence gives that of each power
    // directly, so a narrow or vertical side cancels nothing.
    let value = 0;
    let u = 0;
    let v = 0;
    let uu = 0;
    let uv = 0;
    let vv = 0;
    for (let k = 1, atA = 1, atC = 1, rising = 1, falling = 1; k <= degree; k++) {
      atA *= xa;
      atC *= xc;
      rising = rising * xb + atA;
      falling = falling * xd + atC;
      const weight = falling - rising;
      const term = integral[k];
      value += weight * term.value;
      u += weight * term.u;
      v += weight * term.v;
      uu += weight * term.uu;
      uv += weight * term.uv;
      vv += weight * term.vv;
    }
    into.value = value;
    into.u = u;
    into.v = v;
    into.uu = uu;
    into.uv = uv;
    into.vv = vv;
    logOf(into, run.start);
    return value > run.least;
  };
}
