import { plugins } from "@hazely/all";
import { Catalog, fit, sample } from "@hazely/core";
import { cramerVonMises, percentile } from "@hazely/distance";
import { exponential, weibull } from "@hazely/weibull";
import { expect, test } from "vitest";
import { expectClose, expectParams, reference } from "../../../test/support/reference.js";
import { ranksOf } from "../src/ranks.js";

const catalog = new Catalog(plugins);

test.each(reference("distances.json"))(
  "$method fits the $distribution to $sample as SciPy does",
  ({ method, rows, distribution, fixed, params }) => {
    const result = fit(sample(rows.map(([failed, count]) => ({ failed, count }))), {
      distribution: catalog.distribution(distribution),
      estimator: catalog.estimator(method),
      fixed,
    });
    expectParams(result.params, params, 1e-6);
  },
);

test("a few ranks stand for a million, even where the term has a pole", () => {
  const n = 1e6;
  const ranks = ranksOf(sample([1, { failed: 2, count: n - 3 }, 3, 4]).failures);
  const term = (i) => 1 / (i * (n - i + 1));
  let exact = 0;
  for (let i = 1; i <= n; i++) exact += term(i);
  const sum = ranks.reduce((total, { rank, weight }) => total + weight * term(rank), 0);
  // The rule misses 1/i over a run of relative length h by h⁶/2800.
  expectClose(sum, exact, 8 ** -6 / 2800);
  expect(ranks.length).toBeLessThan(600);
});

test("counts too large to expand put the CDF through the middle of each step", () => {
  const lives = sample([10, 30].map((failed) => ({ failed, count: 1e12 })));
  const { reliability } = fit(lives, { distribution: weibull, estimator: cramerVonMises() });
  expectClose(reliability(10), 0.75, 1e-6);
  expectClose(reliability(30), 0.25, 1e-6);
});

test("one failure is the median of one parameter, and does not settle two", () => {
  const estimator = percentile();
  expectClose(fit(sample([7]), { distribution: exponential, estimator }).quantile(0.5), 7, 1e-7);
  expect(fit(sample([7, 7]), { distribution: weibull, estimator }).reason).toBe("no-maximum");
});
