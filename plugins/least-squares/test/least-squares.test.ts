import { fit, SampleBuilder, sample } from "@hazely/core";
import { gie } from "@hazely/gie";
import { leastSquares, rankRegression } from "@hazely/least-squares";
import { rayleigh } from "@hazely/rayleigh";
import { weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams } from "../../../test/support/reference.js";

const bearings = dataSet("bearings.csv");
const ROWS = [
  [4, 3000],
  [9, 2],
  [12, 5000],
  [30, 2000],
];

function counted(factor) {
  const builder = new SampleBuilder();
  for (const [time, count] of ROWS) builder.failed(time, count * factor);
  return builder.build();
}

describe.each([leastSquares(), rankRegression(), rankRegression({ regress: "y" })])(
  "$name $options",
  (estimator) => {
    const fitted = (lives) => fit(lives, { distribution: weibull, estimator }).params;

    test("a large count gives what as many times a hair apart give", () => {
      const apart = ROWS.flatMap(([time, count]) =>
        Array.from({ length: count }, (_, i) => time * (1 + i * 1e-15)),
      );
      expectParams(fitted(counted(1)), fitted(sample(apart)), 1e-9);
    });

    test("a count is never walked through, so the fit tends to a limit", () => {
      expectParams(fitted(counted(1e9)), fitted(counted(1e6)), 1e-6);
    });
  },
);

test("least squares recovers the family whose quantiles it is given", () => {
  const params = { shape: 0.4, rate: 3e-7 };
  const lives = sample(Array.from({ length: 9 }, (_, i) => gie.quantile((i + 0.5) / 9, params)));
  expectParams(fit(lives, { distribution: gie, estimator: leastSquares() }).params, params, 1e-7);
});

test("with the location held, least squares is linear in 1/(2 scale²)", () => {
  const times = [...bearings.rows()].flatMap(({ a, count }) => Array(count).fill(a));
  const sum = (term) => times.reduce((total, t, i) => total + term((t - 10) ** 2, i), 0);
  const slope = sum((x, i) => -x * Math.log(1 - (i + 0.5) / 23)) / sum((x) => x * x);
  const settings = { distribution: rayleigh, estimator: leastSquares(), fixed: { location: 10 } };
  expectClose(fit(bearings, settings).derived.theta, 1 / slope, 1e-7);
});

describe("rank regression", () => {
  const estimator = rankRegression();

  test("refuses a family without probability paper", () => {
    expect(fit(bearings, { distribution: gie, estimator }).message).toContain(
      "no probability paper",
    );
  });

  test("refuses a line that would fall", () => {
    const result = fit(bearings, { distribution: rayleigh, estimator, fixed: { location: 500 } });
    expect(result.reason).toBe("no-maximum");
  });

  test("with the shape held, one failure among running units is enough", () => {
    const lives = sample([{ running: 5 }, 10, { running: 20 }, { running: 30 }]);
    // Johnson's rank is 5/4, of 4 units.
    const scale = 10 / Math.sqrt(-Math.log(1 - (1.25 - 0.3) / 4.4));
    const result = fit(lives, { distribution: weibull, estimator, fixed: { shape: 2 } });
    expectParams(result.params, { shape: 2, scale }, 1e-12);
  });
});

test.each([
  [[3786.1, 3800.7, 3800.9, 3880.1, 3898.6]],
  [[12.68, 14.73, 16.83, 17.06]],
  [[4.071, 4.485, 4.523, 4.528]],
  [
    [
      52.89, 52.8901, 52.8902, 52.8903, 52.8904, 53.6625, 54.2546, 56.3017, 60.0028, 67.6799,
      95.198, 95.1981, 95.1982, 104.4013, 104.4014, 104.4015, 114.6016, 116.3817,
    ],
  ],
  [
    [
      52.89, 53.6621, 54.2542, 54.7543, 55.1944, 80.2725, 86.7186, 96.1627, 96.1628, 105.6609,
      105.661, 105.6611, 105.6612, 116.1113, 116.1114, 117.9515, 117.9516, 117.9517, 120.2818,
      120.2819, 120.282, 120.2821,
    ],
  ],
])("of several minima, least squares finds the lowest for %j", (times) => {
  const n = times.length;
  const sum = (params) =>
    times.reduce(
      (total, t, i) =>
        total + (rayleigh.cumulativeHazard(t, params) + Math.log(1 - (i + 0.5) / n)) ** 2,
      0,
    );
  const range = times[n - 1] - times[0];
  const grid = Array.from({ length: 200 * 200 }, (_, k) =>
    sum({
      location: times[n - 1] - range * 10 ** (((k % 200) - 150) / 50),
      scale: range * 10 ** ((Math.floor(k / 200) - 150) / 50),
    }),
  );
  const { params } = fit(sample(times), { distribution: rayleigh, estimator: leastSquares() });
  expect(sum(params)).toBeLessThanOrEqual(Math.min(...grid));
});

test("least squares gives no estimate where its minimum is beyond a double", () => {
  const result = fit(dataSet("hard/narrow.csv"), { distribution: gie, estimator: leastSquares() });
  expect(result.ok).toBe(false);
});

test("least squares passes over a minimum that ignores a cluster of early failures", () => {
  const early = [52.89, 52.9, 52.91, 52.92, 52.93, 53.662, 54.254, 55.194, 55.593, 56.623, 60.197];
  const lives = sample([...early, 91.42, 91.43, 91.44, 114.95, 115.66]);
  const { params } = fit(lives, { distribution: rayleigh, estimator: leastSquares() });
  // From SciPy's least_squares, started at the lowest point of a grid of locations.
  expectParams(params, { location: 14.757225, scale: 42.030211 }, 1e-6);
});
