import { type Matrix, solveIncreasing } from "@hazely/numerics";
import { firstFailure } from "../distribution/guide.js";
import type { Fitted } from "../estimate/estimator.js";
import type { Interval } from "../fuzzy/number.js";
import { type Model, modelOf } from "../model/model.js";
import { type Estimand, linkOf } from "../model/quantity.js";
import { constraintOf } from "./constraint.js";
import { profiledLikelihood, profileEnd } from "./profile.js";
import { criticalValue, deltaMethod, intervalOn } from "./wald.js";

export type IntervalOf = (quantity: Estimand) => Interval | undefined;

/** A parameter on an edge of its range has a row of zeros in the covariance, and counts as held. */
export function offEdges(
  { model, estimate }: Fitted,
  all: Matrix,
): { model: Model; covariance: Matrix } {
  const inside = (_: unknown, i: number): boolean => all[i][i] !== 0;
  if (all.every(inside)) return { model, covariance: all };
  const edges = model.free
    .filter((_, i) => !inside(_, i))
    .map((name) => [name, estimate.params[name]]);
  return {
    model: modelOf(model.distribution, { ...model.fixed, ...Object.fromEntries(edges) }),
    covariance: all.filter(inside).map((row) => row.filter(inside)),
  };
}

/** Reliability at `time` is at least 1 − p just when the life Bp is at least `time`. */
function throughLives(of: IntervalOf, time: number, k: number): Interval | undefined {
  const [lower, upper] = [0, 1].map((end) => {
    const life = (logHazard: number): number =>
      of({ kind: "quantile", p: -Math.expm1(-Math.exp(logHazard)) })?.[end] ?? Number.NaN;
    const root = solveIncreasing((s) => life(s) - time, -3, { reach: 20, tolerance: 1e-7 });
    return Math.exp(-Math.exp(root) / k);
  });
  return lower <= upper ? [lower, upper] : undefined;
}

/** Wald or profile-likelihood intervals. */
export function fromCovariance(
  kind: "wald" | "profile",
  fitted: Fitted,
  all: Matrix,
  level: number,
): IntervalOf {
  const {
    sample,
    estimate: { params },
  } = fitted;
  const { model, covariance } = offEdges(fitted, all);
  const { distribution, free } = model;
  const z = criticalValue(level);
  const likelihood = kind === "profile" && profiledLikelihood(fitted);
  const supportMoves = free.some(
    (name) => name === distribution.location || name === distribution.end,
  );

  return function of(quantity) {
    const name = quantity.kind === "parameter" ? quantity.name : "";
    if (Object.hasOwn(model.fixed, name)) {
      return Object.hasOwn(fitted.model.fixed, name) ? [params[name], params[name]] : undefined;
    }
    const link = linkOf(model, quantity, params);
    const centre = link.at(params);
    if (quantity.kind === "reliability") {
      // Near an end of the support that is itself uncertain, ln H is no smooth function to work on.
      const outside = !Number.isFinite(centre);
      if (supportMoves && (outside || (likelihood && quantity.time < firstFailure(sample)))) {
        return throughLives(of, quantity.time, quantity.k);
      }
      if (outside) return intervalOn(link, centre, centre);
    }
    if (!Number.isFinite(centre)) return undefined;
    if (!likelihood) {
      const i = free.indexOf(name);
      const error =
        i >= 0 ? Math.sqrt(covariance[i][i]) : deltaMethod(model, params, covariance, link.at);
      return intervalOn(link, centre - z * error, centre + z * error);
    }
    const constraint = constraintOf(model, params, covariance, quantity);
    if (!(constraint.error > 0)) return intervalOn(link, centre, centre + constraint.error);
    const peak = likelihood.at(params);
    const [lower, upper] = [-1, 1].map(
      (side) => profileEnd(constraint, likelihood, peak, side, z).end,
    );
    return intervalOn(link, lower, upper);
  };
}
