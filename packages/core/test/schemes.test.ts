import { centroid } from "@hazely/centroid";
import {
  fuzzify,
  inspection,
  partition,
  planStudy,
  progressive,
  randomCensoring,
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
const oneSample = (observe, n) => replay(planStudy(study(observe, n)), 1, 1).sample;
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
