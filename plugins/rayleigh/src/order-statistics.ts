import type { Failure, Sample } from "@hazely/core";
import {
  defineEstimator,
  type Estimate,
  type EstimatorFactory,
  failure,
  type Model,
} from "@hazely/core/plugin";

type WithoutOptions = EstimatorFactory<Record<never, never>>;

// The quartiles of the Rayleigh with location 0 and scale 1.
const Z1 = Math.sqrt(Math.log(16 / 9));
const Z2 = Math.sqrt(Math.log(4));
const Z3 = Math.sqrt(Math.log(16));

/** By name, not by identity, since the family may come from another copy of this package. */
function refusal(name: string, { distribution, free }: Model): Failure | undefined {
  if (distribution.name !== "rayleigh") {
    return failure("unsupported", `${name} fits only the rayleigh, not the ${distribution.name}.`);
  }
  if (free.length === 2) return undefined;
  return failure(
    "unsupported",
    `${name} estimates the location and the scale together, so neither can be held. Use mle or moments.`,
  );
}

function coincide(what: string): Failure {
  return failure(
    "no-maximum",
    `${what} are equal, which leaves no spread to estimate the scale from. Hold a parameter and use mle.`,
  );
}

function byMinimum(sample: Sample): Estimate | Failure {
  const { time, units: n } = sample.failures;
  const location = time[0];
  if (location === time[time.length - 1]) return coincide("The first failure and the last");
  // Σ(t − t₁)² = (n − 1)s² + n(mean − t₁)², which needs no pass of its own.
  const { mean, variance } = sample.moments;
  const gap = mean - location;
  const square = (((n - 1) / n) * variance + gap * gap) / 2;
  return {
    ok: true,
    params: { location, scale: Math.sqrt(square) },
    meanSquaredErrors: () => ({
      location: (2 * square) / n,
      scale: ((1 + Math.PI) * square) / (4 * n),
    }),
  };
}

function byMedianAndMinimum(sample: Sample): Estimate | Failure {
  const median = sample.quantile(0.5);
  const gap = median - sample.failures.time[0];
  if (gap === 0) return coincide("The first failure and the median");
  // On average the first of n failures comes √(π/2n) scales after the location.
  const scale = gap / (Z2 - Math.sqrt(Math.PI / (2 * sample.units)));
  return { ok: true, params: { location: median - scale * Z2, scale } };
}

function byQuartiles(sample: Sample): Estimate | Failure {
  const upper = sample.quantile(0.75);
  const scale = (upper - sample.quantile(0.25)) / (Z3 - Z1);
  if (scale === 0) return coincide("The lower and upper quartiles");
  return { ok: true, params: { location: upper - scale * Z3, scale } };
}

function byQuartileAndMedian(sample: Sample): Estimate | Failure {
  const median = sample.quantile(0.5);
  const scale = (sample.quantile(0.75) - median) / (Z3 - Z2);
  if (scale === 0) return coincide("The median and the upper quartile");
  return { ok: true, params: { location: median - scale * Z2, scale } };
}

/** The location at the first failure, and the scale of greatest likelihood from there. */
export const minMl: WithoutOptions = /* @__PURE__ */ defineEstimator({
  name: "min-ml",
  description: "Rayleigh: the location at the first failure, and the likeliest scale from there",
  prepare: (model) => refusal("min-ml", model) ?? byMinimum,
});

/** Matches the median and the expected first failure. */
export const medianMin: WithoutOptions = /* @__PURE__ */ defineEstimator({
  name: "median-min",
  description: "Rayleigh: matches the median and the first failure",
  prepare: (model) => refusal("median-min", model) ?? byMedianAndMinimum,
});

/** Matches the lower and upper quartiles. */
export const quartile: WithoutOptions = /* @__PURE__ */ defineEstimator({
  name: "quartile",
  description: "Rayleigh: matches the lower and upper quartiles",
  prepare: (model) => refusal("quartile", model) ?? byQuartiles,
});

/** Matches the median and the upper quartile. */
export const quartileMedian: WithoutOptions = /* @__PURE__ */ defineEstimator({
  name: "quartile-median",
  description: "Rayleigh: matches the median and the upper quartile",
  prepare: (model) => refusal("quartile-median", model) ?? byQuartileAndMedian,
});
