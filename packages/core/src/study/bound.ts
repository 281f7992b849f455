import { invert, squareMatrix } from "@hazely/numerics";
import { overHazard } from "../distribution/numerical.js";
import type { Params } from "../distribution/parameter.js";
import { deltaMethod } from "../interval/wald.js";
import { fromPoint, type Model, toPoint } from "../model/model.js";
import { plugInOf, type Quantity } from "../model/quantity.js";

/**
 * The Cramér-Rao bound on the variance of an unbiased estimate from n exact lifetimes. There is none
 * when the location is free: the support then moves, and the information is infinite.
 */
export function cramerRao(
  model: Model,
  params: Params,
  n: number,
): (quantity: Quantity) => number | null {
  const { distribution, free } = model;
  if (free.includes(distribution.location ?? "")) return () => null;

  const point = toPoint(model, params);
  const step = 1e-6;
  const nearby = point.map((x, i) =>
    [step, -step].map((h) => fromPoint(model, point.with(i, x + h))),
  );
  const score = (i: number, t: number): number =>
    (distribution.logDensity(t, nearby[i][0]) - distribution.logDensity(t, nearby[i][1])) /
    (2 * step);
  const information = squareMatrix(free.length, (i, j) =>
    overHazard((h) => {
      const t = distribution.inverseCumulativeHazard(h, params);
      const term = score(i, t) * score(j, t) * Math.exp(-h);
      // The far tails, where t under- or overflows, carry no weight.
      return Number.isFinite(term) ? n * term : 0;
    }, 50),
  );
  const covariance = invert(information);
  return (quantity) => {
    const error =
      covariance && deltaMethod(model, params, covariance, plugInOf(distribution, quantity));
    return error !== undefined && Number.isFinite(error) ? error ** 2 : null;
  };
}
