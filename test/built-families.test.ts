import { plugins } from "@hazely/all";
import { Catalog, fit, sample } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { describe, expect, test } from "vitest";
import { expectClose } from "./support/reference.js";

const catalog = new Catalog(plugins);

// One family for each thing that an estimator might not expect.
const TRUTHS = {
  sev: { mu: 100, sigma: 10 },
  pareto: { shape: 6, minimum: 40 },
  lindley: { theta: 0.03 },
  "inverse(lognormal)": { meanlog: -4, sdlog: 0.4 },
  "transmuted(exponential)": { rate: 0.02, skew: -0.5 },
};
const OPTIONS = {
  "bayes-mcmc": { chains: 1, iterations: 400 },
  "bias-corrected": { resamples: 20 },
  // The default ranking leans to one side of an interval, by design.
  "fuzzy-rank": { ranking: "centroid" },
  shrinkage: { base: "mle", toward: "l-moments" },
};
const N = 40;
const evenly = Array.from({ length: N }, (_, i) => (i + 0.5) / N);

describe.each(Object.entries(TRUTHS))("the %s", (name, truth) => {
  const distribution = catalog.distribution(name);
  const data = sample(evenly.map((p) => distribution.quantile(p, truth)));

  test.each(catalog.list("estimators").map((each) => each.name))(
    "is fitted by %s, or refused with a reason",
    (method) => {
      const estimator = catalog.estimator(method, OPTIONS[method], distribution);
      const result = fit(data, { distribution, estimator });
      if (!result.ok) {
        // An expansion about a peak has none at the Pareto's edge, and says what to use.
        const expands = name === "pareto" && /Use bayes-quadrature/.test(result.message);
        return expect(expands || result.reason === "unsupported", result.message).toBe(true);
      }
      // Within two standard errors of the share below the median, in a random sample of this size.
      expectClose(
        distribution.cdf(distribution.median(truth), result.params),
        0.5,
        1,
        1 / Math.sqrt(N),
      );
    },
  );
});

describe("a support with an end", () => {
  const data = sample([17.9, 28.9, 33, 41.5, 49, 98.6]);
  const fitted = (distribution, fixed, method = "mle") =>
    fit(data, { distribution, fixed, estimator: catalog.estimator(method) });
  const uniform = (name, ends) =>
    defineDistribution({
      name,
      parameters: { shape: { lower: 0 } },
      support: () => ends,
      cumulativeHazard: (t, { shape }) => -shape * Math.log1p((ends[0] - t) / (ends[1] - ends[0])),
      start: () => ({ shape: 1 }),
    });

  test.each(["mle", "mps", "bayes-mcmc"])("is named when %s meets data outside it", (method) => {
    const refusal = (message) => ({
      reason: "unsupported",
      message: expect.stringContaining(message),
    });
    expect(fitted(uniform("unit", [0, 1]), {}, method)).toMatchObject(
      refusal("unit ends at 1, but a unit reached 98.6"),
    );
    expect(fitted(uniform("late", [20, 200]), {}, method)).toMatchObject(
      refusal("20, lies above the first failure, 17.9"),
    );
    const held = fitted(catalog.distribution("inverse(rayleigh)"), { location: 0.02 }, method);
    expect(held).toMatchObject(refusal("ends at 50"));
  });

  test("draws a warning when an estimate leaves a failure beyond it", () => {
    const { warnings } = fitted(uniform("short", [0, 90]), {}, "cramer-von-mises");
    expect(warnings.map(({ code }) => code)).toContain("support-excludes-failure");
  });

  test("is at the last failure, for the inverse of a Pareto", () => {
    const { params, logLikelihood } = fitted(catalog.distribution("inverse(pareto)"), {});
    const logs = data.failures.time.reduce((sum, t) => sum + Math.log(98.6 / t), 0);
    expectClose(params.minimum, 1 / 98.6, 1e-15);
    expectClose(params.shape, 6 / logs, 1e-12);
    expect(logLikelihood).toBeGreaterThan(-Infinity);
  });
});
