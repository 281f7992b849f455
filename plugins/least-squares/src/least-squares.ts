import {
  defineEstimator,
  type Estimate,
  type EstimatorFactory,
  type Failure,
  failure,
  logLikelihood,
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

/** With no more different times than this, the sum can have several minima. */
const FEW = 15;

/**
 * The sum is level wherever H is near 0, so a curve that gives up on the early failures may be a
 * minimum. Some of these starts heed every failure, and some only the last few.
 */
function otherStarts(model: Model, sample: Sample): Params[] {
  const { distribution } = model;
  const { time } = sample.failures;
  const likeliest = optimise(model, sample, (p) => logLikelihood(sample, distribution, p));
  const last = time[time.length - 1];
  const late = [...new Set([time.length - 2, time.length - 3, time.length >> 1])]
    .map((i) => time[i])
    .filter((from) => from < last)
    .map((from) =>
      distribution.start({ typical: from, spread: Math.log(last / from), earliest: from }),
    );
  return likeliest.ok ? [likeliest.params, ...late] : late;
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
  let found = optimise(model, sample, closeness, { coverFailures: false });
  if (!found.ok || time.length <= FEW) {
    for (const start of otherStarts(model, sample)) {
      const other = optimise(model, sample, closeness, { coverFailures: false, start });
      if (other.ok && (!found.ok || other.value > found.value + 1e-9)) found = other;
    }
  }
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
