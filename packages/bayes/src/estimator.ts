import type { Failure, Random } from "@hazely/core";
import {
  defineEstimator,
  type Estimate,
  type EstimatorFactory,
  failure,
  type Model,
  type OptionSchemas,
  type Options,
  type Solver,
  unknownName,
} from "@hazely/core/plugin";
import { refusalOfSign } from "./existence.js";
import { lossOf } from "./loss.js";
import { type BayesSchemas, bayesSchemas, lossSchemas } from "./options.js";
import { type Prior, priorOf } from "./prior.js";
import { type Problem, problemOf, type Request } from "./problem.js";

/** What a Bayes estimator adds to the priors and losses that all of them share. */
export interface BayesDefinition<S extends OptionSchemas> {
  readonly name: string;
  readonly description?: string;
  /** Besides `priors`, `loss` and `c`. */
  readonly options?: S;
  /** Throws an InputError for what no single option's schema can check. */
  check?(options: Options<S>): void;
  /** Gives the function that summarises one sample's posterior, or says why there is none. */
  prepare(
    model: Model,
    options: Options<S>,
  ):
    | ((problem: Problem, random: Random, progress?: (share: number) => void) => Estimate | Failure)
    | Failure;
}

type Settings = Options<BayesSchemas>;

function priorsOf({ priors = {} }: Settings): [string, Prior][] {
  return Object.entries(priors).map(([key, option]) => [
    key,
    priorOf(option, `the prior of ${JSON.stringify(key)}`),
  ]);
}

/** A prior for `scale` is also one for `scale[north]`. */
function covers(key: string, name: string): boolean {
  return name === key || name.startsWith(`${key}[`);
}

export function requestOf(model: Model, settings: Settings): Request | Failure {
  const { name: family, parameterNames, parameters } = model.distribution;
  const loss = lossOf(settings);
  // Longest first, so that a parameter finds its own prior before a shared one.
  const priors = priorsOf(settings).sort(([first], [second]) => second.length - first.length);
  const stray = priors.find(([key]) => !parameterNames.some((name) => covers(key, name)));
  if (stray) {
    const known = new Set([...parameterNames.map((name) => name.split("[")[0]), ...parameterNames]);
    const { message } = unknownName(`${family} parameter`, stray[0], [...known]);
    return failure("unsupported", `There is a prior for the ${message}`);
  }
  const chosen = model.free.map((name) => priors.find(([key]) => covers(key, name)));
  const given = chosen.map((entry) => entry?.[1]);
  for (const [i, name] of model.free.entries()) {
    const lower = Math.max(parameters[name].lower ?? -Infinity, given[i]?.lower ?? -Infinity);
    const refusal = refusalOfSign(loss, name, lower);
    if (refusal) return refusal;
  }
  const unused = priors.filter((entry) => !chosen.includes(entry)).map(([key]) => key);
  return { model, loss, given, unused };
}

/**
 * An estimator with the options `priors`, `loss` and `c`, for any family and any kind of row, and
 * for groups, causes and covariates. The definition has only to summarise a posterior.
 */
export function defineBayesEstimator<S extends OptionSchemas = Record<never, never>>(
  definition: BayesDefinition<S>,
): EstimatorFactory<BayesSchemas & S> {
  const { name, description, options } = definition;
  const factory = defineEstimator({
    name,
    description,
    options: { priors: bayesSchemas.priors, ...options, ...lossSchemas },
    accepts: ["running", "interval", "fuzzy", "late-entry", "truncated"],
    joint: true,
    traits(settings) {
      const byDefault = priorsOf(settings).length === 0;
      definition.check?.(settings as Options<S>);
      // The linex constant has the unit of 1/θ.
      return { unitFree: lossOf(settings).form !== "linex" && byDefault, needsFailure: byDefault };
    },
    prepare(model, settings): Solver | Failure {
      const request = requestOf(model, settings);
      if ("ok" in request) return request;
      const solve = definition.prepare(model, settings as Options<S>);
      if (typeof solve !== "function") return solve;
      return (sample, random, progress) => {
        const problem = problemOf(request, sample);
        if ("ok" in problem) return problem;
        if (model.free.length === 0) return { ok: true, params: model.fixed };
        return solve(problem, random, progress);
      };
    },
  });
  return factory as unknown as EstimatorFactory<BayesSchemas & S>;
}
