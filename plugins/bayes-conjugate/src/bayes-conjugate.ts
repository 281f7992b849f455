import { type Loss, lossOf } from "@hazely/bayes";
import type { Failure, Params } from "@hazely/core";
import {
  defineEstimator,
  type Estimate,
  type EstimatorFactory,
  failure,
  type Model,
  type Multiplier,
  plugInOf,
  type Solver,
  solveMultiplier,
} from "@hazely/core/plugin";
import { log1pexp } from "@hazely/numerics";
import { gammaInverseCumulativeHazard, gammaQuantile } from "@hazely/numerics/special";
import { logExposure } from "./exposure.js";
import { logGammaMoment } from "./gamma-moment.js";
import { linexExponent } from "./linex.js";
import { checkSettings, JEFFREYS, type Settings, schemas } from "./options.js";
import { quantilesOf } from "./quantiles.js";

/** The inverse-gamma posterior of θ. Its reciprocal, the multiplier of H, is gamma with rate T. */
interface InverseGamma {
  readonly shape: number;
  /** ln T. */
  readonly logScale: number;
}

/** T divided by the Bayes estimate of θ. It is not positive where the estimate does not exist. */
function divisorOf({ shape, logScale }: InverseGamma, { form, c }: Loss): number {
  if (form === "squared") return shape - 1;
  if (form === "quadratic") return shape + 1;
  if (form === "linex") {
    const tilt = Math.exp(Math.log(c) + logScale);
    return tilt / linexExponent(shape, tilt);
  }
  return shape * Math.exp(logGammaMoment(shape, c) / c);
}

function estimateOf(
  { distribution }: Model,
  multiplier: Multiplier,
  template: Params,
  { shape, logScale }: InverseGamma,
  divisor: number,
): Estimate {
  const { parameter } = multiplier;
  /** The parameters at which θ = T/x. */
  const paramsAt = (x: number): Params => ({
    ...template,
    [parameter]: solveMultiplier(multiplier, template, Math.log(x) - logScale),
  });
  const params = paramsAt(divisor);
  return {
    ok: true,
    params,
    standardErrors() {
      const order = 1 / multiplier.power(params);
      const [first, second] = [order, 2 * order].map((each) => logGammaMoment(shape, each));
      const mean = paramsAt(shape)[parameter] * Math.exp(first);
      const sd = mean * Math.sqrt(Math.expm1(second - 2 * first));
      return { [parameter]: second === Infinity ? Infinity : sd };
    },
    // Every quantity is monotone in θ, so it takes its credible bounds from θ's.
    interval(quantity, level) {
      const value = plugInOf(distribution, quantity);
      const tail = (1 - level) / 2;
      // Each end from its own tail, since 1 − tail keeps few digits of a small one.
      const xs = [gammaQuantile(tail, shape), gammaInverseCumulativeHazard(-Math.log(tail), shape)];
      const ends = xs.map((x) => value(paramsAt(x)));
      return ends.some(Number.isNaN) ? undefined : [Math.min(...ends), Math.max(...ends)];
    },
    posteriorQuantiles: (f, ps) => quantilesOf(shape, (x) => f(paramsAt(x)), ps),
    // A life follows from the estimate of θ under the loss, rather than being a posterior median.
    point: (quantity) =>
      quantity.kind === "reliability" ? undefined : plugInOf(distribution, quantity)(params),
    reliability: (t, k) =>
      Math.exp(-shape * Math.log1p(distribution.cumulativeHazard(t, params) / (divisor * k))),
  };
}

function whyUnfit({ distribution, free }: Model): string | undefined {
  const { name, multiplier } = distribution;
  if (!multiplier) {
    return `bayes-conjugate needs a parameter that multiplies the cumulative hazard, and the ${name} has none. Use bayes-mcmc.`;
  }
  if (!free.includes(multiplier.parameter)) {
    return `bayes-conjugate estimates only the ${name} ${multiplier.parameter}, which is fixed here. Free it, or use bayes-mcmc.`;
  }
  const others = free.filter((each) => each !== multiplier.parameter);
  return others.length > 0
    ? `bayes-conjugate estimates only the ${name} ${multiplier.parameter}. Fix the ${others.join(" and ")}, or use bayes-mcmc.`
    : undefined;
}

function prepare(model: Model, settings: Settings): Solver | Failure {
  const problem = whyUnfit(model);
  if (problem) return failure("unsupported", problem);
  const loss = lossOf(settings);
  if (loss.form === "linex" && loss.c < 0) {
    const message =
      "With c below 0, the expected linex loss of θ is infinite for every sample. Use a c above 0.";
    return failure("unsupported", message);
  }
  const { distribution, fixed } = model;
  const multiplier = distribution.multiplier as Multiplier;
  const template = Object.fromEntries(distribution.parameterNames.map((n) => [n, fixed[n] ?? 1]));
  const origin = distribution.origin(template);
  const [priorShape, priorScale] = settings.inverseGamma ?? [2 * settings.jeffreys - 1, 0];
  const logPriorScale = Math.log(priorScale);

  return (sample) => {
    const { units: failures, time } = sample.failures;
    if (failures > 0 && time[0] <= origin) {
      return failure(
        "unsupported",
        `The ${distribution.location} is held at ${origin}, but a unit had failed by ${time[0]}. Hold it lower.`,
      );
    }
    const shape = failures + priorShape;
    const seen = logExposure(model, multiplier, sample);
    const logScale = priorScale > 0 ? logPriorScale + log1pexp(seen - logPriorScale) : seen;
    if (shape <= 0 || logScale === -Infinity) {
      return failure(
        "no-maximum",
        "These data are too few for a posterior to exist under this prior. Give a proper one with the option inverseGamma.",
      );
    }
    const divisor = divisorOf({ shape, logScale }, loss);
    if (Number.isNaN(divisor)) {
      const message = `The linex constant ${loss.c} is too far from 1/θ for a double to hold c · θ.`;
      return failure("out-of-range", message);
    }
    if (divisor <= 0) {
      return failure(
        "no-maximum",
        `With ${failures} ${failures === 1 ? "failure" : "failures"}, the posterior of θ lacks the moment that the ${settings.loss} loss needs. Use the quadratic loss, or a stronger prior.`,
      );
    }
    return estimateOf(model, multiplier, template, { shape, logScale }, divisor);
  };
}

/** Bayes estimates in closed form, where H = H₀/θ and every other parameter is fixed. */
export const bayesConjugate: EstimatorFactory<typeof schemas> = defineEstimator({
  name: "bayes-conjugate",
  description: "Exact Bayes for the one parameter that multiplies the cumulative hazard",
  options: schemas,
  accepts: ["running", "late-entry"],
  traits(settings) {
    checkSettings(settings);
    const proper = settings.inverseGamma !== undefined;
    return {
      unitFree: !proper && settings.loss !== "linex",
      needsFailure: !proper && settings.jeffreys <= JEFFREYS,
    };
  },
  prepare,
});
