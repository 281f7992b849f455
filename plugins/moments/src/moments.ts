import type { Params, Random, Sample } from "@hazely/core";
import {
  defineEstimator,
  type Estimate,
  type EstimatorFactory,
  type Fitted,
  intervalsOf,
  type Model,
  type Solver,
  standardErrorsOf,
} from "@hazely/core/plugin";
import type { Matrix } from "@hazely/numerics";
import { studentQuantile } from "@hazely/numerics/special";
import { momentCovariance } from "./covariance.js";
import { heavyTailWarnings } from "./heavy-tail.js";
import { holdsNothing, lacksMoments, match, unsuited } from "./match.js";
import { ordinary } from "./ordinary.js";

/** A study asks for the same quantile in every replication, and each one takes a search. */
function rememberingStudent(): (level: number, n: number) => number {
  let last = { level: 0, n: 0, t: 0 };
  return (level, n) => {
    if (level !== last.level || n !== last.n) {
      last = { level, n, t: n > 1 ? -studentQuantile((1 - level) / 2, n - 1) : Infinity };
    }
    return last.t;
  };
}

function estimates(model: Model): (params: Params, sample: Sample, random: Random) => Estimate {
  const student = rememberingStudent();
  const estimator = moments();
  return (params, sample, random) => {
    let covariance: Matrix | undefined;
    const estimate: Estimate = {
      ok: true,
      params,
      covariance() {
        covariance ??= momentCovariance(model, params, sample.units);
        return covariance;
      },
      interval(quantity, level) {
        if (quantity.kind !== "parameter" || !model.free.includes(quantity.name)) {
          const fitted: Fitted = { model, sample, estimator, estimate };
          return intervalsOf(fitted, { interval: "wald", level }, random).of(quantity);
        }
        const { name } = quantity;
        const error = standardErrorsOf(model, estimate)?.[name];
        if (error === undefined || Number.isNaN(error)) return undefined;
        const reach = student(level, sample.units) * error;
        const { lower = -Infinity, upper = Infinity } = model.distribution.parameters[name];
        return [Math.max(lower, params[name] - reach), Math.min(upper, params[name] + reach)];
      },
      warnings: () => heavyTailWarnings(ordinary, model, params, model.free.length),
    };
    return estimate;
  };
}

/**
 * Matches the mean and the variance, or as many moments as there are free parameters. A parameter's
 * own interval is the estimate ± t · SE, with n − 1 degrees of freedom, cut to its range.
 */
export const moments: EstimatorFactory<Record<never, never>> = /* @__PURE__ */ defineEstimator({
  name: "moments",
  description: "Matches the mean and the variance",
  prepare(model) {
    const { distribution, free } = model;
    const closedForm = holdsNothing(model) ? distribution.fromMoments : undefined;
    const estimateAt = estimates(model);
    const solve: Solver = (sample, random) => {
      const lack = lacksMoments(sample, free.length);
      if (lack) return lack;
      if (closedForm) return estimateAt(closedForm(sample.moments), sample, random);
      const found = match(ordinary, model, sample);
      return found.ok ? estimateAt(found.params, sample, random) : found;
    };
    return unsuited(ordinary, model) ?? solve;
  },
});
