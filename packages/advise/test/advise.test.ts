import { advise, planAdvice } from "@hazely/advise";
import { plugins } from "@hazely/all";
import { Catalog, sample } from "@hazely/core";
import { expect, test } from "vitest";
import { dataSet, expectClose } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const five = sample([3, 8, 11, 15, 24, { running: 24, count: 7 }]);
const exponential = { distributions: ["exponential"] };
const labels = ({ study }) => study.methods.map(({ label }) => label);
/** P(G < x), for G ~ Gamma(5). */
const below = (x) => 1 - Math.exp(-x) * (1 + x + x ** 2 / 2 + x ** 3 / 6 + x ** 4 / 24);

test("errors and misses are those of theory for five exponential failures", () => {
  const methods = ["mle", "bayes-conjugate"];
  const request = { ...exponential, methods, options: { loss: "quadratic" }, interval: "wald" };
  const advice = advise(five, catalog, { ...request, targets: ["rate"], replications: 3000 });
  const [{ truth, estimators, intervals, clearLead }] = advice.targets;
  expectClose(truth, 5 / 229, 1e-8);
  // The estimate is 5·rate/G, whose mean squared error is 7/12 of rate².
  const row = advice.results.rows.find(({ method }) => method === "mle");
  expectClose(
    estimators.find((x) => x.estimator === "mle").rmse ** 2,
    (7 / 12) * truth ** 2,
    4,
    row.mcse.mse,
  );
  expect(clearLead).toBe(true);

  const factor = Math.exp(1.959964 / Math.sqrt(5));
  const [wald] = intervals;
  for (const [side, p] of [
    ["tooHigh", below(5 / factor)],
    ["tooLow", 1 - below(5 * factor)],
  ])
    expectClose(wald[side], p, 4, Math.sqrt((p * (1 - p)) / 3000));
  expect(wald.holds).toBe(false);
  const text = advice.text.join("\n");
  for (const part of [
    "assumes that family",
    "stops at failure 5",
    "exceeds Monte Carlo error",
    "too often",
  ])
    expect(text).toContain(part);
});

test("a one-sided limit is judged on its own side, and unfitted samples are counted", () => {
  const sparse = sample([4, { running: 10, count: 20 }]);
  const request = {
    ...exponential,
    methods: ["mle"],
    interval: "wald",
    bound: "lower",
    level: 0.9,
  };
  const advice = advise(sparse, catalog, { ...request, replications: 400 });
  const [{ estimators, intervals }] = advice.targets;
  expect([advice.results.study.methods[0].level, intervals[0].tooLow]).toEqual([0.8, null]);
  const none = Math.exp(-210 / 204);
  expectClose(estimators[0].failures / 400, none, 4, Math.sqrt((none * (1 - none)) / 400));
  expect(advice.text).toContain(`  ${estimators[0].failures} could not be fitted by mle.`);
});

test("by default every kind of interval is tried, and each estimator is tried or named", () => {
  const plan = planAdvice(dataSet("fans.csv"), catalog, { distributions: ["weibull"], at: [8000] });
  const kinds = ["mle", "mle, profile", "mle, calibrated", "mle, bootstrap", "bias-corrected"];
  expect(labels(plan)).toEqual(expect.arrayContaining(kinds));
  expect(plan.study.targets).toEqual(["B10", "R(8000)"]);
  for (const { name } of catalog.list("estimators"))
    expect([...labels(plan), ...plan.omissions.join(" ").split(/[ ,.]+/)]).toContain(name);
});

test("what is left out for time is said, and comes back when it is named", () => {
  const request = {
    distributions: ["weibull"],
    methods: ["mle"],
    at: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
  };
  const brief = planAdvice(five, catalog, request);
  expect(labels(brief)).not.toContain("mle, calibrated");
  expect(brief.omissions[0]).toContain("Left out to save time: calibrated");
  expect(labels(planAdvice(five, catalog, { ...request, interval: "calibrated" }))).toContain(
    "mle, calibrated",
  );
});

test("held parameters are known, and each group is asked", () => {
  const rows = [3, 8, 11, 15].map((failed, i) => ({ failed, conditions: { lot: "xy"[i % 2] } }));
  const request = { distributions: ["weibull"], methods: ["mle"], by: "lot", fixed: { shape: 2 } };
  const { study } = planAdvice(sample(rows), catalog, request);
  expect([study.known, study.targets]).toEqual([
    ["shape[x]", "shape[y]"],
    ["B10[x]", "B10[y]"],
  ]);
});

test("data that allow no advice get a reason, and a mistake an error", () => {
  const idle = sample([{ running: 5, count: 9 }]);
  expect(advise(idle, catalog).message).toContain("Nothing has failed");
  expect(advise(dataSet("recollections.csv"), catalog, exponential).message).toContain(
    "cannot be told",
  );
  for (const [request, message] of [
    [{ given: 3 }, 'unknown option "given"'],
    [{ methods: ["mlee"] }, 'Did you mean "mle"'],
    [{ options: { chain: 2 } }, 'Did you mean "chains"'],
    [{ methods: ["mps"], interval: "profile" }, "no profile intervals for mps"],
    [{ methods: ["mle"], targets: ["shape"] }, 'unknown target "shape"'],
  ])
    expect(() => planAdvice(five, catalog, { ...exponential, ...request })).toThrow(message);
});
