import { invert, squareMatrix } from "@hazely/numerics";
import { supportOf } from "../distribution/distribution.js";
import type { Risk } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { overHazard } from "../family/numerical.js";
import { deltaMethod } from "../interval/wald.js";
import { fromPoint, modelOf, toPoint } from "../model/model.js";
import { type Estimand, plugInOf } from "../model/quantity.js";
import { type Cell, lawOf } from "./cell.js";

const STEP = 1e-6;

/** An arm's law, and its parameters a step up and a step down in each of the model's free ones. */
interface Neighbourhood extends Risk {
  readonly nearby: readonly (readonly Params[])[];
}

function movesSupport({ distribution, params, nearby }: Neighbourhood): boolean {
  const ends = (at: Params): string => supportOf(distribution, at).join();
  return nearby.some(([at]) => ends(at) !== ends(params));
}

/** One unit's information on the free parameters `i` and `j`. */
function informationOf(
  { distribution, params, nearby }: Neighbourhood,
  i: number,
  j: number,
): number {
  const score = (k: number, t: number): number =>
    (distribution.logDensity(t, nearby[k][0]) - distribution.logDensity(t, nearby[k][1])) /
    (2 * STEP);
  return overHazard((h) => {
    const t = distribution.inverseCumulativeHazard(h, params);
    const term = score(i, t) * score(j, t) * Math.exp(-h);
    // The far tails, where t under- or overflows, carry no weight.
    return Number.isFinite(term) ? term : 0;
  }, 50);
}

/**
 * The Cramér-Rao bound on the variance of an unbiased estimate from a cell's exact lifetimes. There is
 * none when a free parameter moves the support, where the information is infinite.
 */
export function cramerRao(cell: Cell): (quantity: Estimand) => number | null {
  const { truth, known, params, units } = cell;
  const model = modelOf(truth, known);
  const point = toPoint(model, params);
  const nearby = point.map((x, i) =>
    [STEP, -STEP].map((h) => fromPoint(model, point.with(i, x + h))),
  );
  const arms = units.map((_, arm) => ({
    ...lawOf(cell, arm, params),
    nearby: nearby.map((pair) => pair.map((at) => lawOf(cell, arm, at).params)),
  }));
  // A step in a location far from 0 can be lost to rounding.
  if (model.free.includes(truth.location ?? "") || arms.some(movesSupport)) return () => null;

  const covariance = invert(
    squareMatrix(point.length, (i, j) =>
      arms.reduce((sum, each, arm) => sum + units[arm] * informationOf(each, i, j), 0),
    ),
  );
  return (quantity) => {
    const error = covariance && deltaMethod(model, params, covariance, plugInOf(truth, quantity));
    return error !== undefined && Number.isFinite(error) ? error ** 2 : null;
  };
}
