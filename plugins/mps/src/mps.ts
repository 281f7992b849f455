import {
  type Distribution,
  type Failure,
  type Params,
  type Sample,
  SampleBuilder,
} from "@hazely/core";
import {
  defineEstimator,
  type Estimate,
  type EstimatorFactory,
  failure,
  likelihoodOf,
  type Model,
  optimise,
  type Times,
} from "@hazely/core/plugin";
import { log1mexp, Sum } from "@hazely/numerics";

/** Below this relative rise in H, the density is closer to a spacing than a subtraction would be. */
const NARROW = 2e-5;
/** Below this, H is about to underflow. */
const TINY = 1e-290;

/** Σ ln(F(t₍ᵢ₎) − F(t₍ᵢ₋₁₎)) over the n + 1 spacings, with the density for a tie's. */
function logSpacings({ time, count }: Times, distribution: Distribution, params: Params): number {
  const total = new Sum();
  let from = -Infinity;
  let before = 0;
  for (let i = 0; i < time.length; i++) {
    const to = time[i];
    const hazard = distribution.cumulativeHazard(to, params);
    if (hazard < TINY && to > from) {
      const logCdf = distribution.logCdf(to, params);
      total.add(logCdf + log1mexp(logCdf - distribution.logCdf(from, params)));
    } else if (hazard - before > NARROW * hazard) {
      total.add(log1mexp(hazard - before) - before);
    } else {
      const width = to - from;
      total.add(distribution.logDensity(from + width / 2, params) + Math.log(width || 1));
    }
    if (count[i] > 1) total.add((count[i] - 1) * distribution.logDensity(to, params));
    from = to;
    before = hazard;
  }
  return total.value - before;
}

/** Σ ln S over the running units. */
function logSurvival({ time, count }: Times, distribution: Distribution, params: Params): number {
  let total = 0;
  for (let i = 0; i < time.length; i++) {
    if (time[i] > 0) total -= count[i] * distribution.cumulativeHazard(time[i], params);
  }
  return total;
}

/** For a family that starts at 0, the spacings are the likelihood of these rows, which has derivatives. */
function asIntervals({ failures: { time, count }, running }: Sample, into: SampleBuilder): Sample {
  into.clear();
  let from = 0;
  for (let i = 0; i < time.length; from = time[i++]) {
    into.add(from, from, time[i], time[i]);
    if (count[i] > 1) into.failed(time[i], count[i] - 1);
  }
  into.running(from);
  for (let i = 0; i < running.time.length; i++) into.running(running.time[i], running.count[i]);
  return into.build();
}

function solve(model: Model, sample: Sample, builder: SampleBuilder): Estimate | Failure {
  const { distribution, free } = model;
  const { failures, running } = sample;
  const { time, units } = failures;
  const oneTime = time.length === 1 && !(running.time[running.time.length - 1] > time[0]);
  if (free.length > 1 && (oneTime || units + running.time.length < free.length)) {
    const cause = time.length > 1 ? `Only ${units} units failed` : `Every failure is at ${time[0]}`;
    return failure(
      "no-maximum",
      `${cause}, which cannot settle ${free.length} parameters. Hold one, or fit a family with fewer.`,
    );
  }
  const { logTime, costly } = distribution.derivatives ?? {};
  const exact =
    logTime && !costly ? likelihoodOf(asIntervals(sample, builder), distribution) : undefined;
  const found = optimise(
    model,
    sample,
    (params) =>
      logSpacings(failures, distribution, params) + logSurvival(running, distribution, params),
    exact && { derivatives: exact.derivatives },
  );
  if (!found.ok) return found;
  // The log spacings tend to the log-likelihood, give or take a constant, and so does their curvature.
  const { params, inverseCurvature, warnings } = found;
  if (inverseCurvature) return { ok: true, params, covariance: () => inverseCurvature, warnings };
  return failure("not-converged", "The search stopped short of a peak. Try another family.");
}

/** Maximum product of spacings, with the covariance from the curvature at the maximum. */
export const mps: EstimatorFactory<Record<never, never>> = /* @__PURE__ */ defineEstimator({
  name: "mps",
  description: "Maximum product of spacings",
  accepts: ["running"],
  prepare(model) {
    const builder = new SampleBuilder();
    return (sample) => solve(model, sample, builder);
  },
});
