import { along, cholesky, type Matrix, normalQuantile } from "@hazely/numerics";
import type { Params } from "../distribution/parameter.js";
import type { Interval } from "../fuzzy/number.js";
import { fromPoint, type Model, toPoint } from "../model/model.js";
import { type Estimand, type Link, linkOf } from "../model/quantity.js";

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

/** The interval where there is nothing to work out: a held parameter, or a reliability of 0 or 1. */
export function pointInterval(
  model: Model,
  quantity: Estimand,
  params: Params,
): Interval | undefined {
  if (quantity.kind === "parameter" && Object.hasOwn(model.fixed, quantity.name)) {
    return [params[quantity.name], params[quantity.name]];
  }
  if (quantity.kind !== "reliability") return undefined;
  const value = Math.exp(-model.distribution.cumulativeHazard(quantity.time, params) / quantity.k);
  return value === 0 || value === 1 ? [value, value] : undefined;
}

export function waldInterval(
  model: Model,
  params: Params,
  covariance: Matrix,
  quantity: Estimand,
  level: number,
): Interval | undefined {
  const settled = pointInterval(model, quantity, params);
  if (settled) return settled;
  const link = linkOf(model, quantity, params);
  const i = quantity.kind === "parameter" ? model.free.indexOf(quantity.name) : -1;
  const error =
    i >= 0 ? Math.sqrt(covariance[i][i]) : deltaMethod(model, params, covariance, link.at);
  const reach = -normalQuantile((1 - level) / 2) * error;
  const centre = link.at(params);
  return intervalOn(link, centre - reach, centre + reach);
}
