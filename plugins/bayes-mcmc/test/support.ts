import { bayesMcmc } from "@hazely/bayes-mcmc";
import { fit } from "@hazely/core";
import { expect } from "vitest";
import { expectClose } from "../../../test/support/reference.js";
import { diagnose } from "../src/diagnostics.js";

export const sampled = (data, distribution, options = {}, settings = {}) =>
  fit(data, { distribution, estimator: bayesMcmc(options), ...settings });

export { codes } from "../../../packages/bayes/test/support.js";

/** The draws of a function of the parameters, chain after chain. */
export function drawsOf({ posterior, params }, f) {
  const columns = Object.entries(posterior.draws).map(([name, chains]) => [
    name,
    chains.flatMap((chain) => [...chain]),
  ]);
  const at = (i) => Object.fromEntries(columns.map(([name, draws]) => [name, draws[i]]));
  return Float64Array.from(columns[0][1], (_, i) => f({ ...params, ...at(i) }));
}

/** Passes if the posterior mean of `f` is within 4 Monte Carlo standard errors of `expected`. */
export function expectMean(result, f, expected) {
  const { mean, mcse, essBulk } = diagnose(drawsOf(result, f), result.estimator.options.chains);
  // Or a chain that never moved would pass on the strength of its own uncertainty.
  expect(essBulk).toBeGreaterThan(400);
  expectClose(mean, expected, 4, mcse);
  return { mean, mcse };
}
