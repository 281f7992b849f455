import type { Failure } from "@hazely/core";
import {
  defineEstimator,
  type EstimatorFactory,
  failure,
  type Model,
  type Solver,
  unknownName,
} from "@hazely/core/plugin";
import { estimateOf } from "./estimate.js";
import { refusalOfSign } from "./loss.js";
import { checkSettings, type Settings, schemas } from "./options.js";
import { priorOf } from "./prior.js";
import { problemOf } from "./problem.js";
import { Sampler } from "./sampler.js";

function prepare(model: Model, settings: Settings): Solver | Failure {
  const { distribution, fixed, free } = model;
  const { parameterNames, parameters } = distribution;
  const priors = new Map(Object.entries(settings.priors ?? {}).map(([n, p]) => [n, priorOf(p)]));
  for (const name of priors.keys()) {
    if (parameterNames.includes(name)) continue;
    const { message } = unknownName(`${distribution.name} parameter`, name, parameterNames);
    return failure("unsupported", `There is a prior for the ${message}`);
  }
  for (const name of free) {
    const lower = Math.max(
      parameters[name].lower ?? -Infinity,
      priors.get(name)?.lower ?? -Infinity,
    );
    const refusal = refusalOfSign(settings, name, lower);
    if (refusal) return refusal;
  }

  const given = free.map((name) => priors.get(name));
  let sampler: Sampler | undefined;
  return (sample, random) => {
    const problem = problemOf(model, sample, given);
    if ("ok" in problem) return problem;
    if (free.length === 0) return { ok: true, params: fixed };
    sampler ??= new Sampler(settings, free.length);
    const columns = sampler.run(problem, random);
    if (columns) return estimateOf(problem, columns, settings);
    return failure(
      "not-converged",
      `No ${distribution.name} could be found that both the priors and the data allow. Widen the priors, or try another family.`,
    );
  };
}

/** Bayes estimates by Metropolis-Hastings, for any family and any kind of observation. */
export const bayesMcmc: EstimatorFactory<typeof schemas> = defineEstimator({
  name: "bayes-mcmc",
  description: "Bayes by Markov chain Monte Carlo, with a prior for each parameter",
  options: schemas,
  accepts: ["running", "interval", "fuzzy", "late-entry"],
  traits(settings) {
    checkSettings(settings);
    const byDefault = Object.keys(settings.priors ?? {}).length === 0;
    // The linex constant has the unit of 1/θ.
    return { unitFree: byDefault && settings.loss !== "linex", needsFailure: byDefault };
  },
  prepare,
});
