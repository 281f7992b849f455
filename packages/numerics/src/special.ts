import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import gammaln from "@stdlib/math-base-special-gammaln";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";

/** ln Γ(x). */
export function logGamma(x: number): number {
  return gammaln(x);
}

/** The p-quantile of the gamma distribution with rate 1. */
export function gammaQuantile(p: number, shape: number): number {
  return gammaincinv(p, shape);
}

/** The p-quantile of Student's t distribution. */
export function studentQuantile(p: number, degrees: number): number {
  return tQuantile(p, degrees);
}
