import { fit, SampleBuilder, sample, simulate } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { mle } from "@hazely/mle";
import { mps } from "@hazely/mps";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import { expect, test } from "vitest";
import { expectClose, expectParams } from "../../../test/support/reference.js";

const estimator = mps();

test("it recovers the family that makes every spacing equal", () => {
  const params = { shape: 0.6, scale: 2e8 };
  const lives = sample(Array.from({ length: 9 }, (_, i) => weibull.quantile((i + 1) / 10, params)));
  expectParams(fit(lives, { distribution: weibull, estimator }).params, params, 1e-7);
});

test("one failure is put at the median", () => {
  expectClose(fit(sample([5]), { distribution: exponential, estimator }).quantile(0.5), 5, 1e-7);
});

test("a running unit adds ln S", () => {
  // ln(1 − e^(−5λ)) − 5λ − 3 · 8λ is greatest where e^(5λ) = 1 + 5/29.
  const lives = sample([5, { running: 8, count: 3 }, { running: 0 }]);
  const { params } = fit(lives, { distribution: exponential, estimator });
  expectClose(params.rate, Math.log1p(5 / 29) / 5, 1e-7);
});

test.each([1e-15, 1e-12, 1e-9])("times %d apart give the estimate of a tie", (hair) => {
  const tied = [3, 3, 5, 5, 5, 8, 9, 9, 14];
  const [merged, apart] = [0, hair].map((gap) =>
    fit(sample(tied.map((t, i) => t * (1 + i * gap))), { distribution: weibull, estimator }),
  );
  expectParams(apart.params, merged.params, 1e-7);
});

function besideMle(count) {
  const builder = new SampleBuilder();
  for (const time of [4, 9, 12, 30]) builder.failed(time, count);
  const lives = builder.build();
  return [estimator, mle()].map((each) => fit(lives, { distribution: weibull, estimator: each }));
}

test("with billions of units it is maximum likelihood", () => {
  const [spacings, likelihood] = besideMle(1e9);
  expectParams(spacings.params, likelihood.params, 1e-6);
});

test("with millions of units its standard errors are those of maximum likelihood", () => {
  const [spacings, likelihood] = besideMle(1e6);
  expectParams(spacings.standardErrors, likelihood.standardErrors, 1e-4);
});

test("a failure whose CDF underflows still counts", () => {
  const lives = sample([1e-200, 1e-190, 1, 2, 3]);
  const result = fit(lives, { distribution: weibull, estimator, fixed: { shape: 2 } });
  // With λ = 1/scale², the two early spacings are proportional to λ, and so this is its score.
  const rate = 1 / result.params.scale ** 2;
  const score = [1, 3, 5].reduce(
    (sum, rise) => sum + rise / Math.expm1(rate * rise),
    2 / rate - 14,
  );
  expectClose(score, 0, 1e-6, 14);
});

test("a location held above a failure is refused", () => {
  const result = fit(sample([3, 5, 9]), {
    distribution: rayleigh,
    estimator,
    fixed: { location: 4 },
  });
  expect(result.reason).toBe("unsupported");
});

test("its Wald intervals have their level in large samples", () => {
  const { rows } = simulate({
    distribution: weibull,
    params: [{ shape: 1.5, scale: 100 }],
    sizes: [400],
    methods: [{ estimator, interval: "wald", level: 0.9 }],
    replications: 500,
  });
  for (const row of rows) expectClose(row.coverage, 0.9, 4, Math.sqrt(0.09 / 500));
});

test("it settles a shifted Weibull whose likelihood has no maximum", () => {
  const distribution = defineDistribution({
    name: "shifted-weibull",
    parameters: { location: { unit: "time" }, shape: { lower: 0 }, scale: { lower: 0 } },
    location: "location",
    start: ({ typical, earliest }) => ({ location: earliest / 2, shape: 2, scale: typical / 2 }),
    cumulativeHazard: (t, { location, shape, scale }) => ((t - location) / scale) ** shape,
  });
  const params = { location: 10, shape: 0.6, scale: 5 };
  const lives = sample(
    Array.from({ length: 19 }, (_, i) => distribution.quantile((i + 1) / 20, params)),
  );
  expectParams(fit(lives, { distribution, estimator }).params, params, 1e-6);
});
