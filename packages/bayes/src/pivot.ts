import type { Params } from "@hazely/core";
import { firstFailure, workingSlope } from "@hazely/core/plugin";
import { Axis, isInside } from "./axis.js";
import type { Problem } from "./problem.js";

/**
 * Few failures pin down the reliability at one time far better than the time scale, which then
 * follows the other parameters along a ridge that bends and narrows. A pivot straightens it: one
 * axis is a quantile about that time, in units of the family's spread, and the scale follows.
 */
export interface Pivot {
  /** Which unknown is the time scale. */
  readonly slot: number;
  /** Sets the time scale in `params`, given the others, and returns the log of the Jacobian. */
  place(x: number, params: Record<string, number>): number;
}

/** The mean of ln t over rows, weighted by the chance of failing by then, and the failed share. */
function centreOfFailures({ model, sample, anchor }: Problem): { time: number; share: number } {
  let weights = 0;
  let total = 0;
  let failed = 0;
  for (const { a, b, c, d, count } of sample.rows()) {
    const time = d < Infinity ? (a + b + c + d) / 4 : b;
    const weight = time > 0 ? count * model.distribution.cdf(time, anchor) : 0;
    if (d < Infinity) failed += count;
    if (weight > 0) total += weight * Math.log(time);
    weights += weight;
  }
  return { time: Math.exp(total / weights), share: failed / sample.units };
}

/** Below this, the ridge strays from a straight line by little of its width, and needs no pivot. */
const LEAST_BEND = 0.35;

/**
 * Undefined where there is no one time scale, the ridge is straight enough, or the prior holds the
 * scale more tightly than the data do.
 */
export function pivotOf(problem: Problem): Pivot | undefined {
  const { model, sample, unknowns, anchor } = problem;
  const { distribution } = model;
  const { parameterNames, parameters, location } = distribution;
  const timed = parameterNames.filter((each) => parameters[each].unit && each !== location);
  const slot = model.free.indexOf(timed[0]);
  if (timed.length !== 1 || slot < 0 || unknowns.length < 2) return undefined;
  if (distribution.joint || distribution.support || distribution.end) return undefined;
  const failures = sample.failedUnits;
  // The spread is known to 1/√r of itself, and the failures lie ln(n/r) spreads below the scale.
  const bend = (1 + Math.log(sample.units / failures)) / Math.sqrt(failures);
  if (bend < LEAST_BEND) return undefined;
  const { name, prior, support } = unknowns[slot];
  const { lower = -Infinity, upper = Infinity, unit } = parameters[name];
  if (upper < Infinity || lower !== (unit?.startsWith("log-") ? -Infinity : 0)) return undefined;

  const centre = centreOfFailures(problem);
  // A free location stays below the first failure, and a narrow family cannot close in below it.
  const time = Math.max(centre.time, firstFailure(sample));
  const hazard = -Math.log1p((-2 / 3) * centre.share);
  const ageAt = (h: number, params: Params): number =>
    distribution.inverseCumulativeHazard(h, params) - distribution.origin(params);
  const range = { lower, upper };
  const rootOfFailures = Math.sqrt(centre.share * sample.units);
  const ofData = Math.log(ageAt(2 * hazard, anchor) / ageAt(hazard, anchor)) / rootOfFailures;
  const ofPrior = prior.sd / Math.abs(workingSlope(range, prior.centre));
  if (!(ofPrior > ofData && time < Infinity)) return undefined;

  const axis = new Axis(range, anchor[name]);
  const direction = unit?.endsWith("rate") ? -1 : 1;
  const place: Pivot["place"] = (x, params) => {
    params[name] = anchor[name];
    const age = ageAt(hazard, params);
    const spread = Math.log(ageAt(2 * hazard, params) / age);
    const shift = Math.log((time - distribution.origin(params)) / age);
    // Any map that depends on the others alone is valid, so where quantiles fail, none is used.
    const usable = spread > 0 && Number.isFinite(spread + shift);
    params[name] = axis.from(direction * (usable ? shift + spread * x : x));
    return axis.logJacobian(params[name]) + (usable ? Math.log(spread) : 0);
  };
  // A prior that cuts the ridge off is better met on the plain axis, which keeps to its bounds.
  const roomy = [-3, 3].every((z) => {
    const params = { ...anchor };
    place(z / rootOfFailures, params);
    return isInside(support, params[name]);
  });
  return roomy ? { slot, place } : undefined;
}
