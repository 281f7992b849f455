import type { Distribution, Params } from "@hazely/core";
import { fromWorking, supportOf, toWorking, workingSlope } from "@hazely/core/plugin";

/** Where one distribution's failures lie, as measured: a family need not declare all of it. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** The share of units that ever fail. */
  readonly failing: number;
  /** What ages are measured from: the start, or on the whole line an early quantile. */
  readonly anchor: number;
  /** The time by which the share `p` of the failures has come. */
  quantile(p: number): number;
  /** Whether `t` is far enough from both ends for doubles to resolve it. */
  resolves(t: number): boolean;
  /** To a scale without ends, on which a density is gentle: the log of the age, on a half line. */
  stretch(t: number): number;
  /** The time at `s` on that scale, and how fast it moves there. */
  unstretch(s: number): { t: number; slope: number };
}

/** An end that is not declared shows as quantiles that stop moving. */
function measuredEnd(family: Distribution, params: Params): number {
  const [far, farther] = [200, 600].map((h) => family.inverseCumulativeHazard(h, params));
  return Math.abs(farther / far - 1) < 1e-12 ? farther : Infinity;
}

export function spanOf(family: Distribution, params: Params): Span {
  const [start, declaredEnd] = supportOf(family, params);
  const end = declaredEnd < Infinity ? declaredEnd : measuredEnd(family, params);
  const failing = family.cdf(1e300, params) || 1;
  const quantile = (p: number): number => family.quantile(failing * p, params);
  const anchor = start > -Infinity ? start : quantile(0.1);
  const range = { lower: start, upper: end };
  const wholeLine = start === -Infinity && end === Infinity;
  const width = wholeLine ? quantile(0.5) - anchor : 1;
  return {
    start,
    end,
    failing,
    anchor,
    quantile,
    resolves: (t) => !(Math.min(Math.abs(t - start), Math.abs(end - t)) < 1e-7 * Math.abs(t)),
    stretch: (t) => (wholeLine ? Math.asinh((t - anchor) / width) : toWorking(range, t)),
    unstretch(s) {
      if (wholeLine) return { t: anchor + width * Math.sinh(s), slope: width * Math.cosh(s) };
      const t = fromWorking(range, s);
      return { t, slope: workingSlope(range, t) };
    },
  };
}
