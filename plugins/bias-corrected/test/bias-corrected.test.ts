import { plugins } from "@hazely/all";
import { Catalog, fit, fitGroups, sample } from "@hazely/core";
import { defineEstimator, failure } from "@hazely/core/plugin";
import { expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const resamples = 1000;
const estimator = catalog.estimator("bias-corrected", { resamples });
const fitted = (rows, family, options) =>
  fit(sample(rows), { distribution: catalog.distribution(family), estimator, ...options });

const sumTo = (n, term) =>
  Array.from({ length: n - 1 }, (_, k) => term(k + 1)).reduce((a, b) => a + b);
/** The mean and the simulation's standard error of ln(G/n), for G ~ Gamma(n): ψ(n) − ln n, and √(ψ′(n)/B). */
const logGamma = (n) => ({
  mean: sumTo(n, (k) => 1 / k) - 0.5772156649015329 - Math.log(n),
  error: Math.sqrt((Math.PI ** 2 / 6 - sumTo(n, (k) => 1 / k ** 2)) / resamples),
});
const times = [3, 8, 11, 15, 24];

test.each([
  ["complete", times, 61],
  ["Type-II", [...times, { running: 24, count: 7 }], 61 + 7 * 24],
])("the exponential rate of a %s sample loses the bias that theory gives", (_, rows, total) => {
  const { mean, error } = logGamma(5);
  const { rate } = fitted(rows, "exponential").params;
  expectClose(Math.log(rate), Math.log(5 / total) + mean, 4, error);
});

test("so does the lognormal's sdlog, and its meanlog has none to lose", () => {
  // With n = 5, σ̂²/σ² is χ²₄/5, which is 0.8 · Gamma(2)/2.
  const { mean, error } = logGamma(2);
  const plain = fitted(times, "lognormal", { estimator: catalog.estimator("mle") }).params;
  const { meanlog, sdlog } = fitted(times, "lognormal").params;
  expectClose(Math.log(sdlog / plain.sdlog), -(mean + Math.log(0.8)) / 2, 4, error / 2);
  expectClose(meanlog, plain.meanlog, 4, plain.sdlog / Math.sqrt(5 * resamples));
});

test("each group loses its own bias", () => {
  const rows = (group, list) => list.map((failed) => ({ failed, conditions: { group } }));
  const data = sample([...rows("x", times), ...rows("y", [2, 5])]);
  const distribution = catalog.distribution("exponential");
  const { params } = fitGroups(data, { distribution, estimator, by: "group" });
  expectClose(Math.log((params["rate[x]"] * 61) / 5), logGamma(5).mean, 4, logGamma(5).error);
  expectClose(Math.log((params["rate[y]"] * 7) / 2), logGamma(2).mean, 4, logGamma(2).error);
});

test("samples without a fit are counted, and too many leave no estimate", () => {
  const upTo = (most) => {
    const base = defineEstimator({
      name: "fussy",
      prepare: () => (data) =>
        Math.abs(data.moments.mean - 12.2) < most
          ? { ok: true, params: { rate: 1 / data.moments.mean } }
          : failure("no-maximum", ""),
    })();
    const fussy = catalog.estimator("bias-corrected", { base, resamples: 100 });
    return fitted(times, "exponential", { estimator: fussy });
  };
  expect(upTo(8).warnings[0].message).toMatch(/^\d+ of 100 simulated samples could not be fitted/);
  expect(upTo(0.5).message).toMatch(/fussy could not fit \d+ of 100/);
});

test("a design that cannot be told is refused, and a signal stops the work", () => {
  const rows = [
    [1, 5],
    [2, 9],
    [4, 7],
    [8, 12],
  ].map((between) => ({ between }));
  expect(fitted(rows, "weibull").message).toContain("cannot be told");
  const stop = new AbortController();
  const onProgress = ({ done }) => done > 0.01 && stop.abort(new Error("enough"));
  expect(() => fitted(times, "weibull", { onProgress, signal: stop.signal })).toThrow("enough");
});
