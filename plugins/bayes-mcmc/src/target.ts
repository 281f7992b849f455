import type { Random } from "@hazely/core";

/** A density for Metropolis-Hastings to explore, on axes without bounds. */
export interface Target {
  readonly dimension: number;
  /**
   * Writes the log density at `x` into `out[0]`, give or take a constant; it is −∞ or NaN outside
   * the support. After it goes one number for each unknown, for a chain to keep. Arrays carry
   * the numbers because a double that crosses a call is allocated.
   */
  evaluate(x: Float64Array, out: Float64Array): void;
  /** Turns what was kept, one column for each unknown, into draws. Without it, they already are. */
  finish?(columns: readonly Float64Array[], random: Random): void;
}

/** The log density alone, for callers that are in no hurry. */
export function logDensityOf(target: Target): (x: readonly number[]) => number {
  const point = new Float64Array(target.dimension);
  const out = new Float64Array(target.dimension + 2);
  return (x) => {
    for (let i = 0; i < x.length; i++) point[i] = x[i];
    target.evaluate(point, out);
    return out[0];
  };
}
