import type { IntervalKind, Params, StudyResults, StudySpec, Warning } from "@hazely/core";

/** A study of samples like an observed one, and what was decided in making it. It is plain JSON. */
export interface AdvicePlan {
  readonly ok: true;
  /** For any runner. */
  readonly study: StudySpec;
  /** The family that the samples are drawn from. */
  readonly family: string;
  /** Its fit to the observed sample. */
  readonly params: Params;
  /** How the sample seems to have been censored and recorded, in words. */
  readonly design: string;
  readonly level: number;
  /** The one limit that is judged, if the intervals are one-sided. */
  readonly bound?: "lower" | "upper";
  /** What was left out or cut down, and why, a sentence each. */
  readonly omissions: readonly string[];
  readonly warnings: readonly Warning[];
}

/** How one estimator did on one quantity. */
export interface EstimatorAdvice {
  readonly estimator: string;
  /** From 1, on the samples that both of each pair could fit. */
  readonly rank: number;
  /** Whether it is within two Monte Carlo standard errors of the best. True of the best. */
  readonly tiedWithBest: boolean;
  readonly bias: number;
  /** The root mean squared error. */
  readonly rmse: number;
  /** Samples in which it gave no estimate. */
  readonly failures: number;
}

/** How one kind of interval did on one quantity. Shares are of the samples that gave an interval. */
export interface IntervalAdvice {
  readonly estimator: string;
  readonly interval: IntervalKind;
  /** The shares wholly above, and wholly below, the truth. Null on a side that has no limit. */
  readonly tooHigh: number | null;
  readonly tooLow: number | null;
  /** The Monte Carlo standard error of either share, were the interval exact. */
  readonly mcse: number;
  /** Whether no side misses more often than it should, by more than two of those. */
  readonly holds: boolean;
  /** The mean width. Null if some interval was endless, or they are one-sided. */
  readonly width: number | null;
  /** Samples that gave no interval. */
  readonly missing: number;
}

/** The findings on one quantity, such as `B10` or `R(8000)`. */
export interface TargetAdvice {
  readonly target: string;
  /** Its value in the fitted model. */
  readonly truth: number;
  /** Best first. */
  readonly estimators: readonly EstimatorAdvice[];
  /** Whether the first one's lead over every other exceeds Monte Carlo error. */
  readonly clearLead: boolean;
  /** Nearest to the stated level first. */
  readonly intervals: readonly IntervalAdvice[];
}

/** What a study of samples like an observed one found. */
export interface Advice extends Omit<AdvicePlan, "study"> {
  /** In plain words, a line each. Lines that begin with spaces belong to the one above. */
  readonly text: readonly string[];
  /** The share of intervals that should miss on each side that has a limit. */
  readonly expectedMisses: number;
  readonly targets: readonly TargetAdvice[];
  readonly results: StudyResults;
}
