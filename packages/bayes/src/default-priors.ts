import type { Distribution, Failure, Params, Sample } from "@hazely/core";
import {
  failure,
  type Likelihood,
  type Model,
  type Optimum,
  optimise,
  toWorking,
} from "@hazely/core/plugin";
import { type Prior, workingNormal } from "./prior.js";

/** On a log scale, this puts 95% of a prior within a factor of 50 either side of its centre. */
const LOG_SD = 2;
/** For a parameter that is a time of either sign, in interquartile ranges. */
const TIME_SD = 5;

/** Of the units that fail. */
function quartilesOf(distribution: Distribution, params: Params): number[] {
  const failing = 1 - (distribution.neverFail?.(params) ?? 0);
  return [0.25, 0.75].map((p) => distribution.quantile(p * failing, params));
}

/** The maximum of the likelihood, unless there is none, or only the false one that rounding makes. */
export function bestFit(model: Model, sample: Sample, likelihood: Likelihood): Optimum | Failure {
  const { distribution } = model;
  const found = optimise(model, sample, (params) => likelihood.at(params), {
    derivatives: likelihood.derivatives?.bind(likelihood),
  });
  if (!found.ok) return found;
  const [first, third] = quartilesOf(distribution, found.params);
  if (found.inverseCurvature && third - first > 1e-6 * Math.abs(first)) return found;
  return failure("no-maximum", `The ${distribution.name} likelihood has no smooth peak here.`);
}

/** What counts as a wide range for the working value of a parameter, near `params`. */
export function breadthOf(distribution: Distribution, name: string, params: Params): number {
  const { lower = -Infinity, upper = Infinity, unit, step = 1 } = distribution.parameters[name];
  if (lower > -Infinity || upper < Infinity) return LOG_SD;
  const timed = unit === "time" || name === distribution.location;
  if (!timed && unit !== "rate") return LOG_SD * step;
  const [first, third] = quartilesOf(distribution, params);
  return timed ? TIME_SD * (third - first) : TIME_SD / (third - first);
}

/** Proper, weak, and the same in any unit of time, since `centre` and the breadth follow the unit. */
export function defaultPrior(distribution: Distribution, name: string, centre: Params): Prior {
  const range = distribution.parameters[name];
  const sd = breadthOf(distribution, name, centre);
  const mean = toWorking(range, centre[name]);
  // A closed end of the range is infinitely far off on the working scale.
  const prior = workingNormal(range, Number.isFinite(mean) ? mean : Math.sign(mean) * sd, sd);
  return { ...prior, isDefault: true, words: () => `${prior.words()}, by default` };
}
