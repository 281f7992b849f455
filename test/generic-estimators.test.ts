import { plugins } from "@hazely/all";
import { Catalog, fit, sample } from "@hazely/core";
import { expect, test } from "vitest";
import { expectClose } from "./support/reference.js";

const catalog = new Catalog(plugins);
const N = 100;

/** A fit to the quantiles at (i − ½)/n, which every estimator should nearly reproduce. */
function fitted(method, family, truth, options = {}) {
  const distribution = catalog.distribution(family);
  const times = Array.from({ length: N }, (_, i) => distribution.quantile((i + 0.5) / N, truth));
  return fit(sample(times), { distribution, estimator: catalog.estimator(method, options) });
}

const METHODS = [
  "moments",
  "l-moments",
  "least-squares",
  "cramer-von-mises",
  "anderson-darling",
  "percentile",
];

// On the whole line, with a closed start, without a scale, and built from another.
test.each([
  ["sev", { mu: 100, sigma: 10 }],
  ["shifted(exponential)", { rate: 0.1, location: 50 }],
  ["lindley", { theta: 0.5 }],
  ["inverse(lognormal)", { meanlog: -2, sdlog: 0.3 }],
])("the generic estimators recover a %s", (family, truth) => {
  const distribution = catalog.distribution(family);
  for (const method of METHODS) {
    const { reliability } = fitted(method, family, truth);
    // Plotting positions differ by 1/n, and a sample's own error is 0.5/√n.
    for (const p of [0.25, 0.75])
      expectClose(reliability(distribution.quantile(p, truth)), 1 - p, 3 / N, 1);
  }
});

test.each(["moments", "l-moments"])("%s refuses a family whose units may never fail", (method) => {
  expect(fitted(method, "limited(exponential)", { rate: 1, fraction: 1 })).toMatchObject({
    reason: "unsupported",
    message: expect.stringContaining("never fail"),
  });
});

test("shrinkage leaves an estimate on an edge where it is", () => {
  const truth = { shape: 3, minimum: 10 };
  const { params } = fitted("shrinkage", "pareto", truth, { toward: { shape: 2, minimum: 5 } });
  const base = fitted("mle", "pareto", truth).params;
  expectClose(params.minimum, base.minimum, 1e-14);
  expect(params.shape).toBeLessThan(base.shape);
});
