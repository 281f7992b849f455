import { fit } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { mle } from "@hazely/mle";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams, reference } from "../../../test/support/reference.js";

const positive = { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } };
const start = ({ typical }) => ({ shape: 1, scale: typical });
const define = (name, cumulativeHazard) =>
  defineDistribution({ name, parameters: positive, start, cumulativeHazard });

describe("a family given by its cumulative hazard alone", () => {
  const weibull = define("weibull", (t, { shape, scale }) => (t / scale) ** shape);
  const lomax = define("lomax", (t, { shape, scale }) => shape * Math.log1p(t / scale));
  const ofWeibull = (file) => reference(file).filter((row) => row.distribution === "weibull");

  test("has the reference density and quantiles", () => {
    for (const { params, p, quantile, logPdf } of ofWeibull("distributions.json")) {
      expectClose(weibull.quantile(p, params), quantile, 1e-10);
      expectClose(weibull.logDensity(quantile, params), logPdf, 1e-10);
    }
  });

  test("has the right moments, and none that do not exist", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 60 }), fc.integer({ min: -9, max: 9 }), (tenths, e) => {
        const [shape, scale] = [tenths / 10, 10 ** e];
        const mean = shape > 1 ? scale / (shape - 1) : Infinity;
        expectClose(lomax.mean({ shape, scale }), mean, 1e-8);
        expectClose(
          lomax.variance({ shape, scale }),
          shape > 2 ? (mean * mean * shape) / (shape - 2) : Infinity,
          1e-8,
        );
      }),
    );
  });

  test("has the right mode and hazard", () => {
    expectClose(weibull.mode({ shape: 2, scale: 3 }), 3 / Math.SQRT2, 1e-7);
    expect(lomax.mode({ shape: 2, scale: 3 })).toBe(0);
    for (const t of [1, 1e3, 1e12])
      expectClose(weibull.hazard(t, { shape: 2, scale: 1 }), 2 * t, 1e-8);
  });

  test("is defined outside its support", () => {
    const params = { shape: 2, scale: 3 };
    expect([-1, 0, Infinity].map((t) => weibull.reliability(t, params))).toEqual([1, 1, 0]);
    expect([-1, 0, Infinity].map((t) => weibull.density(t, params))).toEqual([0, 0, 0]);
    expect([0, 1].map((p) => weibull.quantile(p, params))).toEqual([0, Infinity]);
  });

  test.each(ofWeibull("fits.json").filter((row) => row.method === "mle"))(
    "is fitted to $data",
    (row) => {
      const result = fit(dataSet(row.data), { distribution: weibull, estimator: mle() });
      expectParams(result.params, row.params, 1e-6);
      expectParams(result.standardErrors, row.standardErrors, 1e-3);
    },
  );
});

test("a bad definition is refused by name", () => {
  expect(() => define("two words", Math.sqrt)).toThrow(/name/);
  expect(() => define("mine", undefined)).toThrow(/needs a function "cumulativeHazard"/);
});

test.each([0.5, 0.8, 0.9048, 0.99])("finds the low peak of the Lindley at θ = %d", (theta) => {
  const lindley = defineDistribution({
    name: "lindley",
    parameters: { theta: { lower: 0 } },
    cumulativeHazard: (t, p) => p.theta * t - Math.log1p((p.theta * t) / (1 + p.theta)),
    start: ({ typical }) => ({ theta: 1 / typical }),
  });
  // A peak is placed only to the square root of the numerical density's 1e-12.
  expectClose(lindley.mode({ theta }), (1 - theta) / theta, 1e-5, 1 / theta);
});
