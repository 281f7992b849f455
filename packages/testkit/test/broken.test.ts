import { defuzzify, SampleBuilder } from "@hazely/core";
import {
  defineDefuzzifier,
  defineDistribution,
  defineEstimator,
  definePlugin,
  defineScheme,
  failure,
} from "@hazely/core/plugin";
import { mle } from "@hazely/mle";
import { rayleigh } from "@hazely/rayleigh";
import { checkPlugin } from "@hazely/testkit";
import { weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";

const broken = (offer) =>
  checkPlugin(definePlugin({ name: "broken", version: "0.0.0", ...offer }), { runs: 40 }).filter(
    ({ ok }) => !ok,
  );

function expectCaught(offer, law) {
  const laws = broken(offer).map((result) => result.law);
  expect(laws).toContainEqual(expect.stringContaining(law));
}

describe("a broken distribution", () => {
  const { multiplier, paper } = weibull;
  const withSums = (change) => ({
    multiplier: {
      ...multiplier,
      sums: (data, shape) => change(multiplier.sums(data, shape), data, shape),
    },
  });

  test.each([
    [
      "a density 0.1% too large",
      "density integrates",
      { logDensity: (t, p) => weibull.logDensity(t, p) + 0.001 },
    ],
    [
      "a quantile that is off",
      "invert",
      { inverseCumulativeHazard: (h, p) => 1.001 * weibull.inverseCumulativeHazard(h, p) },
    ],
    [
      "a hazard that falls far out",
      "never falls",
      { cumulativeHazard: (t, p) => weibull.cumulativeHazard(t, p) % 1000 },
    ],
    ["ln S for logCdf", "logCdf", { logCdf: (t, p) => -weibull.cumulativeHazard(t, p) }],
    ["the median for the mean", "the mean", { mean: weibull.median }],
    [
      "the SD for the variance",
      "the variance",
      { variance: (p) => Math.sqrt(weibull.variance(p)) },
    ],
    ["the scale for the mode", "the mode", { mode: ({ scale }) => scale }],
    ["a mode that is always 0", "the mode", { mode: () => 0 }],
    [
      "a start outside its range",
      "starting guess",
      { start: ({ typical, spread }) => ({ shape: 2 - spread, scale: typical }) },
    ],
    [
      "a scale declared as a rate",
      "unit of time",
      { parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "rate" } } },
    ],
    ["a wrong power", "multiplies", { multiplier: { parameter: "scale", power: () => -1 } }],
    ["a wrong coefficient", "plain likelihood", { multiplier: { ...multiplier, coefficient: 2 } }],
    [
      "a term missing from logHazard",
      "plain likelihood",
      withSums((sums, data, shape) => ({
        ...sums,
        logHazard: sums.logHazard - data.failures.units * Math.log(shape),
      })),
    ],
    [
      "a wrong gradient",
      "derivatives",
      withSums((sums) => ({ ...sums, logHazardSlope: sums.logHazardSlope + 0.1 })),
    ],
    [
      "a wrong curvature",
      "derivatives",
      withSums((sums) => ({ ...sums, logExposureCurvature: 1.01 * sums.logExposureCurvature })),
    ],
    [
      "draws that are never transformed",
      "inverseCumulativeHazards",
      { inverseCumulativeHazards() {} },
    ],
    ["another family's paper", "paper", { paper: { ...paper, y: (p) => Math.log(p / (1 - p)) } }],
    [
      "a rough fromMoments",
      "fromMoments",
      { fromMoments: ({ mean, variance }) => ({ shape: mean / Math.sqrt(variance), scale: mean }) },
    ],
    [
      "a wrong fromLMoments",
      "fromLMoments",
      { fromLMoments: ({ mean, l2 }) => weibull.fromLMoments({ mean, l2: l2 / 2 }) },
    ],
    ["a tail that it does not have", "tailIndex", { tailIndex: ({ shape }) => shape }],
  ])("with %s", (_, law, change) => {
    expectCaught({ distributions: [defineDistribution({ ...weibull, ...change })] }, law);
  });

  test("with draws from elsewhere", () => {
    const draw = (random, params) => 1.3 * weibull.draw(random, params);
    expectCaught({ distributions: [{ ...weibull, draw }] }, "draws");
  });

  test("with the covariance of another estimator", () => {
    const momentCovariance = ({ scale }) => [
      [scale ** 2, 0],
      [0, scale ** 2 / 4],
    ];
    expectCaught({ distributions: [{ ...rayleigh, momentCovariance }] }, "momentCovariance");
  });

  test("with a finite mean for a tail that has none", () => {
    const lomax = defineDistribution({
      name: "lomax",
      parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } },
      cumulativeHazard: (t, { shape, scale }) => shape * Math.log1p(t / scale),
      start: ({ typical }) => ({ shape: 1, scale: typical }),
      mean: ({ shape, scale }) => scale / (shape - 1),
    });
    expectCaught({ distributions: [lomax] }, "the mean");
  });
});

describe("a broken estimator", () => {
  /** Maximum likelihood on the Weibull, spoilt by `spoil`. */
  const spoilt = (spoil, traits = {}) =>
    defineEstimator({
      name: "spoilt",
      ...traits,
      prepare(model) {
        if (model.distribution !== weibull) return failure("unsupported", "Only the Weibull.");
        const solve = mle().prepare(model);
        return (data, random) => spoil((given = data) => solve(given, random), data, model);
      },
    });
  const rescaled = (result, factor) =>
    result.ok
      ? { ok: true, params: { ...result.params, scale: result.params.scale * factor } }
      : result;
  const rebuilt = (data, add) => {
    const builder = new SampleBuilder();
    for (const row of data.rows()) add(builder, row);
    return builder.build();
  };
  const midpoint = { name: "midpoint", value: ({ a, d }) => (a + d) / 2 };
  let calls = 0;

  test.each([
    ["uses Math.random", "repeatable", (solve) => rescaled(solve(), 1 + 1e-9 * Math.random())],
    ["remembers earlier samples", "repeatable", (solve) => rescaled(solve(), 1 + 1e-12 * calls++)],
    [
      "changes its sample",
      "unchanged",
      (solve, data) => {
        const result = solve();
        data.failures.time.reverse();
        return result;
      },
    ],
    [
      "ignores counts",
      "a count",
      (solve, data) => solve(rebuilt(data, (into, { a }) => into.failed(a))),
    ],
    [
      "assumes a unit of time",
      "time unit",
      (solve, data) => solve(rebuilt(data, (into, { a, count }) => into.failed(a + 1e-6, count))),
    ],
    ["is 3% too high", "truth, with exact", (solve) => rescaled(solve(), 1.03)],
    [
      "takes running units for failures",
      "truth, with units still running",
      (solve, data) => solve(rebuilt(data, (into, { a, count }) => into.failed(a, count))),
      { accepts: ["running"] },
    ],
    [
      "drops running units",
      "truth, with units still running",
      (solve, data) =>
        solve(rebuilt(data, (into, { a, d, count }) => a === d && into.failed(a, count))),
      { accepts: ["running"] },
    ],
    [
      "takes an interval for its middle",
      "truth, with intervals",
      (solve, data) => solve(defuzzify(data, midpoint)),
      { accepts: ["interval"] },
    ],
    [
      "takes a fuzzy time for its middle",
      "truth, with fuzzy",
      (solve, data) => solve(defuzzify(data, midpoint)),
      { accepts: ["fuzzy"] },
    ],
    [
      "ignores late entry",
      "truth, with late entry",
      (solve, data) => solve(rebuilt(data, (into, { a, count }) => into.failed(a, count))),
      { accepts: ["late-entry"] },
    ],
    [
      "ignores fixed parameters",
      "fixed",
      (_, data) =>
        mle().prepare({ distribution: weibull, fixed: {}, free: weibull.parameterNames })(data),
    ],
    [
      "stops short of the maximum",
      "maximises",
      (solve, data, model) => rescaled(solve(), model.fixed.scale ? 1 : 1 + 0.1 / data.units),
      { maximisesLikelihood: true },
    ],
    [
      "gives NaN for one unit",
      "degenerate",
      (solve, data) =>
        data.units > 1 ? solve() : { ok: true, params: { shape: Number.NaN, scale: 1 } },
    ],
    [
      "throws on ties",
      "degenerate",
      (solve, data) => rescaled(solve(), data.failures.time[1].toFixed() && 1),
    ],
    ["refuses everything", "fits some family", () => failure("unsupported", "No.")],
    [
      "fits only large samples",
      "repeatable",
      (solve, data) =>
        data.units >= 30 && data.failures.time.length >= 30
          ? solve()
          : failure("unsupported", "Too few."),
    ],
  ])("that %s", (_, law, spoil, traits = {}) => {
    expectCaught({ estimators: [spoilt(spoil, traits)] }, law);
  });

  test("that uses what it says it cannot", () => {
    const factory = Object.assign(() => ({ ...mle(), accepts: [] }), { schemas: {}, parts: {} });
    expectCaught({ estimators: [factory] }, "refuses");
  });

  test("is sound before it is spoilt", () => {
    expect(
      broken({
        estimators: [spoilt((solve) => solve(), { ...mle(), name: "sound", joint: false })],
      }),
    ).toEqual([]);
  });
});

describe("a broken defuzzifier", () => {
  const offering = (value) => ({
    defuzzifiers: [defineDefuzzifier({ name: "spoilt", staysInSupport: true, value })],
  });

  test.each([
    ["divides by the width of the core", "finite", ({ b, c }) => (c * c - b * b) / (2 * (c - b))],
    [
      "cancels on a narrow set",
      "narrows",
      ({ a, d }) => (a === d ? a : (d * d - a * a) / (2 * (d - a))),
    ],
    ["assumes a unit of time", "time unit", ({ a, d }) => Math.min(a + 1, d)],
  ])("that %s", (_, law, value) => expectCaught(offering(value), law));

  test("that leaves the support is reported with the simplest example", () => {
    const [result, ...others] = broken(offering(({ a, b, c, d }) => (b + c) / 2 + (d - a) / 4));
    expect(others).toEqual([]);
    expect(result).toEqual({
      kind: "defuzzifier",
      subject: "spoilt",
      law: "it stays in the support",
      ok: false,
      message: "2.25 is outside [1, 2]",
      example: "{ a: 1, b: 2, c: 2, d: 2 }",
    });
  });
});

describe("a broken scheme", () => {
  test.each([
    [
      "loses a unit",
      "every unit",
      (lifetimes, into) => {
        for (const t of lifetimes.subarray(1)) into.failed(t);
      },
    ],
    [
      "uses Math.random",
      "repeatable",
      (lifetimes, into) => {
        for (const t of lifetimes) into.running(t * Math.random());
      },
    ],
    [
      "changes the lifetimes",
      "unchanged",
      (lifetimes, into) => {
        for (const t of lifetimes.reverse()) into.failed(t);
      },
    ],
  ])("that %s", (_, law, recorder) => {
    expectCaught({ schemes: [defineScheme({ name: "spoilt", prepare: () => recorder })] }, law);
  });
});
