import {
  type Corners,
  defineEstimator,
  defuzzify,
  type Estimate,
  type EstimatorFactory,
  type Failure,
  failure,
  logLikelihood,
  type Model,
  type Optimum,
  optimise,
  type Params,
  type Sample,
} from "@hazely/core";
import { commonTime, whyNoMaximum } from "./no-maximum.js";
import { type FastPath, profiled } from "./profiled.js";

const middle = {
  name: "middle",
  value: ({ a, b, c, d }: Corners) => a + (b - a + (c - a) + (d - a)) / 4,
};

/** A fit to the middles of fuzzy rows costs little, and saves steps on their integrals. */
function warmStart(sample: Sample, fast: FastPath | undefined): Params | undefined {
  if (!fast || sample.vague.a.length < 10) return undefined;
  const rough = fast(defuzzify(sample, middle));
  return rough?.ok ? rough.params : undefined;
}

/** Rounding gives a likelihood that rises without end a false peak, at a width of a few last digits. */
function isFalsePeak({ distribution }: Model, sample: Sample, { params }: Optimum): boolean {
  if (commonTime(sample) === undefined) return false;
  const upper = distribution.quantile(0.75, params);
  return upper - distribution.quantile(0.25, params) < 1e-6 * upper;
}

function search(model: Model, sample: Sample, start: Params | undefined): Estimate | Failure {
  const found = optimise(model, sample, (p) => logLikelihood(sample, model.distribution, p), {
    start,
  });
  if (!found.ok && found.reason === "unsupported") return found;
  if (!found.ok || !found.inverseCurvature || isFalsePeak(model, sample, found)) {
    const cause = whyNoMaximum(model, sample);
    if (cause) return failure("no-maximum", `No finite maximum exists. ${cause}`);
  }
  if (!found.ok) return found;
  const { params, inverseCurvature } = found;
  const message =
    "The likelihood's peak is too flat or too rough for standard errors. Treat the estimate with care.";
  const warnings = inverseCurvature ? [] : [{ code: "no-covariance", message }];
  return { ok: true, params, covariance: () => inverseCurvature, warnings: () => warnings };
}

/** Maximum likelihood, with the covariance from the observed information. */
export const mle: EstimatorFactory<Record<never, never>> = defineEstimator({
  name: "mle",
  description: "Maximum likelihood",
  accepts: ["running", "interval", "fuzzy", "late-entry"],
  maximisesLikelihood: true,
  prepare(model) {
    const fast = profiled(model);
    return (sample) => fast?.(sample) ?? search(model, sample, warmStart(sample, fast));
  },
});
