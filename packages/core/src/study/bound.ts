import { invert, squareMatrix } from "@hazely/numerics";
import { supportOf } from "../distribution/distribution.js";
import { overHazard } from "../distribution/numerical.js";
import type { Params } from "../distribution/parameter.js";
import { deltaMethod } from "../interval/wald.js";
import { fromPoint, type Model, toPoint } from "../model/model.js";
import { type Estimand, plugInOf } from "../model/quantity.js";

/**
 * The Cramér-Rao bound on the variance of an unbiased estimate from n exact lifetimes. There is none
 * when a free parameter moves the support, where the information is infinite.
 */
export function cramerRao(
  model: Model,
  params: Params,
  n: number,
): (quantity: Estimand) => number | null {
  const { distribution, free } = model;
  const point = toPoint(model, params);
  const step = 1e-6;
  const nearby = point.map((x, i) =>
    [step, -step].map((h) => fromPoint(model, point.with(i, x + h))),
  );
  const ends = (at: Params): string => supportOf(distribution, at).join();
  if (nearby.some(([at]) => ends(at) !== ends(params))) return () => null;
  // A step in a location far from 0 can be lost to rounding.
  if (free.includes(distribution.location ?? "")) return () => null;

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
