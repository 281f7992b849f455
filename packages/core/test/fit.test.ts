import { centroid } from "@hazely/centroid";
import { fit, logLikelihood, sample, simulate, triangular, typeOne } from "@hazely/core";
import { defineEstimator } from "@hazely/core/plugin";
import { mle } from "@hazely/mle";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose } from "../../../test/support/reference.js";

const Z = 1.959963984540054;
const bearings = dataSet("bearings.csv");
const fans = dataSet("fans.csv");
const returning = (solve) => defineEstimator({ name: "mine", prepare: () => solve })();

describe("Wald intervals", () => {
  test("are on the log scale, and on ln H for reliability", () => {
    const result = fit(fans, { distribution: exponential, estimator: mle() });
    const rate = 12 / 344440;
    const factor = Math.exp(Z / Math.sqrt(12));
    [1 / factor, factor].forEach((f, side) => {
      expectClose(result.intervals.rate[side], rate * f, 1e-12);
      expectClose(result.quantileInterval(0.5)[side], (Math.LN2 / rate) * f, 1e-9);
      expectClose(result.reliabilityInterval(8000)[side], Math.exp((-8000 * rate) / f), 1e-9);
    });
  });

  test("are on the plain scale for a quantile when the location is free", () => {
    const result = fit(bearings, { distribution: rayleigh, estimator: mle() });
    const [lower, upper] = result.quantileInterval(0.1);
    expectClose((lower + upper) / 2, result.quantile(0.1), 1e-12);
    // Before the location, the limit of the reliability is that of the lives.
    const [least] = result.reliabilityInterval(1);
    expect(result.quantileInterval(1 - least)[0]).toBeCloseTo(1, 4);
  });
});

describe("profile intervals", () => {
  const result = fit(fans, { distribution: weibull, estimator: mle(), interval: "profile" });
  /** The best likelihood with H(t) = h, by brute force over the shape. */
  const best = (t, h) =>
    Math.max(
      ...Array.from({ length: 6000 }, (_, i) => {
        const shape = 0.3 + i / 3000;
        return logLikelihood(fans, weibull, { shape, scale: t / h ** (1 / shape) });
      }),
    );

  test("end where the deviance is χ², for a B-life and for reliability", () => {
    const floor = result.logLikelihood - (Z * Z) / 2;
    for (const t of result.quantileInterval(0.1))
      expectClose(best(t, -Math.log(0.9)), floor, 1e-5, 1);
    for (const r of result.reliabilityInterval(8000))
      expectClose(best(8000, -Math.log(r)), floor, 1e-5, 1);
  });

  test("are open where the data set no limit", () => {
    // A level of 1/2 at both inspections is within the χ² limit, and ever smaller shapes tend to it.
    const lives = sample([
      { between: [0, 1], count: 2 },
      { running: 1, count: 3 },
      { between: [0, 2], count: 3 },
      { running: 2, count: 2 },
    ]);
    const open = fit(lives, { distribution: weibull, estimator: mle(), interval: "profile" });
    expect(open.intervals.shape[0]).toBe(0);
    expect(open.intervals.shape[1]).toBeLessThan(Infinity);
    expect(open.intervals.scale).toEqual([0, Infinity]);
  });

  test("cover the Weibull shape 95% ± 1.5% of the time at n = 50 with 30% censoring", () => {
    const params = { shape: 1.5, scale: 100 };
    const { rows } = simulate({
      distribution: weibull,
      params: [params],
      sizes: [50],
      observe: typeOne({ time: weibull.quantile(0.7, params) }),
      methods: [{ estimator: mle(), interval: "profile" }],
      targets: ["shape"],
      replications: 4000,
    });
    expect(rows[0]).toMatchObject({ failures: 0, missingIntervals: 0 });
    expectClose(rows[0].coverage, 0.95, 0.015, 1);
  });
});

describe("bootstrap intervals", () => {
  const options = { distribution: exponential, estimator: mle(), interval: "bootstrap" };

  test("match the binomial law of a sample with two values", () => {
    const [n, resamples] = [1e8, 4000];
    const lives = sample([1, 3].map((failed) => ({ failed, count: n / 2 })));
    const ends = fit(lives, { ...options, resamples }).interval({ kind: "mean" });
    const quantileError = Math.sqrt((0.025 * 0.975) / resamples) / 0.05844;
    [-Z, Z].forEach((z, side) => {
      expectClose((ends[side] - 2) * Math.sqrt(n), z, 4 * quantileError, 1);
    });
  });

  test("repeat for a seed", () => {
    const intervals = (seed) => fit(bearings, { ...options, seed }).intervals;
    expect(intervals(5)).toEqual(intervals(5));
    expect(intervals(5)).not.toEqual(intervals(6));
  });

  test("say when resamples could not be fitted", () => {
    const { warnings } = fit(sample([5, { running: 9, count: 9 }]), options);
    expect(warnings).toMatchObject([{ code: "few-failures" }, { code: "bootstrap-failures" }]);
  });
});

test("AICc and BIC count units, not failures", () => {
  const {
    logLikelihood: l,
    aic,
    aicc,
    bic,
  } = fit(fans, { distribution: weibull, estimator: mle() });
  expect([aic, aicc, bic]).toEqual([4 - 2 * l, 4 - 2 * l + 12 / 67, 2 * Math.log(70) - 2 * l]);
});

test("a negative location, and one above a failure, are warned of", () => {
  const codes = (estimator) =>
    fit(fans, { distribution: rayleigh, estimator }).warnings.map((w) => w.code);
  expect(codes(mle())).toEqual(["negative-location", "few-failures"]);
  const estimator = returning(() => ({ ok: true, params: { location: 20, scale: 50 } }));
  expect(fit(bearings, { distribution: rayleigh, estimator }).warnings).toMatchObject([
    { code: "support-excludes-failure" },
  ]);
});

describe("a failure is a value", () => {
  const outcome = (lives, solve, rest) =>
    fit(lives, { distribution: exponential, estimator: returning(solve), ...rest });
  const fine = () => ({ ok: true, params: { rate: 1 } });

  test("for a sample that the estimator cannot use", () => {
    const lives = sample([1, triangular(1, 2, 3)]);
    expect(outcome(lives, fine)).toMatchObject({
      reason: "unsupported",
      message: expect.stringMatching(/Defuzzify/),
    });
    expect(outcome(lives, fine, { defuzzifier: centroid }).ok).toBe(true);
  });

  test.each([
    [undefined, /must return/],
    [{ rate: 1 }, /must return/],
    [{ ok: true }, /must return/],
    [{ ok: true, params: { rat: 2 } }, /no value for rate/],
    [{ ok: true, params: { rate: 1 } }, /moved rate/],
  ])("for the malformed result %j, in a fit and in a study", (result, message) => {
    const expected = { reason: "error", message: expect.stringMatching(message) };
    expect(outcome(bearings, () => result, { fixed: { rate: 2 } })).toMatchObject(expected);
    const methods = [{ estimator: returning(() => result), fixed: { rate: 2 } }];
    const study = {
      distribution: exponential,
      params: [{ rate: 1 }],
      sizes: [3],
      methods,
      replications: 2,
    };
    expect(simulate(study).failures).toMatchObject([expected]);
  });

  test("for a slip in a distribution, which is not blamed on the data", () => {
    const plain = { ...weibull, multiplier: undefined, derivatives: undefined };
    const message = (slip) =>
      fit(bearings, { distribution: { ...plain, ...slip }, estimator: mle() }).message;
    expect(message({ start: () => ({ shap: 1, scale: 1 }) })).toMatch(
      /start of weibull gives no shape/,
    );
    expect(message({ cumulativeHazard: () => Number.NaN })).toMatch(/NaN at its own start/);
    // Tied data could explain a failed search, but here no search was made.
    const distribution = { ...plain, cumulativeHazard: () => Number.NaN };
    expect(fit(sample([36, 36]), { distribution, estimator: mle() }).reason).toBe("error");
  });

  test("for an estimate that is NaN, and for an estimator that throws", () => {
    expect(outcome(bearings, () => ({ ok: true, params: { rate: Number.NaN } })).reason).toBe(
      "out-of-range",
    );
    expect(outcome(bearings, () => JSON.parse("{")).reason).toBe("error");
  });
});

test.each([
  [{ fixed: { shap: 1 } }, /Did you mean "shape"/],
  [{ fixed: { shape: -1 } }, /shape must be a finite number above 0/],
  [{ level: 95 }, /level/],
  [{ interval: "profle" }, /Did you mean "profile"/],
  [{ seed: 0.5 }, /seed/],
  [{ estimator: mle }, /mle\(\)/],
  [{ defuzzifer: centroid }, /Did you mean "defuzzifier"/],
])("the argument %j is refused", (given, message) => {
  expect(() => fit(bearings, { distribution: weibull, estimator: mle(), ...given })).toThrow(
    message,
  );
});
