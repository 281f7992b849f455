import type { Random } from "@hazely/numerics";
import { ceilingsOf } from "../distribution/joint.js";
import { InputError, unknownName } from "../errors.js";
import type { Warning } from "../estimate/estimate.js";
import type { Fitted } from "../estimate/estimator.js";
import type { Monitor } from "../estimate/progress.js";
import type { Interval } from "../fuzzy/number.js";
import { type Estimand, linkOf, plugInOf } from "../model/quantity.js";
import { bootstrapIntervals } from "./bootstrap.js";
import { fromCovariance } from "./from-covariance.js";

/** `own` is whatever the estimator brings: its credible interval, say, or else Wald's. */
export const INTERVAL_KINDS = ["wald", "profile", "bootstrap", "own", "calibrated"] as const;
export type IntervalKind = (typeof INTERVAL_KINDS)[number];

export interface IntervalOptions {
  readonly interval?: IntervalKind;
  /** Default: 0.95. */
  readonly level?: number;
  /** Samples to draw. Default: 1000 for the bootstrap, and 2000 for calibrated intervals. */
  readonly resamples?: number;
}

/** What `fit` and `intervalsOf` take. */
export interface IntervalSettings extends Omit<IntervalOptions, "interval"> {
  /** A name, or the imported value `calibrated`. */
  readonly interval?: IntervalKind | IntervalMethod;
  /** One limit at `level`. The other end is the edge of the range. */
  readonly bound?: "lower" | "upper";
}

/** A kind of interval that a program imports, so that one which does not use it does not carry it. */
export type IntervalMethod = (
  fitted: Fitted,
  settings: { readonly level: number; readonly resamples?: number; readonly monitor?: Monitor },
  random: Random,
) => Intervals;

export interface Intervals {
  /** Undefined if the estimator gives nothing to build an interval on. */
  readonly kind: IntervalKind | undefined;
  /** The design that was inferred, where intervals come from samples like this one. */
  readonly design?: string;
  /** Of the intervals so far. */
  readonly warnings: readonly Warning[];
  of(quantity: Estimand): Interval | undefined;
}

export function checkIntervalOptions({
  interval,
  bound,
  level = 0.95,
  resamples = 1000,
}: IntervalSettings): void {
  if (
    interval !== undefined &&
    typeof interval !== "function" &&
    !INTERVAL_KINDS.includes(interval)
  ) {
    throw unknownName("interval", String(interval), INTERVAL_KINDS);
  }
  if (bound !== undefined && bound !== "lower" && bound !== "upper") {
    throw unknownName("bound", String(bound), ["lower", "upper"]);
  }
  const least = bound ? 0.5 : 0;
  if (!(level > 0 && level >= least && level < 1)) {
    throw new InputError(`the level must lie between ${least} and 1, as 0.95 does, not ${level}`);
  }
  if (!(Number.isInteger(resamples) && resamples >= 20 && resamples <= 1e6)) {
    throw new InputError(`resamples must be a whole number from 20 to 1000000, not ${resamples}`);
  }
}

export function noIntervals(message?: string): Intervals {
  const warnings = message ? [{ code: "no-interval", message }] : [];
  return { kind: undefined, warnings, of: () => undefined };
}

function twoSided(
  fitted: Fitted,
  options: IntervalSettings,
  level: number,
  random: Random,
  monitor?: Monitor,
): Intervals {
  const { model, estimator, estimate } = fitted;
  const { interval = "own", resamples } = options;
  if (typeof interval === "function")
    return interval(fitted, { level, resamples, monitor }, random);
  if (interval === "calibrated") {
    throw new InputError(
      'import { calibrated } from "@hazely/core", and give that as the interval',
    );
  }
  if (interval === "bootstrap")
    return bootstrapIntervals(fitted, { level, resamples, monitor }, random);
  if (interval === "own" && (estimate.interval ?? estimate.posteriorQuantiles)) {
    const credible = (quantity: Estimand): Interval | undefined => {
      const value = plugInOf(model.distribution, quantity);
      const ends = estimate.posteriorQuantiles?.(value, [(1 - level) / 2, (1 + level) / 2]);
      return ends && ends[0] <= ends[1] ? [ends[0], ends[1]] : undefined;
    };
    const of = (quantity: Estimand): Interval | undefined =>
      (quantity.kind === "function" ? undefined : estimate.interval?.(quantity, level)) ??
      credible(quantity);
    return { kind: "own", warnings: [], of };
  }
  if (interval === "profile" && !estimator.maximisesLikelihood) {
    return noIntervals(
      `Profile intervals belong to maximum likelihood. For ${estimator.name}, use the bootstrap.`,
    );
  }
  const covariance = estimate.covariance?.();
  if (!covariance) {
    const message = `${estimator.name} gives no covariance here, so there are no ${interval} intervals. Use the bootstrap.`;
    return noIntervals(options.interval === undefined ? undefined : message);
  }
  const kind = interval === "profile" ? interval : "wald";
  return { kind, warnings: [], of: fromCovariance(kind, fitted, covariance, level) };
}

/** The values that the quantity could have at all. */
export function rangeOf({ model, estimate: { params } }: Fitted, quantity: Estimand): Interval {
  const { distribution } = model;
  if (quantity.kind === "quantile" || quantity.kind === "mean") {
    return [distribution.origin(params) === -Infinity ? -Infinity : 0, Infinity];
  }
  const { back } = linkOf(model, quantity, params);
  const ends = [back(-Infinity), back(Infinity)];
  return [Math.min(...ends), Math.max(...ends)];
}

/** Sets up one kind of interval. The work for each quantity is done when it is asked for. */
export function intervalsOf(
  fitted: Fitted,
  options: IntervalSettings,
  random: Random,
  monitor?: Monitor,
): Intervals {
  const { model, sample, estimate } = fitted;
  const { level = 0.95, bound } = options;
  const { of, ...rest } = twoSided(fitted, options, bound ? 2 * level - 1 : level, random, monitor);
  return {
    ...rest,
    of(quantity) {
      const ends = of(quantity);
      if (!ends) return undefined;
      const lower = bound === "upper" ? Math.min(ends[0], rangeOf(fitted, quantity)[0]) : ends[0];
      const upper = bound === "lower" ? rangeOf(fitted, quantity)[1] : ends[1];
      if (quantity.kind !== "parameter") return [lower, upper];
      // A support cannot start after a failure, or end before one, whatever an approximation says.
      const value = estimate.params[quantity.name];
      const ceiling = ceilingsOf(sample, model.distribution)[quantity.name];
      const floor = quantity.name === model.distribution.end ? sample.longest : -Infinity;
      return [
        value >= floor ? Math.max(lower, Math.min(floor, upper)) : lower,
        value <= ceiling ? Math.min(upper, Math.max(ceiling, lower)) : upper,
      ];
    },
  };
}
