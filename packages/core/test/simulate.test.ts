import { centroid } from "@hazely/centroid";
import { planStudy, replay, simulate } from "@hazely/core";
import { defineEstimator, failure } from "@hazely/core/plugin";
import { chunksOf, runChunk, Tally } from "@hazely/core/runner";
import { gie } from "@hazely/gie";
import { mle } from "@hazely/mle";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

const estimator = (name, solve) => defineEstimator({ name, prepare: () => solve })();
const byMean = (name, factor) =>
  estimator(name, ({ moments }) => ({ ok: true, params: { rate: 1 / (factor * moments.mean) } }));
const noisy = estimator("noisy", (_, random) => ({
  ok: true,
  params: { rate: random.exponential() },
}));
const base = {
  distribution: exponential,
  params: [{ rate: 0.5 }],
  sizes: [10],
  methods: [mle()],
  replications: 700,
};

test("the Rayleigh's θ, with the location known, is unbiased with MSE θ²/n, the Cramér-Rao bound", () => {
  const { rows } = simulate({
    distribution: rayleigh,
    params: { location: [0, 3], scale: [2] },
    known: ["location"],
    sizes: [5, 40],
    methods: [mle()],
    targets: ["theta"],
    replications: 20_000,
  });
  expect(rows).toHaveLength(4);
  for (const { n, truth, bias, mse, bound, mcse } of rows) {
    expect(truth).toBe(8);
    expectClose(bias, 0, 4, mcse.bias);
    expectClose(mse, 64 / n, 4, mcse.mse);
    expectClose(bound, 64 / n, 1e-6);
  }
});

test("the bound is the Weibull's known one, and absent where the support moves", () => {
  const study = { sizes: [100], methods: [mle()], replications: 1 };
  const [shape] = simulate({
    ...study,
    distribution: weibull,
    params: [{ shape: 3, scale: 1e9 }],
  }).rows;
  expectClose(shape.bound, (6 / Math.PI ** 2) * (9 / 100), 1e-6);
  const { rows } = simulate({
    ...study,
    distribution: rayleigh,
    params: [{ location: 1, scale: 1 }],
  });
  expect(rows.map((row) => row.bound)).toEqual([null, null]);
});

test("every measure is what its formula gives for the streamed estimates", () => {
  const seen = [];
  const study = { ...base, methods: [{ estimator: mle(), interval: "wald", level: 0.8 }] };
  const [row] = simulate(study, { onEstimate: (record) => seen.push(record) }).rows;
  const mean = (x) => x.reduce((sum, each) => sum + each, 0) / x.length;
  const sd = (x) => Math.sqrt((mean(x.map((each) => each ** 2)) - mean(x) ** 2) * (700 / 699));
  const errors = seen.map(({ value }) => value - 0.5);
  const squares = errors.map((error) => error ** 2);
  const kurtosis = mean(errors.map((error) => (error - mean(errors)) ** 4)) / sd(errors) ** 4;
  const coverage = mean(
    seen.map(({ interval: [lower, upper] }) => Number(lower <= 0.5 && 0.5 <= upper)),
  );
  for (const [actual, expected] of [
    [row.bias, mean(errors)],
    [row.empiricalSe, sd(errors)],
    [row.mse, mean(squares)],
    [row.coverage, coverage],
    [row.width, mean(seen.map(({ interval }) => interval[1] - interval[0]))],
    [row.mcse.bias, sd(errors) / Math.sqrt(700)],
    [row.mcse.empiricalSe, (sd(errors) / 2) * Math.sqrt((kurtosis - 697 / 699) / 700)],
    [row.mcse.mse, sd(squares) / Math.sqrt(700)],
    [row.mcse.coverage, Math.sqrt((coverage * (1 - coverage)) / 700)],
  ])
    expectClose(actual, expected, 1e-10);
});

test("targets have their true values, and a curve's error its known mean", () => {
  const targets = ["mean", "B10", "R(0.7)", "R(q0.25)", "R(q0.5; K=0.4)", "cdf-error", "pdf-error"];
  const doubled = estimator("doubled", () => ({ ok: true, params: { rate: 1 } }));
  const { rows } = simulate({ ...base, methods: [doubled], targets, replications: 5000 });
  [2, -2 * Math.log(0.9), Math.exp(-0.35), 0.75, 0.5 ** 2.5, 0, 0].forEach((truth, i) => {
    expectClose(rows[i].truth, truth, 1e-14);
  });
  // With u = S(t) uniform, the gaps are u − u² and u² − u/2.
  expectClose(rows[5].mean, 1 / 30, 4, rows[5].mcse.bias);
  expectClose(rows[6].mean, 1 / 5 - 1 / 4 + 1 / 12, 4, rows[6].mcse.bias);
});

test("ranks follow the MSE, and ties the paired differences", () => {
  // The MSE of c times the mean is least at c = n/(n + 1), and the same either side of it.
  const methods = [
    byMean("below", 10 / 11 - 0.1),
    byMean("far", 1.3),
    byMean("above", 10 / 11 + 0.1),
  ];
  const { rows } = simulate({ ...base, methods, targets: ["mean"], replications: 5000 });
  expect(rows.map((row) => row.tiedWithBest)).toEqual([true, false, true]);
  expect(rows[1].rank).toBe(3);
  expect(rows[0].rank + rows[2].rank).toBe(3);
});

test("methods that differ only by rounding share a rank", () => {
  const methods = [byMean("one", 1), byMean("same", 1 + 4 * Number.EPSILON), byMean("far", 2)];
  const { rows } = simulate({ ...base, methods, targets: ["mean"] });
  expect(rows.map((row) => row.rank)).toEqual([1, 1, 3]);
  expect(rows.map((row) => row.tiedWithBest)).toEqual([true, true, false]);
});

test("a method may fit another family, and is measured on what the two share", () => {
  const { rows } = simulate({
    ...base,
    sizes: [500],
    methods: [mle(), { estimator: mle(), distribution: weibull }],
    targets: ["rate", "B10"],
  });
  expect(rows.map((row) => [row.method, row.target, row.rank])).toEqual([
    ["mle", "rate", 1],
    ["mle", "B10", 1],
    ["mle (weibull)", "B10", 2],
  ]);
});

describe("failures", () => {
  const fussy = estimator("fussy", ({ failures: { time } }) => {
    if (time[0] > 0.2 * Math.log(4)) throw new Error("too late");
    return time[0] > 0.2 * Math.LN2
      ? failure("no-maximum", "late")
      : { ok: true, params: { rate: 1 } };
  });

  test("are counted by reason, and the first can be replayed", () => {
    const plan = planStudy({ ...base, methods: [fussy, mle()], replications: 4000 });
    const { rows, failures } = simulate(plan);
    expect(rows.map((row) => row.replications + row.failures)).toEqual([4000, 4000]);
    expect(rows[1].failures).toBe(0);
    expect(failures.map((each) => each.reason).sort()).toEqual(["error", "no-maximum"]);
    for (const { count, first, reason } of failures) {
      expectClose(count, 1000, 4, Math.sqrt(4000 * 0.25 * 0.75));
      expect(replay(plan, ...first[0].split(":").map(Number)).fits[0].result.reason).toBe(reason);
    }
  });

  test("an infinite estimate fails its own target only", () => {
    const { rows, failures } = simulate({
      ...base,
      distribution: gie,
      params: [{ shape: 1.1, rate: 1 }],
      targets: ["shape", "mean"],
    });
    expect(rows[0].failures).toBe(0);
    expect(failures).toMatchObject([{ reason: "infinite", count: rows[1].failures }]);
  });

  test("a missing interval does not discard its estimate", () => {
    const [row] = simulate({ ...base, methods: [{ estimator: noisy, interval: "wald" }] }).rows;
    expect(row).toMatchObject({ replications: 700, missingIntervals: 700, coverage: null });
  });
});

describe("rows keep every bit", () => {
  const study = { ...base, methods: [mle(), noisy] };
  const { rows } = simulate(study);

  test("when a method, a size and a setting are added", () => {
    const methods = [{ label: "other", estimator: noisy, defuzzifier: centroid }, mle(), noisy];
    const wider = simulate({
      ...study,
      params: [{ rate: 3 }, { rate: 0.5 }],
      sizes: [4, 10],
      methods,
    }).rows;
    const measures = ({ rank, tiedWithBest, ...rest }) => rest;
    expect(wider.slice(-2).map(measures)).toEqual(rows.map(measures));
  });

  test("when chunks come in reverse, twice, and each in two parts", () => {
    const plan = planStudy(study);
    const tally = new Tally(plan);
    const chunks = [...chunksOf(plan)].reverse();
    for (const chunk of [...chunks, ...chunks]) {
      const prior = runChunk(plan, { ...chunk, to: chunk.from + 7 });
      tally.add(chunk, runChunk(plan, { ...chunk, from: chunk.from + 7 }, { prior }));
    }
    expect(tally.results().rows).toEqual(rows);
  });

  test("but not when the seed changes", () => {
    expect(simulate({ ...study, seed: 2 }).rows[0].mse).not.toBe(rows[0].mse);
  });
});

test("progress is reported, and a signal stops the study", () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => {
    seen.push(progress);
    controller.abort(new Error("enough"));
  };
  expect(() => simulate(base, { onProgress, signal: controller.signal })).toThrow("enough");
  expect(seen).toMatchObject([{ total: 700 }]);
});
