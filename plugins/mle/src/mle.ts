import { type Corners, type Failure, logLikelihood, type Params, type Sample } from "@hazely/core";
import {
  bareEstimator,
  defuzzifying,
  type Estimate,
  type EstimatorFactory,
  failure,
  likelihoodOf,
  type Model,
  type Optimum,
  optimise,
} from "@hazely/core/plugin";
import { direct } from "./direct.js";
import { whyNoMaximum } from "./no-maximum.js";
import { type PointMass, pointMassOf } from "./point-mass.js";
import { profiled } from "./profiled.js";

const middle = {
  name: "middle",
  value: ({ a, b, c, d }: Corners) => a + (b - a + (c - a) + (d - a)) / 4,
};

/** So many rows of each kind, evenly spaced, give a start that is right to about a thousandth. */
const ENOUGH_ROWS = 10_000;

/** Evaluations in which Newton-Raphson finds a peak, where there is one to rival a point mass. */
const PATIENCE = 500;

/** Whether a peak is the true one, for a sample that a narrow enough distribution could explain. */
function beatsPointMass(
  { distribution, fixed }: Model,
  sample: Sample,
  peak: Optimum,
  { time }: PointMass,
): boolean {
  // Rounding gives a likelihood that rises without end a false peak, at a width of a few last digits.
  const upper = distribution.quantile(0.75, peak.params);
  if (upper - distribution.quantile(0.25, peak.params) < 1e-6 * upper) return false;
  // Fuzzy rows can give a real peak that is only a local one.
  const narrow = distribution.start({ typical: time, early: time, earliest: time, spread: 1e-5 });
  return !(logLikelihood(sample, distribution, { ...narrow, ...fixed }) > peak.value + 1e-9);
}

function search(model: Model, sample: Sample, start: Params | undefined): Estimate | Failure {
  const point = model.free.length > 1 ? pointMassOf(sample) : undefined;
  const likelihood = likelihoodOf(sample, model.distribution);
  let patience = point ? PATIENCE * (model.free.length - 1) ** 2 : Infinity;
  const objective = (params: Params): number => {
    // Following a likelihood all the way to a point mass would take seconds, and show nothing new.
    if (patience-- <= 0) return Number.NaN;
    const value = likelihood.at(params);
    if (point && value > point.limit + 1e-6) patience = Infinity;
    return value;
  };
  const found = optimise(model, sample, objective, {
    start,
    derivatives: point ? undefined : likelihood.derivatives?.bind(likelihood),
    name: "log-likelihood",
    remedy: "Use the method mps, which has a maximum there.",
  });
  if (!found.ok && (found.reason === "unsupported" || found.reason === "error")) return found;
  if (
    !found.ok ||
    !found.inverseCurvature ||
    (point && !beatsPointMass(model, sample, found, point))
  ) {
    // Past the point mass's limit and still rising, the search was on its way to a real peak.
    const overflowed = !found.ok && found.reason === "out-of-range" && patience === Infinity;
    const cause = whyNoMaximum(model, sample, overflowed ? undefined : point, found);
    if (cause) return failure("no-maximum", `No finite maximum exists. ${cause}`);
  }
  if (!found.ok) return found;
  const { params, inverseCurvature } = found;
  const message =
    "The likelihood's peak is too flat or too rough for standard errors. Treat the estimate with care.";
  const warnings = inverseCurvature ? found.warnings : () => [{ code: "no-covariance", message }];
  return { ok: true, params, covariance: () => inverseCurvature, warnings };
}

/** A family's own maximum. A search from there, made only if asked for, measures its curvature. */
function closedForm(model: Model, sample: Sample): Estimate | undefined {
  const params = model.distribution.maximum?.(sample, model.fixed);
  if (!params) return undefined;
  let known: Partial<Estimate> | undefined;
  const measured = (): Partial<Estimate> => {
    known ??= search(model, sample, params) as Partial<Estimate>;
    return known;
  };
  return {
    ok: true,
    params,
    covariance: () => measured().covariance?.(),
    warnings: () => measured().warnings?.() ?? [],
  };
}

/** Maximum likelihood, with the covariance from the observed information. */
export const mle: EstimatorFactory<Record<never, never>> = bareEstimator({
  name: "mle",
  description: "Maximum likelihood",
  accepts: ["running", "interval", "fuzzy", "late-entry", "truncated"],
  joint: true,
  maximisesLikelihood: true,
  prepare(model) {
    const fast = profiled(model);
    const quick = direct(model);
    // A support that suits a few rows may rule out the others.
    const { location, end } = model.distribution;
    const enough = (location ?? end) ? Infinity : ENOUGH_ROWS;
    const middles = defuzzifying(middle, enough);
    /** A fit to a few rows, or to the middles of fuzzy ones, costs little and saves steps on the rest. */
    function warmStart(sample: Sample): Params | undefined {
      const { failures, running, vague } = sample;
      if (vague.a.length < 5 && failures.time.length + running.time.length < 4 * enough) return;
      const rough = (fast ?? quick)?.(middles(sample));
      return rough?.ok ? rough.params : undefined;
    }
    return (sample) => {
      const known = closedForm(model, sample);
      if (known) return known;
      const start = warmStart(sample);
      return fast?.(sample, start) ?? quick?.(sample, start) ?? search(model, sample, start);
    };
  },
});
