import { supremum } from "@hazely/numerics";
import { InputError } from "../errors.js";
import type { FuzzySet } from "./set.js";

export type Interval = readonly [lower: number, upper: number];

/** Membership rises from `a` to `b`, is 1 until `c`, and falls to 0 at `d`. */
export interface Corners {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
}

/** A fuzzy set of height 1 whose α-cuts are nested intervals. */
export interface FuzzyNumber extends FuzzySet {
  /** Where membership is at least `alpha`. */
  cut(alpha: number): Interval;
  /** The cut at 0. */
  readonly support: Interval;
  /** The cut at 1. */
  readonly core: Interval;
}

export interface Trapezoid extends FuzzyNumber, Corners {}

/** The fuzzy number with these α-cuts. */
export function fromCuts(cutAt: (alpha: number) => Interval): FuzzyNumber {
  const support = cutAt(0);
  const core = cutAt(1);
  const within = (x: number, [lower, upper]: Interval): boolean => lower <= x && x <= upper;
  return {
    support,
    core,
    knots: [support[0], core[0], core[1], support[1]],
    cut(alpha) {
      if (!(alpha >= 0 && alpha <= 1))
        throw new InputError(`alpha must be in [0, 1], not ${alpha}`);
      return cutAt(alpha);
    },
    membership(x) {
      if (within(x, core)) return 1;
      if (!within(x, support)) return 0;
      let alpha = 0;
      for (let step = 0.5; step > 1e-15; step /= 2)
        if (within(x, cutAt(alpha + step))) alpha += step;
      return alpha;
    },
  };
}

/** `c` and `d` may both be Infinity, for "at least about b". */
export function trapezoidal(a: number, b: number, c: number, d: number): Trapezoid {
  const ends = Number.isFinite(a) && Number.isFinite(b) && (d < Infinity || c === d);
  if (!(ends && a <= b && b <= c && c <= d)) {
    const shown = (b === c ? [a, b, d] : [a, b, c, d]).join(", ");
    throw new InputError(`the corners of a fuzzy number must be finite and in order, not ${shown}`);
  }
  const toward = (from: number, to: number, alpha: number): number =>
    from === to || alpha === 1 ? to : from + alpha * (to - from);
  return {
    ...fromCuts((alpha) => [toward(a, b, alpha), toward(d, c, alpha)]),
    a,
    b,
    c,
    d,
    membership(x) {
      if (x < a || x > d) return 0;
      if (x < b) return (x - a) / (b - a);
      return x <= c ? 1 : (d - x) / (d - c);
    },
  };
}

/** "About `mode`". */
export function triangular(low: number, mode: number, high: number): Trapezoid {
  return trapezoidal(low, mode, mode, high);
}

/**
 * Zadeh's extension principle: each α-cut is the range of `f` over the operands' α-cuts. `f` must
 * be continuous but need not be monotone; its range is searched on a grid and refined.
 */
export function extend(f: (...x: number[]) => number, ...operands: FuzzyNumber[]): FuzzyNumber {
  if (!operands.every(({ support }) => support.every(Number.isFinite))) {
    throw new InputError("the extension principle needs fuzzy numbers with bounded support");
  }
  return fromCuts((alpha) => {
    const box = operands.map((operand) => operand.cut(alpha));
    const greatest = (sign: number, chosen: number[]): number =>
      chosen.length === box.length
        ? sign * f(...chosen)
        : supremum((x) => greatest(sign, [...chosen, x]), ...box[chosen.length], 16);
    return [0 - greatest(-1, []), greatest(1, [])];
  });
}

/** The centre of gravity of a bounded trapezoid, ∫tμ / ∫μ. */
export function centroidOf({ a, b, c, d }: Corners): number {
  // The textbook form in squares of the corners cancels for a narrow set; offsets from a do not.
  const rise = b - a;
  const end = d - a;
  if (b === c) return a + (rise + end) / 3;
  const top = c - a;
  const widths = end + (c - b);
  return a + (end + (top + rise) * ((c - b) / widths) + rise * (end / widths)) / 3;
}
