import {
  defineEstimator,
  type Estimate,
  type EstimatorFactory,
  type Failure,
  failure,
  type Model,
  optimise,
  type Params,
  type Sample,
  type Times,
} from "@hazely/core";
import { meanOverUnits } from "./ties.js";

/** For each row, the mean of its units' −ln(1 − (i − ½)/n). Their scatter about it is a constant. */
function empiricalHazards({ count, units: n }: Times): Float64Array {
  let before = 0;
  return count.map((units) => {
    const survivors = n - before - 0.5;
    before += units;
    return meanOverUnits((i) => Math.log(n / (survivors - i)), units);
  });
}

function solve(model: Model, sample: Sample): Estimate | Failure {
  const { distribution, free } = model;
  const { time, count } = sample.failures;
  if (time.length < free.length) {
    return failure(
      "no-maximum",
      `Least squares needs ${free.length} different failure times to settle ${free.length} parameters. Hold one, or fit a family with fewer.`,
    );
  }
  const hazards = empiricalHazards(sample.failures);
  const closeness = (params: Params): number => {
    let total = 0;
    for (let i = 0; i < time.length; i++) {
      const gap = distribution.cumulativeHazard(time[i], params) - hazards[i];
      total -= count[i] * gap * gap;
    }
    return total;
  };
  const found = optimise(model, sample, closeness, { coverFailures: false });
  return found.ok ? { ok: true, params: found.params } : found;
}

/** Minimises Σ (H(t₍ᵢ₎) + ln(1 − (i − ½)/n))². */
export const leastSquares: EstimatorFactory<Record<never, never>> = /* @__PURE__ */ defineEstimator(
  {
    name: "least-squares",
    description: "Least squares between the fitted and the empirical cumulative hazard",
    prepare: (model) => (sample) => solve(model, sample),
  },
);
