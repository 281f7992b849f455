import { type Random, sortedQuantile } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import { InputError, unknownName } from "../errors.js";
import { attempt } from "../estimate/attempt.js";
import type { Estimate, Warning } from "../estimate/estimate.js";
import type { Estimator } from "../estimate/estimator.js";
import type { Interval } from "../fuzzy/number.js";
import type { Model } from "../model/model.js";
import { type Estimand, plugInOf } from "../model/quantity.js";
import { resampler } from "./bootstrap.js";
import { profileInterval } from "./profile.js";
import { waldInterval } from "./wald.js";

/** `own` is whatever the estimator brings: its credible interval, say, or else Wald's. */
export const INTERVAL_KINDS = ["wald", "profile", "bootstrap", "own"] as const;
export type IntervalKind = (typeof INTERVAL_KINDS)[number];

export interface IntervalOptions {
  readonly interval?: IntervalKind;
  /** Default: 0.95. */
  readonly level?: number;
  /** For the bootstrap. Default: 1000. */
  readonly resamples?: number;
}

export interface Intervals {
  /** Undefined if the estimator gives nothing to build an interval on. */
  readonly kind: IntervalKind | undefined;
  readonly warnings: readonly Warning[];
  of(quantity: Estimand): Interval | undefined;
}

/** An estimate, and what it was made from. */
export interface Fitted {
  readonly model: Model;
  readonly sample: Sample;
  readonly estimator: Estimator;
  readonly estimate: Estimate;
}

export function checkIntervalOptions({
  interval,
  level = 0.95,
  resamples = 1000,
}: IntervalOptions): void {
  if (interval !== undefined && !INTERVAL_KINDS.includes(interval)) {
    throw unknownName("interval", String(interval), INTERVAL_KINDS);
  }
  if (!(level > 0 && level < 1)) {
    throw new InputError(`the level must lie between 0 and 1, as 0.95 does, not ${level}`);
  }
  if (!(Number.isInteger(resamples) && resamples >= 20 && resamples <= 1e6)) {
    throw new InputError(`resamples must be a whole number from 20 to 1000000, not ${resamples}`);
  }
}

/** The estimate of a quantity: the plug-in one, unless the estimator has its own or a posterior. */
export function estimateOf(model: Model, estimate: Estimate, quantity: Estimand): number {
  if (quantity.kind === "reliability" && estimate.reliability)
    return estimate.reliability(quantity.time, quantity.k);
  const value = plugInOf(model.distribution, quantity);
  // A life at the parameters' posterior means can lie far out in its own posterior.
  return estimate.posteriorQuantiles && quantity.kind !== "parameter"
    ? estimate.posteriorQuantiles(value, [0.5])[0]
    : value(estimate.params);
}

function none(message?: string): Intervals {
  const warnings = message ? [{ code: "no-interval", message }] : [];
  return { kind: undefined, warnings, of: () => undefined };
}

function bootstrapIntervals(
  fitted: Fitted,
  level: number,
  resamples: number,
  random: Random,
): Intervals {
  const { model, sample, estimator } = fitted;
  // A solver of its own, since a solver may reuse the memory behind its last estimate.
  const solve = estimator.prepare(model);
  if (typeof solve !== "function") return none(solve.message);
  const resample = resampler(sample);
  const estimates: Estimate[] = [];
  for (let i = 0; i < resamples; i++) {
    const estimate = attempt(model, solve, resample(random), random);
    if (estimate.ok) estimates.push({ ok: true, params: estimate.params });
  }
  const failed = `${resamples - estimates.length} of ${resamples} bootstrap resamples could not be fitted`;
  if (estimates.length < resamples / 2) return none(`${failed}, so there are no intervals.`);
  const message = `${failed}. The intervals rest on the others, and may be too narrow.`;
  return {
    kind: "bootstrap",
    warnings: estimates.length < resamples ? [{ code: "bootstrap-failures", message }] : [],
    of(quantity) {
      const values = Float64Array.from(estimates, (each) =>
        estimateOf(model, each, quantity),
      ).sort();
      const [lower, upper] = [1 - level, 1 + level].map((twice) =>
        sortedQuantile(values, twice / 2),
      );
      return Number.isNaN(lower) || Number.isNaN(upper) ? undefined : [lower, upper];
    },
  };
}

/** Sets up one kind of interval. The work for each quantity is done when it is asked for. */
export function intervalsOf(fitted: Fitted, options: IntervalOptions, random: Random): Intervals {
  const { model, sample, estimator, estimate } = fitted;
  const { interval = "own", level = 0.95, resamples = 1000 } = options;
  if (interval === "bootstrap") return bootstrapIntervals(fitted, level, resamples, random);
  if (interval === "own" && (estimate.interval ?? estimate.posteriorQuantiles)) {
    const credible = (quantity: Estimand): Interval | undefined => {
      const value = plugInOf(model.distribution, quantity);
      const ends = estimate.posteriorQuantiles?.(value, [(1 - level) / 2, (1 + level) / 2]);
      return ends && [ends[0], ends[1]];
    };
    const of = (quantity: Estimand): Interval | undefined =>
      (quantity.kind === "function" ? undefined : estimate.interval?.(quantity, level)) ??
      credible(quantity);
    return { kind: "own", warnings: [], of };
  }
  if (interval === "profile" && !estimator.maximisesLikelihood) {
    return none(
      `Profile intervals belong to maximum likelihood. For ${estimator.name}, use the bootstrap.`,
    );
  }
  const covariance = estimate.covariance?.();
  if (!covariance) {
    const message = `${estimator.name} gives no covariance here, so there are no ${interval} intervals. Use the bootstrap.`;
    return none(options.interval === undefined ? undefined : message);
  }
  const { params } = estimate;
  return interval === "profile"
    ? {
        kind: "profile",
        warnings: [],
        of: (q) => profileInterval(model, sample, params, covariance, q, level),
      }
    : { kind: "wald", warnings: [], of: (q) => waldInterval(model, params, covariance, q, level) };
}
