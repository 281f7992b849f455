import { plugins } from "@hazely/all";
import {
  Catalog,
  defineEstimator,
  failure,
  parseStudy,
  planSpec,
  simulate,
  typeOne,
  typeTwo,
} from "@hazely/core";
import { mle } from "@hazely/mle";
import { studyTable } from "@hazely/report/tables";
import { exponential } from "@hazely/weibull";
import { expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const run = (spec, options) => simulate(planSpec(parseStudy(spec), catalog), options);
const rate = { distribution: exponential, params: { rate: 1 }, methods: [mle()] };

test("a method gains no rank by failing on the hard samples", () => {
  const errors = [[], []];
  const results = run(
    {
      ...{ distribution: "weibull", params: { shape: 2, scale: 100 }, sizes: [20] },
      observe: { scheme: "type-1", time: 32.46 },
      ...{ methods: ["mle", "rank-regression"], targets: ["B10"] },
    },
    {
      onEstimate: ({ method, value }) =>
        errors[method].push(value - 100 * Math.sqrt(-Math.log(0.9))),
    },
  );
  const shared = (m) =>
    errors[m].reduce((sum, e, i) => sum + (Number.isNaN(e + errors[1 - m][i]) ? 0 : e * e), 0);
  const [likelihood, regression] = results.rows;
  expect(regression.mse).toBeLessThan(likelihood.mse);
  expect(shared(0)).toBeLessThan(shared(1));
  expect([likelihood.rank, regression.rank]).toEqual([1, 2]);
  expect(results.warnings).toContainEqual(
    expect.objectContaining({ code: "failed-often", method: "rank-regression", target: "B10" }),
  );
  expect(studyTable(results)).toMatch(/\)!\?? \*.*\)!/);
  expect(studyTable(results, "latex")).toContain("{}^{!");
  for (const format of ["text", "markdown", "html", "latex"])
    expect(studyTable(results, format)).toContain("marks 2 rows of mle, rank-regression");
});

test("methods that share no replication are ranked by MSE, and one that never fits has no rank", () => {
  const when = (name, fits, value) =>
    defineEstimator({
      name,
      prepare: () => (_, random) =>
        fits(random.uniform())
          ? { ok: true, params: { rate: value } }
          : failure("no-maximum", "No."),
    })();
  const methods = [
    when("far", (u) => u < 0.5, 3),
    when("near", (u) => u >= 0.5, 2),
    when("none", () => false, 1),
  ];
  const { rows } = simulate({ ...rate, sizes: [3], methods, replications: 50 });
  expect(rows.map(({ rank }) => rank)).toEqual([2, 1, null]);
  expect(rows.map(({ tiedWithBest }) => tiedWithBest)).toEqual([false, true, false]);
});

test("the error of empiricalSe follows the kurtosis, as for the mean of two exponentials", () => {
  // That mean is gamma(2): its variance is 1/2 and its kurtosis 6, where a normal's 3 would give 37% less.
  const replications = 100_000;
  const [row] = simulate({ ...rate, sizes: [2], targets: ["mean"], replications }).rows;
  // The estimate's own relative SE is 1.2%, from the eighth moment.
  expectClose(row.mcse.empiricalSe, Math.sqrt((0.5 * (6 - 1)) / (4 * replications)), 0.05);
});

test("an infinite MSE is warned of, and a finite one is not", () => {
  // The rate's estimate n/Σt has moments only of orders below n.
  const { warnings } = simulate({ ...rate, sizes: [1, 10, 30], replications: 2000 });
  expect(warnings).toMatchObject([{ code: "few-carry-mse", n: 1 }]);
});

test("tooHigh and tooLow are the tails of the exponential's Wald interval", () => {
  // From one lifetime t, the interval is e^(±z)/t.
  const replications = 20_000;
  const methods = [{ estimator: mle(), interval: "wald", level: 0.8 }];
  const [row] = simulate({ ...rate, sizes: [1], methods, replications }).rows;
  const z = 1.2815515655446004;
  for (const [share, p] of [
    [row.tooHigh, 1 - Math.exp(-Math.exp(-z))],
    [row.tooLow, Math.exp(-Math.exp(z))],
  ])
    expectClose(share, p, 4, Math.sqrt((p * (1 - p)) / replications));
  expectClose(row.coverage + row.tooHigh + row.tooLow, 1, 1e-12);
});

test("a life is its posterior median, and a parameter stays as estimated", () => {
  const bayes = defineEstimator({
    name: "bayes",
    prepare: () => () => ({
      ...{ ok: true, params: { rate: 5 } },
      posteriorQuantiles: (f, probabilities) => probabilities.map((p) => f({ rate: 4 * p })),
    }),
  });
  const targets = ["rate", "mean", "median"];
  const { rows } = simulate({ ...rate, sizes: [3], methods: [bayes()], targets, replications: 2 });
  for (const [i, mean] of [5, 1 / 2, Math.LN2 / 2].entries())
    expectClose(rows[i].mean, mean, 1e-12);
});

test("the hazard, IMSE and a vague curve's error are as defined, with the estimator's own reliability", () => {
  const constant = (name, more) =>
    defineEstimator({ name, prepare: () => () => ({ ok: true, params: { rate: 2 }, ...more }) })();
  const methods = [
    constant("plug-in"),
    constant("own", { reliability: (t, k) => Math.exp(-t / k) }),
  ];
  const targets = ["h(3)", "IMSE(1..10)", "cdf-error(K=0.5)"];
  const results = simulate({ ...rate, sizes: [10], methods, targets });
  const [hazard, span, vague, , ...own] = results.rows;
  expect([hazard.truth, hazard.mean, hazard.bound]).toEqual(
    [1, 2, 0.1].map((x) => expect.closeTo(x, 8)),
  );
  const gaps = Array.from(
    { length: 10 },
    (_, i) => (Math.exp(-2 * (i + 1)) - Math.exp(-(i + 1))) ** 2,
  );
  expectClose(span.mean, gaps.reduce((sum, gap) => sum + gap) / 10, 1e-12);
  // With u = S(t) uniform, the gap is u⁴ − u².
  expectClose(vague.mean, 1 / 9 - 2 / 7 + 1 / 5, 4, vague.mcse.bias);
  expect(own).toMatchObject([
    { mean: 0, rank: 1 },
    { mean: 0, rank: 1 },
  ]);
  expect(studyTable(results)).toMatch(/Mean IMSE\(1\.\.10\)[\s\S]*Mean cdf-error\(K=0\.5\)/);
  expect(() => simulate({ ...rate, sizes: [3], targets: ["IMSE(5..1)"] })).toThrow(
    "must lie before",
  );
});

test("negative lifetimes are counted and explained, unless the scheme can record them", () => {
  const study = {
    distribution: "normal",
    params: { mu: 2, sigma: 1 },
    sizes: [10],
    methods: ["mle"],
    replications: 400,
  };
  const p = 1 - (1 - 0.02275013194817921) ** 10;
  for (const observe of [{}, { scheme: "type-2", fraction: 0.8 }]) {
    const { failures, warnings } = run({ ...study, observe });
    expect(failures).toMatchObject([
      { reason: "unrecorded", message: expect.stringMatching(/negative, as 2.3%/) },
    ]);
    expectClose(failures[0].count / 400, p, 4, Math.sqrt((p * (1 - p)) / 400));
    expect(warnings[0].code).toBe("failed-often");
  }
  const observe = { scheme: "inspection", times: [1, 2, 3] };
  const [mu] = run({
    ...study,
    params: { mu: 1, sigma: 1 },
    sizes: [400],
    observe,
    replications: 50,
  }).rows;
  expect(mu.failures).toBe(0);
  expectClose(mu.bias, 0, 4, mu.mcse.bias);
});

test("units that never fail need a test that ends", () => {
  const study = {
    ...{ distribution: "limited(exponential)", params: { rate: 1, fraction: 0.5 }, sizes: [100] },
    ...{ methods: ["mle"], targets: ["fraction", "cdf-error"], replications: 60 },
  };
  expect(() => run(study)).toThrow("never fail, so the test must end");
  const [fraction, curve] = run({ ...study, observe: { scheme: "type-1", time: 20 } }).rows;
  expectClose(fraction.bias, 0, 4, fraction.mcse.bias);
  expect([fraction.failures, curve.failures]).toEqual([0, 0]);
  const { failures } = run({ ...study, observe: { scheme: "type-2", fraction: 0.9 } });
  expect(failures).toMatchObject([
    { reason: "unrecorded", count: 60, message: expect.stringContaining("never comes") },
  ]);
});

test("there is no bound where a parameter moves the support, and a mixture's parts come in order", () => {
  const study = { sizes: [5], methods: ["mle"], replications: 3 };
  const { rows } = run({ ...study, distribution: "pareto", params: { shape: 2, minimum: 1 } });
  expect(rows.map(({ bound }) => bound)).toEqual([null, null]);
  const params = { "rate[1]": 1, "rate[2]": 5, weight: 0.3 };
  const mixture = { ...study, distribution: "mixture(exponential,exponential)", params };
  expect(() => run(mixture)).toThrow("a fit reports this law as");
});

test("an estimate on a closed end of its range counts", () => {
  const params = { rate: 1, fraction: 1 };
  const edge = defineEstimator({ name: "edge", prepare: () => () => ({ ok: true, params }) });
  const distribution = catalog.distribution("limited(exponential)");
  const { rows } = simulate({
    distribution,
    params,
    sizes: [3],
    methods: [edge()],
    replications: 2,
  });
  expect(rows).toMatchObject([
    { failures: 0, mse: 0 },
    { failures: 0, mse: 0 },
  ]);
});

test("calibrated intervals are measured, and the spec keeps their number of resamples", () => {
  const methods = [{ estimator: "mle", interval: "calibrated", level: 0.5, resamples: 200 }];
  const study = { distribution: "exponential", params: { rate: 1 }, sizes: [1], replications: 100 };
  const results = run({ ...study, methods });
  expect(results.study.methods[0].resamples).toBe(200);
  expect(results.rows[0].missingIntervals).toBe(0);
  expectClose(results.rows[0].coverage, 0.5, 4, 0.05);
});

test("a curve's error is taken at every true lifetime, whatever the scheme records", () => {
  const constant = defineEstimator({
    name: "constant",
    accepts: ["running"],
    prepare: () => () => ({ ok: true, params: { rate: 1 } }),
  })();
  const spec = {
    distribution: exponential,
    params: { rate: 0.5 },
    sizes: [10],
    methods: [constant],
    targets: ["cdf-error"],
  };
  const errorUnder = (observe) => simulate({ ...spec, observe }).rows[0];
  const complete = errorUnder(undefined);
  // With u = S(t) uniform, the gap is u² − u.
  expectClose(complete.mean, 1 / 30, 4, complete.mcse.bias);
  for (const observe of [typeTwo({ fraction: 0.3 }), typeOne({ time: 1e3 })])
    expect(errorUnder(observe).mean).toBe(complete.mean);
});
