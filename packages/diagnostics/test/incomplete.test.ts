import { plugins } from "@hazely/all";
import { Catalog, fitJoint, Random, sample } from "@hazely/core";
import { goodnessOfFit } from "@hazely/diagnostics";
import { expect, test } from "vitest";
import { dataSet, expectClose, reference } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const TESTS = ["kolmogorovSmirnov", "andersonDarling", "cramerVonMises"];
const codes = (result) => result.warnings.map(({ code }) => code);
const fitted = (data, family, options) =>
  fitJoint(data, {
    distribution: catalog.distribution(family),
    estimator: catalog.estimator("mle"),
    ...options,
  });

test.each(reference("spread.json"))("the statistics of $name match their definition", (row) => {
  const result = goodnessOfFit({ ...fitted(sample(row.rows), "weibull"), params: row.params });
  for (const name of TESTS) expectClose(result[name].statistic, row[name], 1e-9);
});

test("groups are held each against its own law, and then pooled", () => {
  // With a rate each, the groups are the same sample twice over, on the scale of their own CDFs.
  const times = [3, 8, 11, 15, 24];
  const rows = [1, 1000].flatMap((k) => times.map((t) => ({ failed: k * t, conditions: { k } })));
  const apart = goodnessOfFit(fitted(sample(rows), "exponential", { by: "k" }));
  const twice = goodnessOfFit(fitted(sample([...times, ...times]), "exponential"));
  for (const name of TESTS) expectClose(apart[name].statistic, twice[name].statistic, 1e-7);
});

test.each([
  ["stopped at a failure", (ts) => ts.map((t, i) => (i < 12 ? t : { running: ts[11] }))],
  [
    "rounded",
    (ts) => ts.map((t) => ({ between: [Math.floor(2 * t) / 2, Math.floor(2 * t + 1) / 2] })),
  ],
])("p-values are uniform for true models, %s", (_, record) => {
  const random = new Random(1);
  const results = Array.from({ length: 200 }, (_, seed) => {
    const times = Array.from({ length: 30 }, () => random.exponential()).sort((x, y) => x - y);
    return goodnessOfFit(fitted(sample(record(times)), "exponential"), { resamples: 19, seed });
  });
  for (const name of TESTS) {
    for (const level of [0.1, 0.5]) {
      const share = results.filter((result) => result[name].pValue <= level).length / 200;
      expectClose(share, level, 4, Math.sqrt((level * (1 - level)) / 200));
    }
  }
});

test("inspections reject the exponential for the cracks, and say their design", () => {
  const result = goodnessOfFit(fitted(dataSet("cracks.csv"), "exponential"), { resamples: 99 });
  for (const name of TESTS) expect(result[name].pValue).toBeLessThan(0.05);
  expect(result.design).toContain("Units are inspected at");
});

test.each([
  [
    "no-design",
    [
      [1, 5],
      [2, 9],
      [4, 7],
      [3, 12],
      [8, 20],
    ].map((between) => ({ between })),
  ],
  [
    "saturated",
    [
      { between: [0, 5], count: 4 },
      { between: [5, 9], count: 7 },
      { running: 9, count: 5 },
    ],
  ],
])("there are statistics but no p-values with the warning %s", (code, rows) => {
  const result = goodnessOfFit(fitted(sample(rows), "weibull"), { resamples: 19 });
  expect([codes(result), result.cramerVonMises.pValue]).toEqual([[code], null]);
});

test("progress is reported, and a signal stops the work", () => {
  const stop = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) === 3 && stop.abort(new Error("enough"));
  const options = { resamples: 50, onProgress, signal: stop.signal };
  expect(() => goodnessOfFit(fitted(dataSet("fans.csv"), "weibull"), options)).toThrow("enough");
  expect(seen).toEqual([1, 2, 3].map((done) => ({ task: "weibull: p-values", done, total: 50 })));
});
