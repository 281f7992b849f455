import { fit, Random, sample, simulate } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { gie } from "@hazely/gie";
import { lMoments, moments } from "@hazely/moments";
import { rayleigh } from "@hazely/rayleigh";
import { weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams } from "../../../test/support/reference.js";

const bearings = dataSet("bearings.csv");
const codes = (result) => result.warnings.map(({ code }) => code);
const withoutClosedForms = (family) => ({
  ...family,
  fromMoments: undefined,
  fromLMoments: undefined,
  momentCovariance: undefined,
});

const shiftedWeibull = defineDistribution({
  name: "shifted-weibull",
  parameters: {
    location: { unit: "time" },
    shape: { lower: 0 },
    scale: { lower: 0, unit: "time" },
  },
  location: "location",
  start: ({ typical, earliest }) => ({ location: earliest / 2, shape: 2, scale: typical / 2 }),
  cumulativeHazard: (t, { location, shape, scale }) => ((t - location) / scale) ** shape,
  inverseCumulativeHazard: (h, { location, shape, scale }) => location + scale * h ** (1 / shape),
});

describe.each([moments(), lMoments()])("$name", (estimator) => {
  test.each([1e-9, 1, 1e9])("the search finds the closed form, in a unit of %d", (unit) => {
    const lives = sample([...bearings.rows()].map(({ a }) => a * unit));
    for (const family of [rayleigh, weibull]) {
      const closed = fit(lives, { distribution: family, estimator });
      const searched = fit(lives, { distribution: withoutClosedForms(family), estimator });
      expectParams(searched.params, closed.params, 1e-9);
      expectParams(searched.standardErrors, closed.standardErrors, 1e-6);
    }
  });

  test("with one free parameter it matches the mean", () => {
    const result = fit(bearings, { distribution: rayleigh, estimator, fixed: { location: 10 } });
    const scale = (bearings.moments.mean - 10) / Math.sqrt(Math.PI / 2);
    expectParams(result.params, { location: 10, scale }, 1e-9);
  });

  test("says when the model has no mean", () => {
    const result = fit(bearings, { distribution: gie, estimator, fixed: { shape: 0.8 } });
    expect(result.reason).toBe("no-maximum");
    expect(result.message).toContain("The gie with shape 0.8 has no finite mean");
  });

  test("says when no member of the family has the sample's mean", () => {
    const result = fit(bearings, { distribution: rayleigh, estimator, fixed: { location: 100 } });
    expect(result.reason).toBe("no-maximum");
    expect(result.message).toContain("No rayleigh with location 100 has this sample's mean");
  });

  test("says when a double cannot hold the answer", () => {
    const result = fit(dataSet("hard/narrow.csv"), { distribution: gie, estimator });
    expect(result.reason).toBe("out-of-range");
  });

  test("warns that it cannot find a tail without moments", () => {
    const random = new Random(1);
    const lives = sample(
      Array.from({ length: 200 }, () => gie.draw(random, { shape: 0.8, rate: 1 })),
    );
    const result = fit(lives, { distribution: gie, estimator });
    expect(codes(result)).toContain("heavy-tail");
    expect(result.standardErrors).toEqual({});
  });
});

describe("three free parameters", () => {
  const times = [12, 15, 15, 15, 19, 22, 22, 27, 33, 48];
  const n = times.length;
  const mean = times.reduce((sum, t) => sum + t) / n;
  // Means over the fitted distribution, by the midpoint rule in its probability.
  const expected = (result, term) =>
    Array.from({ length: 200_000 }, (_, i) => (i + 0.5) / 200_000).reduce(
      (sum, p) => sum + term(result.quantile(p), p) / 200_000,
      0,
    );

  test("moments also matches the unbiased third moment", () => {
    const result = fit(sample(times), { distribution: shiftedWeibull, estimator: moments() });
    const third = (times.reduce((sum, t) => sum + (t - mean) ** 3, 0) * n) / ((n - 1) * (n - 2));
    expectClose(result.mean(), mean, 1e-9);
    // The rule misses a little of the tail.
    expectClose(
      expected(result, (t) => (t - mean) ** 3),
      third,
      1e-3,
    );
  });

  test("l-moments also matches the third L-moment", () => {
    const result = fit(sample(times), { distribution: shiftedWeibull, estimator: lMoments() });
    const bends = times.flatMap((high, k) =>
      times
        .slice(0, k)
        .flatMap((middle, j) => times.slice(0, j).map((low) => high - 2 * middle + low)),
    );
    expectClose(
      expected(result, (t, p) => t * (6 * p * p - 6 * p + 1)),
      bends.reduce((sum, bend) => sum + bend) / (3 * bends.length),
      1e-3,
    );
  });

  test("the standard errors of moments are the spread of its estimates", () => {
    const params = { location: 10, shape: 2.5, scale: 5 };
    const size = 4000;
    const study = { params: [params], sizes: [size], methods: [moments()], replications: 300 };
    const { rows } = simulate({ distribution: shiftedWeibull, ...study });
    const ideal = Array.from({ length: size }, (_, i) =>
      shiftedWeibull.quantile((i + 0.5) / size, params),
    );
    const result = fit(sample(ideal), { distribution: shiftedWeibull, estimator: moments() });
    for (const { target, empiricalSe, mcse } of rows) {
      expectClose(result.standardErrors[target], empiricalSe, 4, mcse.empiricalSe);
    }
  });
});

describe("the intervals of moments", () => {
  test("are the estimate ± t · SE on the Rayleigh, up to the first failure", () => {
    const result = fit(bearings, { distribution: rayleigh, estimator: moments(), level: 0.9 });
    const t22 = 1.717144;
    for (const [name, factor] of Object.entries({ location: 0.7926, scale: 0.5613 })) {
      const reach = t22 * result.params.scale * Math.sqrt(factor / 23);
      expectClose(result.intervals[name][0], result.params[name] - reach, 1e-4, reach);
      const upper = Math.min(result.params[name] + reach, name === "location" ? 17.88 : Infinity);
      expectClose(result.intervals[name][1], upper, 1e-4, reach);
    }
  });

  test("stay in range", () => {
    const result = fit(sample([3, 8]), { distribution: rayleigh, estimator: moments() });
    expect(result.intervals.scale[0]).toBe(0);
    expect(result.reliabilityInterval(6)).toSatisfy(([low, high]) => low > 0 && high < 1);
  });

  test.each([
    ["Rayleigh", rayleigh, { location: 0.3, scale: 0.5 }, [], 20_000],
    ["Rayleigh of known location", rayleigh, { location: 0.3, scale: 0.5 }, ["location"], 4000],
    ["Weibull", weibull, { shape: 2.5, scale: 40 }, [], 4000],
  ])("cover 90%% ± 2%% at n = 100 for the %s", (_, distribution, params, known, replications) => {
    const methods = [{ estimator: moments(), interval: "own", level: 0.9 }];
    const study = { distribution, params: [params], known, sizes: [100], methods, replications };
    for (const row of simulate(study).rows) {
      expect(row.missingIntervals).toBe(0);
      expectClose(row.coverage, 0.9, 0.02, 1);
    }
  });
});

test("an early outlier leaves the location above the first failure, with a warning", () => {
  const lives = dataSet("hard/early-outlier.csv");
  const result = fit(lives, { distribution: rayleigh, estimator: moments() });
  expect(result.params.location).toBeCloseTo(30.18, 2);
  expect(codes(result)).toEqual(["support-excludes-failure"]);
});

test("moments finds the Weibull shape of times that differ in the ninth digit", () => {
  const lives = sample([1, 1 + 1e-8, 1 + 3e-8]);
  // As the shape grows, the coefficient of variation tends to π/(√6 · shape).
  const shape = Math.PI / (Math.sqrt(6) * Math.sqrt(7 / 3) * 1e-8);
  expectClose(
    fit(lives, { distribution: weibull, estimator: moments() }).params.shape,
    shape,
    1e-6,
  );
});
