import { plugins } from "@hazely/all";
import { quantilesOf } from "@hazely/bayes";
import { bayesLindley } from "@hazely/bayes-lindley";
import { bayesMcmc } from "@hazely/bayes-mcmc";
import { bayesQuadrature } from "@hazely/bayes-quadrature";
import { bayesTierneyKadane } from "@hazely/bayes-tierney-kadane";
import { Catalog, fit, fitJoint, Random, sample } from "@hazely/core";
import { exponential, weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose } from "../../../test/support/reference.js";
import { codes } from "./support.js";

const catalog = new Catalog(plugins);
const approximations = [bayesLindley, bayesTierneyKadane];
const sampler = (options) => bayesMcmc({ ...options, chains: 2, iterations: 2500 });
const estimators = [bayesQuadrature, sampler, ...approximations].map((make) => ({
  make,
  name: make().name,
}));

/** Within 4 Monte Carlo standard errors, or the tenth of a posterior sd that is not warned of. */
function expectMean(result, name, expected) {
  const { mcse } = result.posterior?.summaries[name] ?? {};
  const share = result.estimator.name === "bayes-quadrature" ? 1e-3 : 0.1;
  expectClose(
    result.params[name],
    expected,
    1,
    mcse ? 4 * mcse : share * result.standardErrors[name],
  );
}

/** Forty exponential lives at each of two sites, which add up to 400 and 1200. */
const twoSites = sample(
  [10, 30].flatMap((mean, i) =>
    [0.5, 1.5].map((share) => ({
      failed: share * mean,
      count: 20,
      conditions: { site: ["north", "south"][i], cause: share < 1 ? "seal" : "wear", volts: i },
    })),
  ),
);

describe.each(estimators)("$name", ({ make }) => {
  const joint = (structure, priors) =>
    fitJoint(twoSites, { distribution: exponential, estimator: make({ priors }), ...structure });

  test("a plain name's prior serves every group that has none of its own", () => {
    const result = joint(
      { by: "site" },
      { rate: { gamma: [2, 10] }, "rate[south]": { gamma: [3, 50] } },
    );
    expectMean(result, "rate[north]", 42 / 410);
    expectMean(result, "rate[south]", 43 / 1250);
    expect(result.priors["rate[north]"]).toBe("gamma(shape 2, rate 10)");
  });

  test("each cause has the exposure of every unit", () => {
    expectMean(joint({ cause: "cause" }, { rate: { gamma: [2, 10] } }), "rate[seal]", 42 / 1610);
  });

  test("a coefficient takes a normal prior, or a default in its own unit", () => {
    const structure = { covariates: { volts: { law: "linear", use: 0 } } };
    // Under flat priors, it is ln 3 plus the log of an F ratio, whose mean is 0.
    const flat = { rate: { gamma: [1e-9, 1e-9] }, volts: { normal: [0, 1e4] } };
    expectMean(joint(structure, flat), "volts", Math.log(3));
    expect(joint(structure).priors.volts).toMatch(/^normal\(mean 1\.0986\d, sd 4\), by default/);
  });

  test("truncation divides the likelihood", () => {
    const data = sample([{ failed: 3, truncatedAt: 10, count: 200 }]);
    const estimator = make({ priors: { rate: { gamma: [2, 1] } } });
    const rates = Array.from({ length: 400 }, (_, i) => (i + 0.5) / 400);
    const heights = rates.map(
      (x) => x * Math.exp(-x) * ((30 * x * Math.exp(-3 * x)) / -Math.expm1(-10 * x)) ** 200,
    );
    const total = (f) => heights.reduce((sum, height, i) => sum + height * f(rates[i]), 0);
    expectMean(
      fit(data, { distribution: exponential, estimator }),
      "rate",
      total((x) => x) / total(() => 1),
    );
  });
});

test("a weighted cloud's quantiles follow its weights", () => {
  const [values, weights] = [Float64Array.of(Infinity, 1, 2), Float64Array.of(0.1, 0.2, 0.7)];
  expect(quantilesOf(values, [0.1, 0.5, 0.95, 1], weights)).toEqual([1, 2, Infinity, Infinity]);
});

test("a mixture's components keep their labels", () => {
  const distribution = catalog.distribution("mixture(exponential,exponential)");
  const priors = { rate: { gamma: [2, 100] } };
  const result = fit(dataSet("aircon.csv"), { distribution, estimator: sampler({ priors }) });
  const { "rate[1]": first, "rate[2]": second } = result.posterior.draws;
  expect(first.every((chain, i) => chain.every((rate, j) => rate >= second[i][j]))).toBe(true);
});

test("a best fit on the closed end of a range still centres a default prior", () => {
  const distribution = catalog.distribution("limited(exponential)");
  const result = fit(dataSet("aircon.csv"), { distribution, estimator: bayesQuadrature() });
  expect(result.priors.fraction).toMatch(/^normal\(mean 2, sd 2\)/);
  expect(result.params.fraction).toBeGreaterThan(0.9);
  expect(codes(result)).toContain("prior-dominates");
});

describe("prior-dominates", () => {
  const warns = (data, distribution, make = bayesQuadrature) =>
    codes(fit(data, { distribution, estimator: make() })).includes("prior-dominates");

  test.each(catalog.families())("is given for one failure under the $name", (family) => {
    expect(warns(dataSet("hard/one-failure.csv"), family, sampler)).toBe(true);
  });

  test("is given where the prior shapes only one tail", () => {
    expect(warns(dataSet("hard/five-of-100.csv"), weibull)).toBe(true);
    expect(warns(sample([950, 951]), weibull, bayesTierneyKadane)).toBe(true);
  });

  test("is not given where the data settle the fit", () => {
    for (const name of ["hard/ten.csv", "fans.csv"])
      expect(warns(dataSet(name), weibull)).toBe(false);
  });
});

describe.each(approximations.map((make) => ({ make, name: make.name })))("$name", ({ make }) => {
  test("is near the integral, or says that it is not", () => {
    const random = new Random(1);
    const verdicts = new Set();
    for (const distribution of catalog.families()) {
      for (const failures of [4, 12, 40]) {
        const times = Array.from({ length: 40 }, () =>
          weibull.draw(random, { shape: 2, scale: 9 }),
        );
        const last = times.toSorted((a, b) => a - b)[failures - 1];
        const data = sample(times.map((t) => (t > last ? { running: last } : t)));
        const [exact, result] = [bayesQuadrature, make].map((each) =>
          fit(data, { distribution, estimator: each() }),
        );
        const doubted = !result.ok || codes(result).includes("poor-approximation");
        verdicts.add(doubted);
        if (doubted) continue;
        expect(codes(result).includes("few-failures")).toBe(failures < 20);
        // A tenth from the second opinion, which has an error of the same order.
        for (const name of distribution.parameterNames) {
          expectClose(result.params[name], exact.params[name], 0.2, exact.standardErrors[name]);
        }
        const [lower, upper] = exact.quantileInterval(0.1);
        const ends = result.quantileInterval(0.1);
        expectClose(result.quantile(0.1), exact.quantile(0.1), 0.05, upper - lower);
        if (failures < 20) continue;
        expectClose(ends[0], lower, 0.2, upper - lower);
        expectClose(ends[1], upper, 0.2, upper - lower);
      }
    }
    expect(verdicts.size).toBe(2);
  });

  test("keeps a reliability in range, far into both tails", () => {
    const result = fit(dataSet("bearings.csv"), { distribution: weibull, estimator: make() });
    for (const time of [0, 1e-9, 1, 300, 1e4, Infinity]) {
      expectClose(result.reliability(time), 0.5, 1);
    }
  });
});
