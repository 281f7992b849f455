import erfcinv from "@stdlib/math-base-special-erfcinv";

/** The standard normal quantile. Near p = 1, pass the upper tail and negate. */
export function normalQuantile(p: number): number {
  return -Math.SQRT2 * erfcinv(2 * p);
}
