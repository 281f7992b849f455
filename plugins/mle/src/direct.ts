import type { Params, Sample } from "@hazely/core";
import {
  type Derivatives,
  type Estimate,
  fromWorking,
  guideOf,
  likelihoodOf,
  type Matrix,
  type Model,
  toWorking,
} from "@hazely/core/plugin";
import { pointMassOf } from "./point-mass.js";

/** A step whose square is below this, on the working scale, leaves an error of about that size. */
const TOLERANCE = 1e-8;

function covarianceOf({ hessian: [[a, b], [, c]] }: Derivatives): Matrix {
  const determinant = a * c - b * b;
  return [
    [-c / determinant, b / determinant],
    [b / determinant, -a / determinant],
  ];
}

/**
 * Newton-Raphson for the usual case: two free parameters, exact derivatives and a sharp peak. It is
 * several times quicker than the general search, to which it leaves every doubt by returning undefined.
 */
export function direct({
  distribution,
  free,
  start: given,
}: Model): ((sample: Sample, start?: Params) => Estimate | undefined) | undefined {
  const { derivatives, location, end, starts, parameters } = distribution;
  const [first, second] = free;
  const ranges = free.map((name) => parameters[name]);
  // Steps and standard errors are judged against 1, so working values must be free of the unit of time.
  const unitless = ranges.every(({ lower, closed, unit }) =>
    lower === 0 ? !closed : unit === "log-time",
  );
  if (!derivatives || !second || !unitless || given || location || end || starts) return undefined;

  return (sample, start = distribution.start(guideOf(sample))) => {
    if (pointMassOf(sample)) return undefined;
    const likelihood = likelihoodOf(sample, distribution);
    const params = { ...start };
    let x = toWorking(ranges[0], start[first]);
    let y = toWorking(ranges[1], start[second]);
    let dx = 0;
    let dy = 0;
    let best = -Infinity;
    let arrived = false;
    let known: Derivatives | undefined;
    for (let tries = 0; tries < 30; tries++) {
      params[first] = fromWorking(ranges[0], x + dx);
      params[second] = fromWorking(ranges[1], y + dy);
      if (arrived) {
        const covariance = (): Matrix | undefined => {
          known ??= likelihood.derivatives?.(params);
          return known && covarianceOf(known);
        };
        return { ok: true, params, covariance };
      }
      const here = likelihood.derivatives?.(params);
      if (!(here && here.value > best)) {
        if (tries === 0) return undefined;
        dx /= 3;
        dy /= 3;
        continue;
      }
      best = here.value;
      x += dx;
      y += dy;
      const { gradient, hessian } = here;
      const a = Math.abs(hessian[0][0]);
      const c = Math.abs(hessian[1][1]);
      const concave = hessian[0][0] < 0 && hessian[0][0] * hessian[1][1] > hessian[0][1] ** 2;
      // Away from the peak's cap, each parameter steps by itself.
      const b = concave ? hessian[0][1] : 0;
      const determinant = a * c - b * b;
      dx = (c * gradient[0] + b * gradient[1]) / determinant;
      dy = (b * gradient[0] + a * gradient[1]) / determinant;
      const variance = Math.max(a, c) / determinant;
      const square = concave ? (dx * gradient[0] + dy * gradient[1]) * variance : Infinity;
      arrived = square < TOLERANCE;
      // So short a step leaves the first five digits of the Hessian as they are.
      if (square < TOLERANCE / 100) known = here;
      if (arrived && variance > 1) return undefined;
      const excess = Math.max(1, Math.abs(dx), Math.abs(dy));
      dx /= excess;
      dy /= excess;
    }
    return undefined;
  };
}
