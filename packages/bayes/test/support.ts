import { defineBayesEstimator } from "@hazely/bayes";
import { Random } from "@hazely/core";
import { modelOf } from "@hazely/core/plugin";

/** The problem that a Bayes estimator is handed. */
export function problemOf(data, distribution, options = {}) {
  const spy = defineBayesEstimator({ name: "spy", prepare: () => (problem) => problem });
  return spy(options).prepare(modelOf(distribution))(data, new Random(1));
}

export const codes = (result) => result.warnings.map((warning) => warning.code);

/** On aircon.csv, with 12 failures in 1297 hours, this prior leaves the rate gamma(14, 1347). */
export const GAMMA = { priors: { rate: { gamma: [2, 50] } }, shape: 14, rate: 1347 };

/** Each loss, with its exact estimate under that posterior. */
export const EXACT = [
  [{}, 14 / 1347],
  [{ loss: "quadratic" }, 12 / 1347],
  [{ loss: "entropy" }, 13 / 1347],
  [{ loss: "general-entropy", c: 2 }, Math.sqrt(13 * 12) / 1347],
  [{ loss: "precautionary" }, Math.sqrt(14 * 15) / 1347],
  [{ loss: "linex", c: 200 }, (14 / 200) * Math.log1p(200 / 1347)],
  [{ loss: "linex", c: -200 }, (14 / -200) * Math.log1p(-200 / 1347)],
  [{ loss: "linex", c: 1e-15 }, 14 / 1347],
];
