import { plugins } from "@hazely/all";
import { Catalog, fit, parseStudy, planSpec, sample, simulate } from "@hazely/core";
import { modelOf } from "@hazely/core/plugin";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams, reference } from "./support/reference.js";

const catalog = new Catalog(plugins);
const ITERATIVE = ["least-squares", "mps"];

describe("estimators that need neither a likelihood nor a prior", () => {
  const rows = reference("fits.json").filter(({ method }) => !/^(mle|bayes)/.test(method));

  test.each(rows)("$method fits the $distribution to $data", (row) => {
    const distribution = catalog.distribution(row.distribution);
    const estimator = catalog.estimator(row.method, {}, distribution);
    const result = fit(dataSet(row.data), { distribution, estimator });
    expect(result).toMatchObject({ ok: true });
    expectParams(result.params, row.params, ITERATIVE.includes(row.method) ? 1e-6 : 1e-12);
  });
});

describe("the same against SciPy, on other families, tied rows and held parameters", () => {
  test.each(reference("point-estimators.json"))(
    "$method $options fits the $distribution $fixed to $data",
    ({ data, distribution: family, method, options, fixed, params }) => {
      const distribution = catalog.distribution(family);
      const estimator = catalog.estimator(method, options, distribution);
      const lives = Array.isArray(data) ? sample(data) : dataSet(data);
      const result = fit(lives, { distribution, estimator, fixed });
      expect(result).toMatchObject({ ok: true });
      expectParams(result.params, params, method === "rank-regression" ? 1e-12 : 1e-6);
    },
  );
});

describe.each([25, 100])("the Rayleigh closed forms over many samples of %i", (n) => {
  const expected = reference("studies.json").filter((row) => row.n === n);
  const study = parseStudy({
    format: 1,
    distribution: "rayleigh",
    params: [expected[0].params],
    sizes: [n],
    methods: [...new Set(expected.map((row) => row.method))],
    replications: 100_000,
  });
  const { rows } = simulate(planSpec(study, catalog));

  test.each(expected)("$method has NumPy's mean and MSE for the $target", (row) => {
    const ours = rows.find(({ method, target }) => method === row.method && target === row.target);
    expect(ours.failures).toBe(0);
    expectClose(ours.mean, row.mean, 4, Math.hypot(ours.mcse.bias, row.mcse.bias));
    expectClose(ours.mse, row.mse, 4, Math.hypot(ours.mcse.mse, row.mcse.mse));
  });
});

describe.each(catalog.families())("degenerate samples for the $name", (distribution) => {
  const methods = [
    ...["min-ml", "median-min", "quartile", "quartile-median", "moments", "l-moments"],
    ...["least-squares", "rank-regression", "mps", "fuzzy-rank"],
  ];

  test.each(methods)("%s finds no spread in one time, however often it occurs", (method) => {
    const estimator = catalog.estimator(method, {}, distribution);
    const suits = typeof estimator.prepare(modelOf(distribution)) === "function";
    for (const times of [[7], [7, 7, 7, 7, 7]]) {
      const result = fit(sample(times), { distribution, estimator });
      if (!suits) expect(result.reason).toBe("unsupported");
      else if (distribution.parameterNames.length > 1) expect(result.reason).toBe("no-maximum");
      else expect(result.reliability(7)).toSatisfy((value) => value > 0 && value < 1);
    }
  });
});
