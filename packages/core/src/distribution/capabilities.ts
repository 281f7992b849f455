import type { Matrix } from "@hazely/numerics";
import type { Moments, Sample } from "../data/sample.js";
import type { FamilyDerivatives } from "./derivatives.js";
import type { Distribution } from "./distribution.js";
import type { Guide } from "./guide.js";
import type { Params } from "./parameter.js";

/**
 * With H = m · H₀ and r failures, the log-likelihood of exact and running units is
 * r ln m + logHazard − m · e^logExposure. Slopes and curvatures are derivatives in the family's
 * other parameter, on its working scale.
 */
export interface HazardSums {
  /** Σ ln h₀(t) over failures, give or take a term that depends on the sample alone. */
  readonly logHazard: number;
  readonly logHazardSlope: number;
  readonly logHazardCurvature: number;
  /** ln Σ H₀(t) over failed and running units. */
  readonly logExposure: number;
  readonly logExposureSlope: number;
  readonly logExposureCurvature: number;
}

/** Declares that H = m · H₀, where m = coefficient · parameter^power and H₀ is free of `parameter`. */
export interface Multiplier<K extends string = string> {
  readonly parameter: K;
  /** It may depend on the other parameters. */
  power(params: Params<K>): number;
  /** Default: 1. */
  readonly coefficient?: number;
  /**
   * A fast path for a family with at most one other parameter, whose value is `other`. It is given
   * only samples of exact and running units, with no late entry and at least one failure.
   */
  sums?(sample: Sample, other: number): HazardSums;
}

/** Axes on which the family's CDF is the straight line x = intercept + slope · y. */
export interface ProbabilityPaper<K extends string = string> {
  /** Whether x is ln t rather than t. */
  readonly logTime: boolean;
  /** The height at which the failed fraction `p` is plotted. */
  y(p: number): number;
  /** A family with one parameter has a line through the origin. */
  toLine(params: Params<K>): { intercept: number; slope: number };
  fromLine(line: { intercept: number; slope: number }): Params<K>;
}

/** What a family may add, for speed or for the estimators that need it. Each is optional. */
export interface Capabilities<K extends string = string, G extends Guide = Guide> {
  /** The parameter at which the support starts. Without one, it starts at 0. */
  readonly location?: K;
  /** The parameter at which the support ends. */
  readonly end?: K;
  /** Where the support starts and ends, if `location` and `end` do not say: `[-Infinity, Infinity]`, or `[0, 1]`. */
  support?(params: Params<K>): readonly [start: number, end: number];
  /** Whether a unit can fail at the very start of the support, as at a Pareto's minimum. */
  readonly closedStart?: boolean;
  /** The share of units that never fail. */
  neverFail?(params: Params<K>): number;
  /** For plots: the populations that it mixes, or, with no weights, the causes that compete. Each takes the whole's parameters. */
  components?(params: Params<K>): readonly { family: Distribution; weight?: number }[];
  /** More guesses than `start`, for a likelihood that may have several peaks. */
  starts?(guide: G): readonly Params<K>[];
  /** Whether the likelihood can rise without bound on a spike, so that the estimate is its best local peak. */
  readonly unbounded?: boolean;
  /** False if some parameters have a `unit`, yet no change of them stretches time, as with a shifted Lindley. */
  readonly scalable?: boolean;
  /** The maximum of the likelihood in closed form, or undefined where this sample has no such form. */
  maximum?(sample: Sample, fixed: Partial<Params<K>>): Params<K> | undefined;
  /** Of the sets of parameters that give one law, the one to report. */
  canonical?(params: Params<K>): Params<K>;
  /** Exact derivatives of the likelihood follow from these. `standardCurve` makes them for most families. */
  readonly derivatives?: FamilyDerivatives<K>;
  readonly multiplier?: Multiplier<K>;
  readonly paper?: ProbabilityPaper<K>;
  /** `inverseCumulativeHazard` of a whole ascending column, in place: a faster way for a study to draw. */
  inverseCumulativeHazards?(column: Float64Array, params: Params<K>): void;
  /** Moments of this order and above are infinite. */
  tailIndex?(params: Params<K>): number;
  /** The method of moments in closed form, with every parameter free. */
  fromMoments?(moments: Pick<Moments, "mean" | "variance">): Params<K>;
  /** n times the large-sample covariance of `fromMoments`, in the parameters' own units and order. */
  momentCovariance?(params: Params<K>): Matrix;
  /** The method of L-moments in closed form, with every parameter free. */
  fromLMoments?(moments: Pick<Moments, "mean" | "l2">): Params<K>;
  /** JSON options that an estimator, by name, takes on this family unless told otherwise. */
  readonly estimatorDefaults?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
}

/** ln m at `params`. The multiplier itself may be too large or too small for a double. */
export function logMultiplier(multiplier: Multiplier, params: Params): number {
  const { parameter, coefficient = 1 } = multiplier;
  return Math.log(coefficient) + multiplier.power(params) * Math.log(params[parameter]);
}

/** The value of the multiplier's parameter at which ln m is `logM`, given the others. */
export function solveMultiplier(multiplier: Multiplier, params: Params, logM: number): number {
  const { coefficient } = multiplier;
  return Math.exp((coefficient ? logM - Math.log(coefficient) : logM) / multiplier.power(params));
}
