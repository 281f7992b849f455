import type { Estimator, Params, Warning } from "@hazely/core";
import {
  defineEstimator,
  designOf,
  type EstimatorFactory,
  failure,
  fromWorking,
  inRange,
  type Model,
  toWorking,
} from "@hazely/core/plugin";
import * as v from "valibot";

const options = {
  base: v.pipe(
    v.custom<Estimator>(
      (value) => typeof (value as Estimator | undefined)?.prepare === "function",
      "must be an estimator",
    ),
    v.description("The estimator to correct"),
  ),
  resamples: v.pipe(
    v.optional(v.pipe(v.number(), v.integer(), v.minValue(10), v.maxValue(1e6)), 400),
    v.description("Samples on which to measure the bias"),
  ),
};

/** `params` less the mean error of `refits`, and the names that had to stay as they were. */
function corrected({ distribution, free }: Model, params: Params, refits: readonly Params[]) {
  const values = { ...params };
  const kept: string[] = [];
  for (const name of free) {
    const parameter = distribution.parameters[name];
    const own = toWorking(parameter, params[name]);
    const errors = refits.reduce((sum, each) => sum + (toWorking(parameter, each[name]) - own), 0);
    // An edge of the range is infinitely far away on the working scale.
    if (Number.isFinite(errors))
      values[name] = fromWorking(parameter, own - errors / refits.length);
    else kept.push(name);
  }
  return { params: distribution.canonical?.(values) ?? values, kept };
}

function warningsOf(lost: number, resamples: number, kept: readonly string[]): Warning[] {
  const ofLost = `${lost} of ${resamples} simulated samples could not be fitted. The bias is that among the others.`;
  return [
    ...(lost > 0 ? [{ code: "correction-failures", message: ofLost }] : []),
    ...kept.map((name) => ({
      code: "uncorrected",
      message: `The ${name} reaches an edge of its range, in these data or in samples like them, so it is not corrected.`,
    })),
  ];
}

/** `base`, less its bias on the working scale over samples like this one, drawn from its own fit. */
export const biasCorrected: EstimatorFactory<typeof options> = /* @__PURE__ */ defineEstimator({
  name: "bias-corrected",
  description: "Another estimator, less its bias over samples like this one",
  options,
  parts: { base: { kind: "estimator", default: "mle" } },
  traits: ({ base: { accepts, consistent, unitFree, needsFailure, joint } }) => ({
    ...{ accepts, consistent, unitFree, needsFailure, joint },
  }),
  prepare(model, { base, resamples }) {
    const { distribution, free } = model;
    // Two solvers, since one may reuse the memory behind its last estimate.
    const [solve, refit] = [base.prepare(model), base.prepare(model)];
    if (typeof solve !== "function") return solve;
    if (typeof refit !== "function") return refit;
    const isValid = (params: Params): boolean =>
      free.every((name) => inRange(distribution.parameters[name], params[name]));

    return (sample, random, progress) => {
      const estimate = solve(sample, random);
      if (!(estimate.ok && isValid(estimate.params))) return estimate;
      const design = designOf(sample, distribution);
      if (!design.ok) return design;
      const draw = design.sampler(estimate.params);
      const refits: Params[] = [];
      for (let i = 0; i < resamples; i++) {
        progress?.(i / resamples);
        try {
          const again = refit(draw(random), random);
          if (again.ok && isValid(again.params)) refits.push({ ...again.params });
        } catch {
          // A lifetime that no double holds. It is counted with the samples that have no fit.
        }
      }
      const lost = resamples - refits.length;
      if (lost > resamples / 2) {
        return failure(
          "not-converged",
          `${base.name} could not fit ${lost} of ${resamples} samples like this one, so its bias is unknown.`,
        );
      }
      const { params, kept } = corrected(model, estimate.params, refits);
      return {
        ok: true,
        params,
        // To first order the correction is a shift, which leaves the covariance as it was.
        covariance: estimate.covariance && (() => estimate.covariance?.()),
        priors: estimate.priors && (() => estimate.priors?.() ?? {}),
        warnings: () => [...(estimate.warnings?.() ?? []), ...warningsOf(lost, resamples, kept)],
      };
    };
  },
});
