import type { Trapezoids } from "../data/sample.js";
import type { Jets } from "../distribution/derivatives.js";
import { accumulate, addFailed, addJet, clear, Term } from "./jet.js";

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

const table = <T>(length: number, at: (i: number) => T): T[] =>
  Array.from({ length }, (_, i) => at(i));
const cosines = /* @__PURE__ */ table(2 * DEGREE, (i) => Math.cos((Math.PI * i) / DEGREE));
/** G at Chebyshev's points, times their weights. */
const values = /* @__PURE__ */ table(DEGREE + 1, () => new Term());
/** The antiderivative of G over x, in powers of x. */
const integral = /* @__PURE__ */ table(DEGREE + 1, () => new Term());
const term = /* @__PURE__ */ new Term();

/** The rows before `end` lie within `half` of `middle`. Fields hold doubles without allocating. */
const run = { end: 0, degree: 0, middle: 0.5, half: 0.5, start: 0.5, least: 0.5 };

// A call to a family's function undoes the compiled code around it whenever the family changes, so
// each long loop is a function of its own that makes none.

/** Settles which rows make the run, and the times that they span. */
function span({ a, d }: Trapezoids, from: number): void {
  const first = a[from];
  let last = first;
  let i = from;
  // Where rows are dense, more of them cost the polynomial almost no width.
  for (; i < a.length && (i < from + RUN || 8 * (a[i] - first) < last - first); i++) {
    if (d[i] > last && d[i] < Infinity) last = d[i];
  }
  run.end = i;
  run.half = (last - first) / 2;
  run.middle = last - run.half;
}

/** Finds `integral` from `values`, and returns its degree. */
function expand(): number {
  // G is a difference of cumulative hazards, and has their rounding error.
  const range = DEGREE * values[0].value + run.start;
  run.least = Math.max(1e-250, LEAST_SHARE * range);
  let degree = 0;
  for (let k = DEGREE; k > 0; k--) {
    clear(term);
    for (let j = 0; j <= DEGREE; j++) addJet(term, cosines[(j * k) % (2 * DEGREE)], values[j]);
    if (degree === 0 && Math.abs(term.value) <= 1e-14 * range) continue;
    degree ||= k;
    // The coefficients fall faster than those of Tₖ grow, so powers of x lose nothing.
    for (let power = k, m = 0, factor = 1 << (k - 1); power > 0; power -= 2, m++) {
      addJet(integral[power], factor / (power + 1), term);
      factor *= (-power * (power - 1)) / (4 * (m + 1) * (k - m - 1));
    }
  }
  // The series must have died away well before its end.
  return degree > DEGREE - 3 ? 0 : degree;
}

/** Adds the run's rows from `i` on, and returns the first that it cannot do to about 1e-10. */
function addRows(total: Term, { a, b, c, d, count }: Trapezoids, i: number): number {
  const { end, degree, middle, half, start, least } = run;
  const scale = 1 / half;
  // One logarithm serves many rows, for as long as their product cannot underflow.
  let product = 1;
  clear(term);
  for (; i < end && d[i] < Infinity; i++) {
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
      const each = integral[k];
      value += weight * each.value;
      u += weight * each.u;
      v += weight * each.v;
      uu += weight * each.uu;
      uv += weight * each.uv;
      vv += weight * each.vv;
    }
    if (!(value > least)) break;
    const units = count[i];
    const inverse = 1 / value;
    u *= inverse;
    v *= inverse;
    term.value -= units * start;
    term.u += units * u;
    term.v += units * v;
    term.uu += units * (inverse * uu - u * u);
    term.uv += units * (inverse * uv - u * v);
    term.vv += units * (inverse * vv - v * v);
    if (units === 1 && product > 1e-50) product *= value;
    else {
      term.value += units * Math.log(value) + Math.log(product);
      product = 1;
    }
  }
  term.value += Math.log(product);
  accumulate(total, 1, term);
  return i;
}

/**
 * For a large sample, returns a function that adds ln ∫ μ f to `total` for the rows from a given one
 * on, and returns the first that it leaves to its caller. `origin` is where the support starts.
 */
export function fuzzyRuns(
  total: Term,
  vague: Trapezoids,
  jets: Jets,
  logTime: boolean | undefined,
  origin: number,
): ((from: number) => number) | undefined {
  if (vague.a.length < MANY_ROWS) return undefined;
  run.end = 0;
  return (from) => {
    let i = addRows(total, vague, from);
    while (i >= run.end && i < vague.a.length) {
      span(vague, i);
      run.degree = 0;
      if (vague.a[i] <= Math.max(origin, 0)) break;
      for (let j = DEGREE; j >= 0; j--) {
        const t = run.middle + run.half * cosines[j];
        jets.cumulativeHazard(logTime ? Math.log(t) : t, term);
        if (j === DEGREE) run.start = term.value;
        clear(values[j]);
        clear(integral[j]);
        addFailed(values[j], (j % DEGREE === 0 ? 1 : 2) / DEGREE, term, run.start);
      }
      run.degree = expand();
      i = addRows(total, vague, i);
    }
    return i;
  };
}
