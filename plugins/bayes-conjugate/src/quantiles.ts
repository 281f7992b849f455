import { sortedQuantile } from "@hazely/numerics";
import { gammaQuantile } from "@hazely/numerics/special";

/** How many evenly spaced quantiles show whether a function is monotone, and stand for one that is not. */
const PROBES = 32;
const POINTS = 4000;

/** Quantiles of f(X), for a gamma variable X with rate 1. They are exact where `f` is monotone. */
export function quantilesOf(
  shape: number,
  f: (x: number) => number,
  probabilities: readonly number[],
): number[] {
  const at = (p: number): number => f(gammaQuantile(p, shape));
  const evenly = (length: number): number[] => Array.from({ length }, (_, i) => (i + 0.5) / length);
  const probes = [1e-6, 1e-3, ...evenly(PROBES), 1 - 1e-3, 1 - 1e-6].map(at);
  if (probes.every((value, i) => i === 0 || value >= probes[i - 1])) return probabilities.map(at);
  if (probes.every((value, i) => i === 0 || value <= probes[i - 1])) {
    return probabilities.map((p) => at(1 - p));
  }
  const sorted = Float64Array.from(evenly(POINTS), at).sort();
  return probabilities.map((p) => sortedQuantile(sorted, p));
}
