import { type Matrix, squareMatrix } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import { type Derivatives, startsOf } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { type Failure, failure, type Warning } from "../estimate/estimate.js";
import type { Model } from "../model/model.js";
import { climb, type Explorer } from "./climb.js";
import { doubtsOf } from "./doubts.js";
import { whyNoPeak } from "./no-peak.js";
import { spaceOf } from "./space.js";

export interface OptimiseOptions {
  /** Finds the peak nearest to this point. Default: the best peak, from starts of its own. */
  readonly start?: Params;
  /** Keeps every failure inside the support, as a likelihood needs. Default: true. */
  readonly coverFailures?: boolean;
  /** The objective's exact derivatives, as a `Likelihood` gives them. */
  derivatives?(params: Params): Derivatives | undefined;
  /** What messages call the objective. With a name, they give the value that it approaches. */
  readonly name?: string;
  /** What to advise where a threshold runs into the first failure. */
  readonly remedy?: string;
}

export interface Optimum {
  readonly ok: true;
  readonly params: Params;
  readonly value: number;
  /**
   * The inverse of minus the Hessian, on the working scale: a covariance, for a log-likelihood. A
   * parameter on a closed edge has a row and a column of zeros.
   */
  readonly inverseCurvature: Matrix | undefined;
  /** Of edges, thresholds and unsettled parameters, where `inverseCurvature` is a covariance. */
  warnings?(): Warning[];
}

/**
 * Maximises any function of a model's parameters. It finds its own starts, holds the fixed
 * parameters, respects bounds, and returns a failure rather than the point where a search stopped.
 */
export function optimise(
  model: Model,
  sample: Sample,
  objective: (params: Params) => number,
  options: OptimiseOptions = {},
): Optimum | Failure {
  const own = model.distribution.search as typeof optimise | undefined;
  return own
    ? own(model, sample, objective, options)
    : optimiseBy(climb, model, sample, objective, options);
}

export function optimiseBy(
  explore: Explorer,
  model: Model,
  sample: Sample,
  objective: (params: Params) => number,
  { start, coverFailures = true, derivatives, name, remedy }: OptimiseOptions = {},
): Optimum | Failure {
  const { distribution, fixed, free } = model;
  const guesses = startsOf(sample, distribution, fixed);
  const template = { ...guesses[0], ...fixed };
  const space = spaceOf(model, sample, template, coverFailures);
  const { family, guide, axes, ceilings } = space;
  for (const [held, ceiling] of Object.entries(ceilings)) {
    if (family.closedStart ? fixed[held] > ceiling : fixed[held] >= ceiling) {
      return failure(
        "unsupported",
        `The ${held} is held at ${fixed[held]}, but a unit had failed by ${ceiling}. Hold it lower.`,
      );
    }
  }
  const advice = "Run hazely check-plugin on it.";
  const stray = free.find((each) => template[each] === undefined);
  if (stray)
    return failure("error", `The start of ${distribution.name} gives no ${stray}. ${advice}`);
  if (Number.isNaN(distribution.cumulativeHazard(guide.typical, template))) {
    return failure(
      "error",
      `The cumulativeHazard of ${distribution.name} is NaN at its own start. ${advice}`,
    );
  }
  if (free.length === 0)
    return { ok: true, params: fixed, value: objective(template), inverseCurvature: [] };

  const starts = [...(start ? [start] : guesses), ...(model.start ? [model.start] : [])].map(
    space.pointOf,
  );
  const found = explore(space, space.surface(objective, derivatives), starts, !start);
  if (found.ending !== "peak" || !Number.isFinite(found.value))
    return whyNoPeak(space, starts[0], found, name, remedy);

  const { x, value, covariance } = found;
  const params = { ...space.paramsAt(x) };
  const slopes = axes.map((axis, i) => {
    const edge = axis.edge(x[i]);
    if (edge === undefined) return axis.slope(x[i]);
    params[free[i]] = edge;
    return 0;
  });
  const inverseCurvature =
    covariance && squareMatrix(x.length, (i, j) => covariance[i][j] * slopes[i] * slopes[j] || 0);
  const warnings = (): Warning[] =>
    inverseCurvature ? doubtsOf(space, params, inverseCurvature) : [];
  return { ok: true, params, value, inverseCurvature, warnings };
}
