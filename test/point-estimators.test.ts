import { plugins } from "@hazely/all";
import { Catalog, fit, parseStudy, planSpec, simulate } from "@hazely/core";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams, reference } from "./support/reference.js";

const catalog = new Catalog(plugins);
const ITERATIVE = ["least-squares", "mps"];

describe("estimators that need neither a likelihood nor a prior", () => {
  const rows = reference("fits.json").filter(
    ({ method }) => !/^(mle|bayes|mps|least)/.test(method),
  );

  test.each(rows)("$method fits the $distribution to $data", (row) => {
    const distribution = catalog.distribution(row.distribution);
    const estimator = catalog.estimator(row.method, {}, distribution);
    const result = fit(dataSet(row.data), { distribution, estimator });
    expect(result).toMatchObject({ ok: true });
    expectParams(result.params, row.params, ITERATIVE.includes(row.method) ? 1e-6 : 1e-12);
  });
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
