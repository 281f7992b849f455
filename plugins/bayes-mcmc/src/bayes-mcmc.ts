import { type BayesSchemas, defineBayesEstimator } from "@hazely/bayes";
import type { EstimatorFactory } from "@hazely/core/plugin";
import { estimateOf } from "./estimate.js";
import { checkSettings, schemas } from "./options.js";
import { Sampler } from "./sampler.js";

/** Bayes estimates by Metropolis-Hastings, for any family and any kind of observation. */
export const bayesMcmc: EstimatorFactory<BayesSchemas & typeof schemas> = defineBayesEstimator({
  name: "bayes-mcmc",
  description: "Bayes by Markov chain Monte Carlo, with a prior for each parameter",
  options: schemas,
  check: checkSettings,
  prepare(model, settings) {
    let sampler: Sampler | undefined;
    return (problem, random, progress) => {
      sampler ??= new Sampler(settings, model.free.length);
      const cloud = sampler.run(problem, random, progress);
      return "ok" in cloud ? cloud : estimateOf(problem, cloud, settings.chains);
    };
  },
});
