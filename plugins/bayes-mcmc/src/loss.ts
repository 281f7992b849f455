import { type Failure, logLikelihood, type Params } from "@hazely/core";
import { failure } from "@hazely/core/plugin";
import type { Settings } from "./options.js";
import type { Problem, Unknown } from "./problem.js";

export function mean(draws: Float64Array): number {
  const share = 1 / draws.length;
  let total = 0;
  for (let i = 0; i < draws.length; i++) total += share * draws[i];
  return total;
}

/** ln E[e^g(θ)], without overflow, and accurate where g is tiny. */
function logMeanExp(draws: Float64Array, g: (value: number) => number): number {
  let greatest = -Infinity;
  for (let i = 0; i < draws.length; i++) greatest = Math.max(greatest, g(draws[i]));
  let total = 0;
  for (let i = 0; i < draws.length; i++) total += Math.expm1(g(draws[i]) - greatest);
  return greatest + Math.log1p(total / draws.length);
}

/** The logarithm of the function of θ whose expectation a loss other than `squared` rests on. */
function exponentOf({ loss, c = 2 }: Settings): (value: number) => number {
  return loss === "linex" ? (value) => -c * value : (value) => -c * Math.log(value);
}

/** The value with the least posterior expected loss. */
export function bayesEstimate(draws: Float64Array, settings: Settings): number {
  const { loss, c = 2 } = settings;
  if (loss === "squared") return mean(draws);
  const expectation = logMeanExp(draws, exponentOf(settings));
  if (loss === "linex") return -expectation / c;
  if (loss === "mlinex") return Math.exp(-expectation / c);
  return Math.exp(logMeanExp(draws, (value) => -Math.log(value)) - expectation);
}

/** Kish's count of the draws that carry the expectation behind an estimate, as a share of all. */
export function carryingShare(draws: Float64Array, settings: Settings): number {
  const g =
    settings.loss === "squared" ? (x: number) => Math.log(Math.abs(x)) : exponentOf(settings);
  return Math.exp(2 * logMeanExp(draws, g) - logMeanExp(draws, (value) => 2 * g(value)));
}

/** Why a loss that is built on ratios cannot serve a parameter whose least value is `lower`. */
export function refusalOfSign(
  { loss }: Settings,
  name: string,
  lower: number,
): Failure | undefined {
  if (lower >= 0 || loss === "squared" || loss === "linex") return undefined;
  return failure(
    "unsupported",
    `The ${loss} loss needs positive parameters, but the ${name} can be negative. Fix it, give it a lognormal prior, or use the squared or linex loss.`,
  );
}

/**
 * Whether the integrand of the loss's expectation has stopped falling, far out in the tail that the
 * loss weighs most. Draws cannot show this: their average is finite even where the integral is not.
 */
function diverges(problem: Problem, unknown: Unknown, centre: Params, settings: Settings): boolean {
  const { loss, c = 2 } = settings;
  const { name, prior, support } = unknown;
  const atZero = (loss === "quadratic" || loss === "mlinex") && c > 0 && support.lower === 0;
  const atInfinity = loss === "linex" && c < 0 && support.upper === Infinity;
  if (!atZero && !atInfinity) return false;
  const [near, far] = (atZero ? [1e-30, 1e-60] : [1e30, 1e60]).map((factor) => {
    const value = Math.abs(centre[name]) * factor;
    const params = { ...centre, [name]: value };
    const likelihood = logLikelihood(problem.sample, problem.model.distribution, params);
    return likelihood + prior.logDensity(value) + Math.log(value) + exponentOf(settings)(value);
  });
  return far > near - 1e-3;
}

/** Why there is no Bayes estimate, if the expected loss is plainly infinite. */
export function refusalOfTail(
  problem: Problem,
  centre: Params,
  settings: Settings,
): Failure | undefined {
  const found = problem.unknowns.find((each) => diverges(problem, each, centre, settings));
  if (!found) return undefined;
  const remedy =
    settings.loss === "linex"
      ? "Use a c above 0, or give it a normal or uniform prior"
      : "Use the squared loss, or give it a prior that keeps it away from 0";
  return failure(
    "no-maximum",
    `The expected ${settings.loss} loss of the ${found.name} is infinite, or as good as, under its prior, ${found.prior.words}. ${remedy}.`,
  );
}
