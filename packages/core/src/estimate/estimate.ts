import type { Matrix } from "@hazely/numerics";
import { type Params, workingSlope } from "../distribution/parameter.js";
import type { Corners, FuzzyNumber, Interval } from "../fuzzy/number.js";
import type { Model } from "../model/model.js";
import { type Estimand, plugInOf, type Quantity } from "../model/quantity.js";

export interface Warning {
  readonly code: string;
  readonly message: string;
}

/**
 * Why there is no estimate.
 * - `unsupported`: the estimator cannot use this sample or family.
 * - `no-maximum`: no estimate exists.
 * - `out-of-range`: one exists, but a double or the parameter's range cannot hold it.
 * - `not-converged`: the search gave up.
 * - `error`: a plugin threw.
 */
export type Reason = "unsupported" | "no-maximum" | "out-of-range" | "not-converged" | "error";

export interface Failure {
  readonly ok: false;
  readonly reason: Reason;
  readonly message: string;
}

export function failure(reason: Reason, message: string): Failure {
  return { ok: false, reason, message };
}

/** One parameter's posterior, as sampled. */
export interface PosteriorSummary {
  readonly mean: number;
  readonly sd: number;
  /** The Monte Carlo standard error of `mean`. */
  readonly mcse: number;
  readonly rHat: number;
  readonly essBulk: number;
  readonly essTail: number;
  /** The highest-posterior-density interval. */
  readonly hpd: Interval;
  /** The prior, in words. */
  readonly prior: string;
}

export interface Posterior {
  /** For each free parameter, the draws of each chain after burn-in. */
  readonly draws: Readonly<Record<string, readonly Float64Array[]>>;
  readonly summaries: Readonly<Record<string, PosteriorSummary>>;
}

/**
 * What an estimator returns. Everything but `params` is a function, so that a study pays only for
 * what it asks. In a study, they are called before the solver's next sample or not at all.
 */
export interface Estimate {
  readonly ok: true;
  /** Every parameter, the fixed ones too, in the family's order. */
  readonly params: Params;
  /**
   * Of the free parameters on the working scale (ln of a positive one). It gives Wald intervals. A
   * parameter on an edge of its range has a row and a column of zeros.
   */
  covariance?(): Matrix | undefined;
  /** Of the free parameters. Default: from `covariance`. */
  standardErrors?(): Params | undefined;
  /** Of the free parameters, from an estimator whose bias matters. */
  meanSquaredErrors?(): Params | undefined;
  /** The estimator's own interval, such as a credible one. */
  interval?(quantity: Quantity, level: number): Interval | undefined;
  /**
   * Points of the posterior of any function of the parameters. With it, a life is its posterior
   * median, and whatever `interval` does not answer gets an equal-tailed credible interval.
   */
  posteriorQuantiles?(f: (params: Params) => number, probabilities: readonly number[]): number[];
  /** The estimator's own value of a quantity, before any rule of core's. */
  point?(quantity: Estimand): number | undefined;
  /** Each free parameter's prior, in words. */
  priors?(): Readonly<Record<string, string>>;
  /** An estimate of S(t)^(1/k), where it is not the plug-in one. */
  reliability?(t: number, k: number): number;
  posterior?(level: number): Posterior;
  /** Fuzzy estimates of the free parameters. */
  fuzzyParams?(): Readonly<Record<string, Corners>>;
  /**
   * Any function of the parameters as a fuzzy number, from an estimator that carries the data's
   * vagueness through. An end without a bound lies at the edge of `range`, which defaults to every number.
   */
  fuzzy?(f: (params: Params) => number, range?: Interval): FuzzyNumber;
  warnings?(): readonly Warning[];
}

/** The estimate's own standard errors, or those of its covariance. */
export function standardErrorsOf(
  { distribution, free }: Model,
  estimate: Estimate,
): Params | undefined {
  if (estimate.standardErrors) return estimate.standardErrors();
  const covariance = estimate.covariance?.();
  if (!covariance) return undefined;
  const slope = (name: string) =>
    workingSlope(distribution.parameters[name], estimate.params[name]);
  return Object.fromEntries(
    free.flatMap((name, i) =>
      covariance[i][i] === 0 ? [] : [[name, slope(name) * Math.sqrt(covariance[i][i])]],
    ),
  );
}

/** The estimate of a quantity: the plug-in one, unless the estimator has its own or a posterior. */
export function estimateOf(model: Model, estimate: Estimate, quantity: Estimand): number {
  const own = estimate.point?.(quantity);
  if (own !== undefined) return own;
  if (quantity.kind === "reliability" && estimate.reliability)
    return estimate.reliability(quantity.time, quantity.k);
  const value = plugInOf(model.distribution, quantity);
  // A life at the parameters' posterior means can lie far out in its own posterior.
  return estimate.posteriorQuantiles && quantity.kind !== "parameter"
    ? estimate.posteriorQuantiles(value, [0.5])[0]
    : value(estimate.params);
}
