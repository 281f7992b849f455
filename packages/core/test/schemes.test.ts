import { centroid } from "@hazely/centroid";
import {
  defineEstimator,
  firstFailureCensoring,
  fuzzify,
  hybrid,
  inspection,
  partition,
  planStudy,
  progressive,
  randomCensoring,
  recall,
  replay,
  simulate,
  typeOne,
  typeTwo,
} from "@hazely/core";
import { gie } from "@hazely/gie";
import { mle } from "@hazely/mle";
import { exponential, weibull } from "@hazely/weibull";
import { expect, test } from "vitest";
import { expectClose, studyFile } from "../../../test/support/reference.js";

const study = (observe, n, rest) => ({
  distribution: exponential,
  params: [{ rate: 0.5 }],
  sizes: [n],
  observe,
  methods: [mle()],
  ...rest,
});
/** An estimator that only shows each sample to `look`. */
const probe = (look) =>
  defineEstimator({
    name: "probe",
    needsFailure: false,
    accepts: ["running", "fuzzy"],
    prepare: () => (sample) => {
      look(sample);
      return { ok: true, params: { rate: 1 } };
    },
  })();
const oneSample = (observe, n) =>
  replay(planStudy(study(observe, n, { methods: [probe(() => {})] })), 1, 1).sample;
const N = 100_000;
const expectShare = (count, p) => expectClose(count / N, p, 4, Math.sqrt((p * (1 - p)) / N));

test.each([
  ["type-2", typeTwo({ fraction: 0.28 }), 7],
  [
    "progressive",
    progressive({
      removals: [
        [1, 1],
        [9, 0, 6, 2, 3],
      ],
    }),
    5,
  ],
  ["adaptive progressive", progressive({ removals: [9, 0, 6, 2, 3], time: 0.2 }), 5],
  ["first-failure", firstFailureCensoring({ size: 5 }), 5],
  ["progressive first-failure", firstFailureCensoring({ size: 5, removals: [1, 1, 0] }), 3],
])("under %s censoring with r failures, the MSE of the mean is mean²/r", (_, observe, r) => {
  expect(oneSample(observe, 25)).toMatchObject({ units: 25, failures: { units: r } });
  const [row] = simulate(study(observe, 25, { targets: ["mean"], replications: 40_000 })).rows;
  expectClose(row.bias, 0, 4, row.mcse.bias);
  expectClose(row.mse, 4 / r, 4, row.mcse.mse);
});

test("type-1 censors the share S(time), at that time", () => {
  const { running, failures } = oneSample(typeOne({ time: 3 }), N);
  expect([...running.time]).toEqual([3]);
  expect(failures.time.at(-1)).toBeLessThanOrEqual(3);
  expectShare(running.units, Math.exp(-1.5));
});

test("random censoring is a race between two exponentials", () => {
  const { running, failures } = oneSample(
    randomCensoring({ distribution: exponential, params: { rate: 1.5 } }),
    N,
  );
  expectShare(running.units, 0.75);
  expectClose(
    failures.time.reduce((sum, t) => sum + t) / failures.units,
    0.5,
    4,
    0.5 / Math.sqrt(failures.units),
  );
});

test("inspection gives each interval its probability", () => {
  const rows = [...oneSample(inspection({ times: [1, 4] }), N).rows()];
  expect(rows.map(({ a, d }) => [a, d])).toEqual([
    [4, Infinity],
    [0, 1],
    [1, 4],
  ]);
  for (const { a, d, count } of rows) expectShare(count, Math.exp(-a / 2) - Math.exp(-d / 2));
});

test("partition gives each set its Zadeh probability", () => {
  const meanSurvival = (from, to) =>
    from === to
      ? Math.exp(-from / 2)
      : (2 * (Math.exp(-from / 2) - Math.exp(-to / 2))) / (to - from);
  const rows = [...oneSample(partition({ knots: [0, 1, 4] }), N).rows()];
  expect(rows.map(({ a, b, c, d }) => [a, b, c, d])).toEqual([
    [0, 0, 0, 1],
    [0, 1, 1, 4],
    [1, 4, Infinity, Infinity],
  ]);
  for (const { a, b, c, d, count } of rows)
    expectShare(count, meanSurvival(a, b) - meanSurvival(c, d));
});

test("after fuzzify, the centroid keeps the GIE's shape and divides its rate by 1.00667", () => {
  const common = {
    distribution: gie,
    params: [{ shape: 0.5, rate: 2 }],
    sizes: [25],
    replications: 200,
  };
  const exact = simulate({ ...common, methods: [mle()] }).rows;
  const observe = fuzzify({ left: 0.05, right: 0.07 });
  const blurred = simulate({
    ...common,
    observe,
    methods: [{ estimator: mle(), defuzzifier: centroid }],
  }).rows;
  expectClose(blurred[0].mean, exact[0].mean, 1e-8);
  expectClose(blurred[1].mean, exact[1].mean / (3.02 / 3), 1e-8);
});

test("under a partition the fuzzy likelihood tends to the truth and covers it; the centroid does not", () => {
  const { params, observe } = studyFile("partition.json");
  const methods = [
    { estimator: mle(), interval: "wald" },
    { label: "centroid", estimator: mle(), defuzzifier: centroid },
  ];
  const { rows } = simulate({
    distribution: weibull,
    params,
    sizes: [10_000],
    observe: partition({ knots: observe.knots }),
    methods,
    replications: 600,
  });
  [1.5, 100, 1.5675, 107.06].forEach((limit, i) => {
    expectClose(rows[i].mean, limit, 4, rows[i].mcse.bias);
  });
  for (const row of rows.slice(0, 2))
    expectClose(row.coverage, 0.95, 4, Math.sqrt((0.95 * 0.05) / 600));
});

/** Holds the mean of `measure` over samples of `n` to `expected`. */
function expectMean(observe, n, measure, expected) {
  const values = [];
  const methods = [probe((sample) => values.push(measure(sample)))];
  simulate(study(observe, n, { methods, replications: 10_000 }));
  const mean = (x) => x.reduce((sum, each) => sum + each) / x.length;
  const variance = mean(values.map((value) => (value - expected) ** 2));
  expect(values).toHaveLength(10_000);
  expectClose(mean(values), expected, 4, Math.sqrt(variance / values.length));
}

test.each([
  ["first", Math.min],
  ["last", Math.max],
])(
  "a hybrid test that stops at the %s end has min or max of r and a binomial's failures",
  (stop, pick) => {
    const p = 1 - Math.exp(-0.5 * 1.5);
    const failures = [1, 4, 6, 4, 1].reduce(
      (sum, ways, k) => sum + ways * p ** k * (1 - p) ** (4 - k) * pick(k, 2),
      0,
    );
    const observe = hybrid({ fraction: 0.5, time: 1.5, stop });
    expectMean(observe, 4, (sample) => sample.failures.units, failures);
    // The time on test is failures/rate on average, wherever a test is stopped.
    const onTest = (sample) => [...sample.rows()].reduce((sum, { a, count }) => sum + a * count, 0);
    expectMean(observe, 4, onTest, failures / 0.5);
  },
);

test("an adaptive test keeps its survivors after the set time, and so ends sooner", () => {
  // After the first failure one unit is left if that came by the time, and otherwise four.
  const early = 1 - Math.exp(-5 * 0.5 * 0.3);
  const duration = 2 * (1 / 5 + early + (1 - early) / 4);
  const observe = progressive({ removals: [3, 0], time: 0.3 });
  expectMean(observe, 5, (sample) => sample.failures.time[1], duration);
});

test("first failures of groups of three come at three times the rate", () => {
  const observe = firstFailureCensoring({ size: 3, removals: [2, 0] });
  expectMean(observe, 12, (sample) => sample.failures.time[1], (1 / 4 + 1) / 1.5);
  expect(() => oneSample(observe, 13)).toThrow("13 units do not make whole groups of 3");
  expect(() => oneSample(observe, 15)).toThrow("which is 5 groups");
});

test.each([
  [1, 0],
  [0, 2],
  [0.5, 0.5],
])("a time recalled with spreads %s and %s exceeds 2 with the chance E[S(2u)]", (left, right) => {
  const integral = (power) => {
    let total = 0;
    for (let i = 0.5; i < 4000; i++) {
      const u = 1 - left + ((left + right) * i) / 4000;
      total += ((u < 1 ? 1 - (1 - u) / left : 1 - (u - 1) / right) * power(u)) / u;
    }
    return total;
  };
  const share = integral((u) => Math.exp(-0.5 * 2 * u)) / integral(() => 1);
  const { b } = oneSample(recall({ left, right }), N).vague;
  expectShare(b.filter((m) => m > 2).length, share);
});

test("the fuzzy likelihood's bias vanishes with n under recall, and stays under fuzzify", () => {
  const rowsUnder = (scheme) =>
    simulate({
      ...{ distribution: weibull, params: { shape: 2, scale: 100 }, sizes: [2000] },
      ...{ observe: scheme({ left: 0.5, right: 0.5 }), methods: [mle()], replications: 2 },
    }).rows;
  // Four SE of the mean of two, from the complete sample's information with a half to spare.
  const limits = [0.78 * 2, 1.053 * 50].map((sd) => (4 * 1.5 * sd) / Math.sqrt(2000 * 2));
  for (const [i, { bias }] of rowsUnder(recall).entries()) expectClose(bias, 0, limits[i], 1);
  expect(rowsUnder(fuzzify)[1].bias).toBeLessThan(-limits[1]);
});
