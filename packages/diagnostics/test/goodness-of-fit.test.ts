import { plugins } from "@hazely/all";
import { Catalog, fit, Random, SampleBuilder, sample } from "@hazely/core";
import { defineEstimator, failure } from "@hazely/core/plugin";
import { goodnessOfFit } from "@hazely/diagnostics";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, reference } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const TESTS = ["kolmogorovSmirnov", "andersonDarling", "cramerVonMises"];
const bearings = dataSet("bearings.csv");
const codes = (result) => result.warnings.map((warning) => warning.code);

function fitted(data, family, { method = "mle", ...options } = {}) {
  const distribution = catalog.distribution(family);
  return fit(data, {
    distribution,
    estimator: catalog.estimator(method, {}, distribution),
    ...options,
  });
}

function counted(rows) {
  const builder = new SampleBuilder();
  for (const [time, count] of rows) builder.failed(time, count);
  return builder.build();
}

describe("the statistics", () => {
  test.each(reference("diagnostics.json").goodnessOfFit)(
    "match fitdistrplus for the $distribution",
    (row) => {
      const own = fitted(dataSet(row.data), row.distribution);
      const atTheirParams = goodnessOfFit({ ...own, params: row.params });
      for (const name of TESTS) {
        expectClose(atTheirParams[name].statistic, row[name], 1e-12);
        // R's search stops a few parts in 10,000 short of the maximum.
        expectClose(goodnessOfFit(own)[name].statistic, row[name], 2e-3);
        expect(atTheirParams[name].pValue).toBeNull();
      }
    },
  );

  test("are the same for counts as for the units one by one", () => {
    const rows = [
      [3, 4],
      [5, 1],
      [9, 7],
    ];
    const apart = rows.flatMap(([t, n]) => Array.from({ length: n }, (_, i) => t + i * 1e-13));
    const [first, second] = [counted(rows), sample(apart)].map((data) =>
      goodnessOfFit(fitted(data, "exponential")),
    );
    for (const name of TESTS) expectClose(first[name].statistic, second[name].statistic, 1e-11);
  });

  test("hold a failure whose CDF underflows", () => {
    const result = fitted(sample([1e-40, 1]), "weibull", { fixed: { shape: 10 } });
    // H is 2e-400 and 2 at the two times.
    const logCdfs = [Math.LN2 - 400 * Math.LN10, Math.log(1 - Math.exp(-2))];
    const expected = -2 - (logCdfs[0] - 2 + 3 * logCdfs[1]) / 2;
    expectClose(goodnessOfFit(result).andersonDarling.statistic, expected, 1e-9);
  });
});

describe("p-values", () => {
  test.each([
    ["weibull", { shape: 1.5, scale: 100 }, {}],
    ["weibull", { shape: 1.5, scale: 100 }, { fixed: { shape: 1.5 } }],
    ["gamma", { shape: 2, rate: 1 }, { method: "moments" }],
    ["rayleigh", { location: 0, scale: 1 }, { method: "quartile" }],
  ])("are uniform when a %s %j is fitted with %j", (family, truth, options) => {
    const [samples, resamples] = [500, 19];
    const random = new Random(1);
    const distribution = catalog.distribution(family);
    const results = Array.from({ length: samples }, (_, seed) => {
      const data = sample(Array.from({ length: 20 }, () => distribution.draw(random, truth)));
      return goodnessOfFit(fitted(data, family, options), { resamples, seed });
    });
    expect(results.every((result) => result.resamples === resamples)).toBe(true);
    // An infinite Anderson-Darling statistic has no p-value.
    const names = family === "rayleigh" ? [TESTS[0], TESTS[2]] : TESTS;
    for (const name of names) {
      for (const level of [0.05, 0.25, 0.5, 0.75]) {
        const share = results.filter((result) => result[name].pValue <= level).length / samples;
        expectClose(share, level, 4, Math.sqrt((level * (1 - level)) / samples));
      }
    }
  });

  test("reject the exponential for the bearings, and keep the lognormal", () => {
    const [wrong, right] = ["exponential", "lognormal"].map((family) =>
      goodnessOfFit(fitted(bearings, family), { resamples: 199 }),
    );
    for (const name of TESTS) {
      expect(wrong[name].pValue).toBeLessThan(0.05);
      expect(right[name].pValue).toBeGreaterThan(0.05);
    }
  });

  test("follow the seed", () => {
    const run = (seed) => goodnessOfFit(fitted(bearings, "weibull"), { resamples: 99, seed });
    expect(run(5)).toEqual(run(5));
    expect(run(5)).not.toEqual(run(6));
  });

  test("do not change when a held location is moved below 0 with the data", () => {
    const [negative, positive] = [0, 100].map((shift) => {
      const data = sample([3, 8, 11, 15, 24, 30, 41].map((t) => t + shift));
      const result = fitted(data, "rayleigh", { fixed: { location: shift - 10 } });
      return goodnessOfFit(result, { resamples: 200 });
    });
    expect(negative.resamples).toBe(200);
    for (const name of TESTS) expect(negative[name].pValue).toBe(positive[name].pValue);
  });

  test("are 1 where every sample fits equally well", () => {
    const result = goodnessOfFit(fitted(sample([1, 7]), "lognormal", { method: "mle" }), {
      resamples: 50,
    });
    expect(result.cramerVonMises.pValue).toBe(1);
  });

  test("come with a warning of lost resamples, ties, too many units or an impossible failure", () => {
    const fussy = defineEstimator({
      name: "fussy",
      description: "Fails unless the mean is large",
      prepare: () => (data) => {
        if (data.moments.mean < 72) throw new Error("too small");
        return { ok: true, params: { rate: 1 / data.moments.mean } };
      },
    });
    const run = (result) => goodnessOfFit(result, { resamples: 40 });
    const lossy = run(fitted(bearings, "exponential", { estimator: fussy() }));
    expect(lossy.warnings[0].message).toContain(`${40 - lossy.resamples} of 40 resamples`);

    expect(
      codes(
        run(
          fitted(
            counted([
              [1, 20],
              [2, 20],
            ]),
            "exponential",
          ),
        ),
      ),
    ).toEqual(["tied-times"]);
    const huge = run(
      fitted(
        counted([
          [1, 1e12],
          [2, 1e12],
        ]),
        "exponential",
      ),
    );
    expect([codes(huge), huge.cramerVonMises.pValue]).toEqual([["too-many-units"], null]);

    const excluded = run(fitted(bearings, "rayleigh", { method: "min-ml" }));
    expect(excluded.andersonDarling).toEqual({ statistic: Infinity, pValue: null });
    expect(codes(excluded)).toEqual(["infinite-statistic"]);
  });

  test("refuse bad arguments", () => {
    const result = fitted(bearings, "weibull");
    for (const resamples of [0, 1.5, 1e9, Number.NaN]) {
      expect(() => goodnessOfFit(result, { resamples })).toThrow(/whole number of resamples/);
    }
    expect(() => goodnessOfFit(result, { seed: 0.5 })).toThrow(/seed/);
    expect(() => goodnessOfFit(failure("no-maximum", ""))).toThrow(/fit that succeeded/);
  });
});
