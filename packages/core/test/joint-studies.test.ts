import { plugins } from "@hazely/all";
import { Catalog, parseStudy, planSpec, replay, simulate } from "@hazely/core";
import { lognormal } from "@hazely/lognormal";
import { mle } from "@hazely/mle";
import { resultsCsv, studyTable } from "@hazely/report/tables";
import { exponential } from "@hazely/weibull";
import { expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const planOf = (spec) => planSpec(parseStudy(spec), catalog);
const groups = {
  ...{ distribution: "weibull", groups: ["x", "y"], shared: ["shape"] },
  params: { shape: 2, "scale[x]": 30, "scale[y]": 10 },
  ...{ sizes: [6], methods: ["mle"], replications: 3 },
};
const accelerated = {
  distribution: "weibull",
  covariates: { celsius: { law: "arrhenius", levels: [60, 80], use: 30 } },
  params: { shape: 2, scale: 1000, celsius: 0.5 },
  ...{ sizes: [6], methods: ["mle"], replications: 3 },
};

test("for complete lognormal data, a coefficient's MSE is σ²/Σ(x − x̄)²", () => {
  const [coefficient, median] = simulate({
    distribution: lognormal,
    covariates: { volts: { law: "linear", levels: [1, 2, 6], use: 0 } },
    params: { meanlog: 5, sdlog: 0.6, volts: -0.4 },
    ...{ sizes: [4], methods: [mle()], targets: ["volts", "meanlog"], replications: 1000 },
  }).rows;
  const spread = 4 * (4 + 1 + 9);
  // The second is the intercept of the same regression.
  for (const [row, mse] of [
    [coefficient, 0.36 / spread],
    [median, 0.36 * (1 / 12 + 9 / spread)],
  ]) {
    expect(row.failures).toBe(0);
    expectClose(row.bias, 0, 4, row.mcse.bias);
    expectClose(row.mse, mse, 4, row.mcse.mse);
    expectClose(row.bound, mse, 1e-6);
  }
});

test("for two equal exponentials, the estimate of P(x>y) is beta(n, n)", () => {
  const values = [];
  const study = { distribution: exponential, groups: ["x", "y"], params: { rate: 2 }, sizes: [3] };
  const [row] = simulate(
    { ...study, methods: [mle()], targets: ["P(x>y)"], replications: 1500 },
    { onEstimate: ({ value }) => values.push(value) },
  ).rows;
  expectClose(row.truth, 0.5, 1e-9);
  expectClose(row.mse, 1 / (4 * 7), 4, row.mcse.mse);
  const cdf = (p) => p ** 3 * (10 - 15 * p + 6 * p * p);
  const gaps = values.sort((a, b) => a - b).map((p, i) => Math.abs(cdf(p) - (i + 0.5) / 1500));
  // Kolmogorov's 99.9% point.
  expect(Math.max(...gaps)).toBeLessThan(1.95 / Math.sqrt(1500));
});

test("a group's own life, reliability and hazard have their true values, and intervals", () => {
  const targets = ["P(x>y)", "P(x<y)", "median[y]", "R(q0.25)[x]", "h(5)[y]", "R(10)"];
  const methods = [{ estimator: "mle", interval: "wald" }];
  const { rows } = simulate(planOf({ ...groups, sizes: [[100, 300]], targets, methods }));
  const whole = 0.25 * Math.exp(-1 / 9) + 0.75 * Math.exp(-1);
  [0.9, 0.1, 10 * Math.sqrt(Math.LN2), 0.75, 0.1, whole].forEach((truth, i) => {
    expectClose(rows[i].truth, truth, 1e-8);
    expectClose(rows[i].bias, 0, 4, Math.sqrt(rows[i].bound / 3));
    expectClose(rows[i].width, 2 * 1.96 * Math.sqrt(rows[i].bound), 0.25);
  });
});

test("each level is drawn at its own stress and censored by itself, and targets are at use", () => {
  const observe = { scheme: "type-2", fraction: 0.5 };
  const plan = planOf({
    ...accelerated,
    sizes: [[400, 200]],
    observe,
    targets: ["median", "median[80]"],
  });
  const stretch = (c) => Math.exp(0.5 * 11604.518 * (1 / (c + 273.15) - 1 / 303.15));
  const median = 1000 * Math.sqrt(Math.LN2);
  expectClose(plan.cells[0].targets[0].truth, median, 1e-12);
  expectClose(plan.cells[0].targets[1].truth, median * stretch(80), 1e-12);
  const { running, conditions } = replay(plan, 1, 1).sample;
  expect([...running.count]).toEqual([100, 200]);
  running.time.forEach((time, i) => {
    const celsius = conditions.get("celsius")[running.condition[i]];
    expectClose(
      time,
      median * stretch(celsius),
      4 / (2 * Math.LN2 * Math.sqrt(2 * running.count[i])),
    );
  });
});

test("groups cross with covariates, under a fuzzy scheme, and the spec plans itself again", () => {
  const plan = planOf({
    ...{ ...accelerated, groups: ["x", "y"], shared: ["shape", "celsius"], known: ["celsius"] },
    params: { shape: 2, scale: 1000, "scale[y]": 500, celsius: 0.5 },
    observe: { scheme: "fuzzify", left: 0.1, right: 0.1 },
    methods: [{ estimator: "mle", defuzzifier: "centroid" }],
    sizes: [[2, 3]],
  });
  expect(plan.cells[0].units).toEqual([2, 2, 3, 3]);
  const results = simulate(plan);
  expect(results.rows.map(({ target, truth, failures }) => [target, truth, failures])).toEqual([
    ["shape", 2, 0],
    ["scale[x]", 1000, 0],
    ["scale[y]", 500, 0],
  ]);
  expect(simulate(planOf(JSON.parse(JSON.stringify(plan.spec))))).toEqual(results);
});

test("a method may share other parameters, and any estimator fits groups that share none", () => {
  const methods = ["mle", { estimator: "l-moments", shared: [] }];
  const sizes = [[4, 8], [8, 4], 5];
  const results = simulate(planOf({ ...groups, sizes, methods, targets: ["shape", "P(x>y)"] }));
  expect(results.rows.slice(0, 3)).toMatchObject([
    { n: 12, sizes: [4, 8], method: "mle", target: "shape" },
    { method: "mle", target: "P(x>y)" },
    { method: "l-moments", target: "P(x>y)", failures: 0, bound: null },
  ]);
  expect(studyTable(results)).toMatch(
    /Groups: x, y, which share shape[\s\S]*4 \+ 8.*\n *8 \+ 4.*\n *5 /,
  );
  expect(resultsCsv(results)).toMatch(/,sizes\r?\n.*,4 \+ 8/);
});

test.each([
  [{ ...groups, groups: ["x"] }, "at least two names"],
  [{ ...groups, groups: ["x", "x"] }, 'the group "x" appears twice'],
  [{ ...groups, groups: undefined }, "shared parameters need groups"],
  [{ ...groups, shared: ["shap"] }, /shap.*shape/],
  [{ ...groups, sizes: [[5, 5, 5]] }, "needs 2 numbers"],
  [{ ...groups, groups: undefined, shared: [], sizes: [[5]] }, "each size must be a number"],
  [{ ...groups, params: { shape: 2, "scale[x]": 1 } }, "needs a value for scale[y]"],
  [{ ...groups, targets: ["P(x>z)"] }, /unknown group or level "z"/],
  [{ ...groups, targets: ["shape[x]"] }, "belongs to the whole model"],
  [{ ...groups, methods: ["moments"] }, "cannot fit groups that share a parameter"],
  [{ ...accelerated, covariates: { celsius: { levels: [60] } } }, "one value for every unit"],
  [{ ...accelerated, covariates: { celsius: { levels: [] } } }, "at least one level of celsius"],
  [{ ...accelerated, covariates: { celsius: { law: "log", levels: [0, 1] } } }, "above 0"],
  [{ ...accelerated, targets: ["cdf-error"] }, "not those in use"],
  [{ ...accelerated, distribution: "lindley" }, "has no scale"],
])("%#: a mistake in the design is named", (spec, message) => {
  expect(() => planOf(spec)).toThrow(message);
});
