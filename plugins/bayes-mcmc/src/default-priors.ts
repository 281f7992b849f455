import { type Distribution, logLikelihood, type Params, type Sample } from "@hazely/core";
import { type Model, optimise, type Parameter, toWorking } from "@hazely/core/plugin";
import { type Prior, workingNormal } from "./prior.js";

/** On a log scale, this puts 95% of a prior within a factor of 50 either side of its centre. */
const LOG_SD = 2;
/** For a parameter that is a time of either sign, in interquartile ranges. */
const TIME_SD = 5;

function interquartileRange(distribution: Distribution, params: Params): number {
  return distribution.quantile(0.75, params) - distribution.quantile(0.25, params);
}

/** The maximum of the likelihood, unless there is none, or only the false one that rounding makes. */
export function bestFit(model: Model, sample: Sample): Params | undefined {
  const { distribution } = model;
  const found = optimise(model, sample, (params) => logLikelihood(sample, distribution, params));
  if (!found.ok || !found.inverseCurvature) return undefined;
  const width = interquartileRange(distribution, found.params);
  return width > 1e-6 * distribution.median(found.params) ? found.params : undefined;
}

/** What counts as a wide range for the working value of a parameter, near `params`. */
export function breadthOf(distribution: Distribution, name: string, params: Params): number {
  const { lower = -Infinity, upper = Infinity, unit }: Parameter = distribution.parameters[name];
  const timed = unit === "time" || name === distribution.location;
  if (lower > -Infinity || upper < Infinity || !(timed || unit === "rate")) return LOG_SD;
  const width = interquartileRange(distribution, params);
  return timed ? TIME_SD * width : TIME_SD / width;
}

/** Proper, weak, and the same in any unit of time, since `centre` and the breadth follow the unit. */
export function defaultPrior(distribution: Distribution, name: string, centre: Params): Prior {
  const range = distribution.parameters[name];
  const sd = breadthOf(distribution, name, centre);
  const prior = workingNormal(range, toWorking(range, centre[name]), sd);
  return { ...prior, isDefault: true, words: `${prior.words}, by default` };
}
