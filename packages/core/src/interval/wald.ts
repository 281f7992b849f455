import { along, cholesky, type Matrix, meanValue, solveIncreasing } from "@hazely/numerics";
import type { Params } from "../distribution/parameter.js";
import type { Interval } from "../fuzzy/number.js";
import { fromPoint, type Model, toPoint } from "../model/model.js";
import type { Link } from "../model/quantity.js";

const criticalValues = /* @__PURE__ */ new Map<number, number>();

/**
 * The z for which ±z holds `level` of the standard normal, to about 1e-11. `normalQuantile` would
 * bring its tables to every program that fits anything.
 */
export function criticalValue(level: number): number {
  const tails = (z: number): number =>
    10 * Math.sqrt(2 / Math.PI) * meanValue((x) => Math.exp((-x * x) / 2), z, z + 10);
  const z = criticalValues.get(level) ?? solveIncreasing((x) => 1 - level - tails(x), 0);
  criticalValues.set(level, z);
  return z;
}

/** The delta-method standard error of `f`. NaN if the covariance is not one. */
export function deltaMethod(
  model: Model,
  params: Params,
  covariance: Matrix,
  f: (params: Params) => number,
): number {
  const root = cholesky(covariance);
  if (!root) return Number.NaN;
  const point = toPoint(model, params);
  const centre = f(params);
  // Along the Cholesky factor's columns, strong correlation causes no cancellation.
  const slopes = point.map((_, j) => {
    const column = root.map((row) => row[j]);
    for (let h = 1e-4; h > 1e-11; h /= 100) {
      const [up, down] = [h, -h].map((step) => f(fromPoint(model, along(point, column, step))));
      const straight = Math.abs(up - centre + (down - centre)) <= 1e-3 * Math.abs(up - down) + 1e-7;
      if (straight && Number.isFinite(up - down)) return (up - down) / (2 * h);
    }
    return Number.NaN;
  });
  return Math.hypot(...slopes);
}

export function intervalOn(link: Link, from: number, to: number): Interval | undefined {
  const [first, second] = [link.back(from), link.back(to)];
  if (Number.isNaN(first) || Number.isNaN(second)) return undefined;
  return first <= second ? [first, second] : [second, first];
}
