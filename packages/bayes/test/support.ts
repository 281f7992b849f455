import { defineBayesEstimator } from "@hazely/bayes";
import { Random } from "@hazely/core";
import { modelOf } from "@hazely/core/plugin";

/** The problem that a Bayes estimator is handed. */
export function problemOf(data, distribution, options = {}) {
  const spy = defineBayesEstimator({ name: "spy", prepare: () => (problem) => problem });
  return spy(options).prepare(modelOf(distribution))(data, new Random(1));
}

export const codes = (result) => result.warnings.map((warning) => warning.code);
