import { newton, type Objective, solveIncreasing } from "@hazely/numerics";
import { ceilingsOf, type Likelihood } from "../distribution/joint.js";
import type { Fitted } from "../estimate/estimator.js";
import { likelihoodOf } from "../likelihood/likelihood.js";
import type { Constraint, OnInfinite } from "./constraint.js";

/** An end this many standard errors out, and still not closed, is reported as open. */
const OPEN = 1e4;

/**
 * The likelihood to profile. It can rise without bound as a threshold nears the first failure, and
 * every interval would then be open, so a penalty starts at a hundredth of the estimate's distance.
 */
export function profiledLikelihood({
  model: { distribution },
  sample,
  estimate,
}: Fitted): Likelihood {
  const likelihood = likelihoodOf(sample, distribution);
  const ceilings = Object.entries(ceilingsOf(sample, distribution));
  return {
    at: (params) =>
      ceilings.reduce((value, [name, ceiling]) => {
        const nearness = (ceiling - estimate.params[name]) / (ceiling - params[name]) / 100;
        return nearness > 1 ? value - Math.log(nearness) ** 2 : value;
      }, likelihood.at(params)),
  };
}

/** The log-likelihood with the quantity at `target`, as a function of the other parameters. */
export function heldAt(
  { paramsAt }: Constraint,
  likelihood: Likelihood,
  target: number,
  onInfinite?: OnInfinite,
): Objective {
  return (others) => {
    const params = paramsAt(target, others, onInfinite);
    return params ? likelihood.at(params) : Number.NaN;
  };
}

/** Only the height matters, so the search may stop early, or on a ridge that has no peak. */
export function climbed(f: Objective, start: readonly number[]): { x: number[]; value: number } {
  return start.length > 0
    ? newton(f, start, 1, { enough: (_x, _value, gain) => gain < 1e-10 })
    : { x: [], value: f(start) };
}

export interface ProfileEnd {
  readonly end: number;
  /** The one that found it, and the other parameters of the best fit there. */
  readonly constraint: Constraint;
  readonly others: readonly number[];
}

/**
 * One end of the likelihood-ratio interval, on the link's scale: where the best log-likelihood has
 * fallen z²/2 below `peak`. A search that loses the way goes on with another pivot, up to `turns` times.
 */
export function profileEnd(
  constraint: Constraint,
  likelihood: Likelihood,
  peak: number,
  side: number,
  z: number,
  turns = 2,
): ProfileEnd {
  const { link, centre, error, drift, tail, other } = constraint;
  const unit = Math.min(error, Math.max(1, Math.abs(centre)));
  let inside = drift.map(() => 0);
  let reached = centre;
  let last = { distance: 0, others: inside, excess: -z };
  // A plausible law with no mean leaves the mean no limit, which a search would take long to learn.
  let unlimited =
    side > 0 && !!tail && tail.error > 0 && profileEnd(tail, likelihood, peak, -1, z).end <= 0;
  const onInfinite: OnInfinite = (params, sign) => {
    unlimited ||= sign === side && likelihood.at(params) > peak - (z * z) / 2;
  };
  // The signed root of the deviance is nearly straight, so its root is found in a few steps.
  const excess = (distance: number): number => {
    if (distance === last.distance) return last.excess;
    const target = centre + side * distance * unit;
    if (link.back(target) === link.back(side * Infinity)) return Number.NaN;
    const held = heldAt(constraint, likelihood, target, onInfinite);
    const f: Objective = (others) => (unlimited ? Number.NaN : held(others));
    const guess = last.others.map(
      (x, i) => x + side * (distance - last.distance) * unit * drift[i],
    );
    const found = climbed(f, f(guess) > (f(inside) || -Infinity) ? guess : inside);
    // With no fit to start from, NaN makes the root search take a shorter step.
    if (!Number.isFinite(found.value)) return Number.NaN;
    const deviance = 2 * Math.max(0, peak - found.value);
    if (deviance < z * z) [inside, reached] = [found.x, target];
    last = { distance, others: found.x, excess: Math.sqrt(deviance) - z };
    return Math.abs(last.excess) < 1e-8 ? 0 : last.excess;
  };
  const distance = solveIncreasing(excess, 0, { step: z, reach: OPEN, tolerance: 1e-7 });
  const end = centre + side * distance * unit;
  // A jump, or a ridge that has run into the limit of doubles, is not the interval's end.
  const closed =
    !unlimited &&
    Number.isFinite(distance) &&
    Math.abs(excess(distance)) < 1e-3 &&
    Object.values(constraint.paramsAt(end, last.others) ?? {}).every(
      (value) => value === 0 || Math.abs(Math.log(Math.abs(value))) < 650,
    );
  if (other && turns > 0 && !closed && !unlimited)
    return profileEnd(
      other(constraint.paramsAt(reached, inside)),
      likelihood,
      peak,
      side,
      z,
      turns - 1,
    );
  return { end: closed ? end : side * Infinity, constraint, others: last.others };
}
