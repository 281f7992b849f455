import { fit, sample, simulate } from "@hazely/core";
import { medianMin, minMl, quartile, quartileMedian, rayleigh } from "@hazely/rayleigh";
import { weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams } from "../../../test/support/reference.js";

const bearings = dataSet("bearings.csv");

describe.each([minMl(), medianMin(), quartile(), quartileMedian()])("$name", (estimator) => {
  test("refuses another family", () => {
    const result = fit(bearings, { distribution: weibull, estimator });
    expect(result.reason).toBe("unsupported");
    expect(result.message).toContain("only the rayleigh");
  });

  test("accepts the Rayleigh of another copy of the package", () => {
    expect(fit(bearings, { distribution: { ...rayleigh }, estimator }).ok).toBe(true);
  });

  test.each([{ location: 0 }, { scale: 50 }])("refuses to hold %o", (fixed) => {
    const result = fit(bearings, { distribution: rayleigh, estimator, fixed });
    expect(result.reason).toBe("unsupported");
    expect(result.message).toContain("neither can be held");
  });

  test("takes tied rows as it takes times a hair apart", () => {
    const tied = [3, 3, 5, 5, 5, 8, 9, 9, 14];
    const [merged, apart] = [0, 1e-12].map((hair) =>
      fit(sample(tied.map((t, i) => t + i * hair)), { distribution: rayleigh, estimator }),
    );
    expectParams(merged.params, apart.params, 1e-10);
  });
});

test("quantiles that coincide give a reason, though the sample has some spread", () => {
  const lives = sample([5, 5, 5, 5, 5, 5, 5, 9]);
  for (const estimator of [medianMin(), quartile(), quartileMedian()]) {
    expect(fit(lives, { distribution: rayleigh, estimator }).reason).toBe("no-maximum");
  }
});

test("the MSE of min-ml's location is 2 scale²/n", () => {
  const { rows } = simulate({
    distribution: rayleigh,
    params: [{ location: 1, scale: 3 }],
    sizes: [10],
    methods: [minMl()],
    replications: 20_000,
  });
  expectClose(rows[0].mse, (2 * 9) / 10, 4, rows[0].mcse.mse);
});
