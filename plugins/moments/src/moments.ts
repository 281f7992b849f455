import { defineEstimator, type EstimatorFactory } from "@hazely/core";
import { lacksMoments, match, tooManyParameters } from "./match.js";
import { ordinary } from "./ordinary.js";

/** Matches the mean and the variance, or as many moments as there are free parameters. */
export const moments: EstimatorFactory<Record<never, never>> = /* @__PURE__ */ defineEstimator({
  name: "moments",
  description: "Matches the mean and the variance",
  prepare(model) {
    const { distribution, free } = model;
    const closedForm =
      free.length === distribution.parameterNames.length ? distribution.fromMoments : undefined;
    return (
      tooManyParameters(ordinary, model) ??
      ((sample) =>
        lacksMoments(sample, free.length) ??
        (closedForm
          ? { ok: true, params: closedForm(sample.moments) }
          : match(ordinary, model, sample)))
    );
  },
});
