import type { Override } from "../catalog/catalog.js";
import type { Comparison } from "../compare/compare.js";
import type { Joint } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { thrown } from "../estimate/attempt.js";
import type { Failure, PosteriorSummary, Warning } from "../estimate/estimate.js";
import type { Fit } from "../fit/fit.js";
import type { Corners, Interval } from "../fuzzy/number.js";
import type { IntervalKind } from "../interval/intervals.js";
import type { JointFit } from "../joint/fit.js";
import type { RatioTest } from "../joint/pooling.js";
import { answerOf, type OverallAnswer } from "./answer.js";
import {
  type AlphaCut,
  checkQuestions,
  cutsOf,
  type Findings,
  findingsOf,
  type Questions,
} from "./findings.js";

export interface FitRecord extends Findings {
  readonly distribution: string;
  readonly method: string;
  readonly ok: true;
  readonly params: Params;
  readonly derived: Params;
  readonly fixed: Partial<Params>;
  readonly standardErrors: Partial<Params>;
  readonly intervals: Readonly<Partial<Record<string, Interval>>>;
  readonly intervalKind: IntervalKind | null;
  readonly level: number;
  readonly bound?: "lower" | "upper";
  /** The design that calibrated intervals inferred, in words. */
  readonly design?: string;
  readonly logLikelihood: number;
  readonly aic: number;
  readonly aicc: number;
  readonly bic: number;
  /** Of groups, causes or covariates. */
  readonly model?: Pick<Joint, "kind" | "columns" | "use">;
  /** Tests one population against the groups, or the covariates' law against a fit for each level. */
  readonly pooling?: RatioTest;
  readonly priors?: Readonly<Record<string, string>>;
  readonly posterior?: Readonly<Record<string, PosteriorSummary>>;
  readonly fuzzyParams?: Readonly<Record<string, Corners>>;
  /** The α-cuts of each free parameter, from an estimator that carries the data's fuzziness through. */
  readonly fuzzyCuts?: Readonly<Record<string, readonly AlphaCut[]>>;
  readonly warnings: readonly Warning[];
}

export interface FailureRecord extends Failure {
  readonly distribution: string;
  readonly method: string;
}

/** A comparison as plain data: what `hazely fit --json` prints. */
export interface ComparisonRecord {
  readonly format: 1;
  /** Counts of units. `censored` includes those known only to an interval. */
  readonly data: { units: number; exact: number; censored: number; fuzzy: number };
  readonly defuzzifier?: string;
  /** The names that a loaded plugin has taken over. Absent if none was used. */
  readonly overrides?: readonly Override[];
  /** Absent if no fit succeeded, unless a bound stands in for one. */
  readonly answer?: OverallAnswer;
  readonly fits: readonly (FitRecord | FailureRecord)[];
}

/** Doubts that depend on what was asked. */
function questionWarnings(
  fit: Fit,
  { at = [], given: age }: Questions,
  { lives, given }: Findings,
): Warning[] {
  const warnings: Warning[] = [];
  if (age !== undefined && !given) {
    const message = `No unit of the fitted ${fit.distribution.name} lasts to ${age}, so nothing can be said of one that has.`;
    warnings.push({ code: "past-support", message });
  }
  const { location } = fit.distribution;
  const origin = fit.distribution.origin(fit.params);
  const early = at.filter((t) => t <= origin);
  if (location && !(location in fit.fixed) && early.length > 0) {
    const message = `Reliability at ${early.join(", ")} is 1 only because the estimated ${location} is later. That estimate is itself uncertain.`;
    warnings.push({ code: "before-location", message });
  }
  const latest = fit.intervals[location ?? ""]?.[1] ?? origin;
  const near = at.filter((t) => t > origin && t <= latest);
  if (fit.intervalKind === "wald" && near.length > 0) {
    const message = `The ${location} could be later than ${near.join(", ")}, so the Wald interval of the reliability there is unreliable. Use profile intervals.`;
    warnings.push({ code: "near-location", message });
  }
  const sides = fit.bound ? [fit.bound === "lower" ? 0 : 1] : [0, 1];
  const intervals = [
    ...Object.values(fit.intervals),
    ...Object.values(lives).map(({ interval }) => interval),
  ];
  const isOpen = (ends?: Interval | null): boolean =>
    !!ends && sides.some((side) => ends[side] === 0 || !Number.isFinite(ends[side]));
  if (
    (fit.intervalKind === "profile" || fit.intervalKind === "calibrated") &&
    intervals.some(isOpen)
  ) {
    const message =
      "A profile interval is open: the data set no limit on that side, so it runs to 0 or infinity.";
    warnings.push({ code: "open-interval", message });
  }
  return warnings;
}

function recordOf(fit: Fit, questions: Questions): FitRecord {
  const { params, derived, fixed, standardErrors, intervals, level, bound, design } = fit;
  const { logLikelihood, aic, aicc, bic, priors, fuzzyParams } = fit;
  const { vagueness } = questions;
  const { joint, parameterNames } = fit.distribution;
  const findings = findingsOf(fit, questions);
  const fuzzyCuts = parameterNames.flatMap((name) => {
    const number = name in fixed ? undefined : fit.fuzzy?.({ kind: "parameter", name });
    return number ? [[name, cutsOf(number)]] : [];
  });
  return {
    distribution: fit.distribution.name,
    method: fit.estimator.name,
    ok: true,
    model: joint && { kind: joint.kind, columns: joint.columns, use: joint.use },
    ...{ params, derived, fixed, standardErrors, intervals },
    ...{
      intervalKind: fit.intervalKind ?? null,
      level,
      bound,
      design,
      logLikelihood,
      aic,
      aicc,
      bic,
    },
    ...findings,
    reliability: findings.reliability.map((each) =>
      vagueness ? { ...each, cuts: cutsOf(fit.fuzzyReliability(each.time, vagueness)) } : each,
    ),
    pooling: "pooling" in fit ? (fit as JointFit).pooling() : undefined,
    ...{ posterior: fit.posterior?.summaries, priors, fuzzyParams },
    fuzzyCuts: fuzzyCuts.length > 0 ? Object.fromEntries(fuzzyCuts) : undefined,
    warnings: [...fit.warnings, ...questionWarnings(fit, questions, findings)],
  };
}

/**
 * Answers the same questions of every fit, and then of all the plausible ones together. The records
 * are in the order of `comparison.fits`.
 */
export function recordFits(comparison: Comparison, questions: Questions = {}): ComparisonRecord {
  const { sample, defuzzifier, request, overrides } = comparison;
  checkQuestions(questions, sample);
  const { units, failures, fuzzyUnits: fuzzy } = sample;
  const fits = comparison.fits.map(({ distribution, method, result }) => {
    try {
      return result.ok ? recordOf(result, questions) : { distribution, method, ...result };
    } catch (error) {
      request?.signal?.throwIfAborted();
      return { distribution, method, ...thrown(error) };
    }
  });
  return {
    format: 1,
    data: { units, exact: failures.units, censored: units - failures.units - fuzzy, fuzzy },
    defuzzifier,
    overrides: overrides?.length ? overrides : undefined,
    answer: answerOf(comparison, fits, questions),
    fits,
  };
}
