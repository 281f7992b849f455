import { SampleBuilder } from "@hazely/core";
import {
  defineEstimator,
  definePlugin,
  defineScheme,
  failure,
  fromCuts,
  modelOf,
} from "@hazely/core/plugin";
import { mle } from "@hazely/mle";
import { weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { checksOf } from "../src/check.js";

/** The outcome of the one law whose name holds `words`. */
function outcome(offer, words) {
  const plugin = definePlugin({ name: "tried", version: "0.0.0", ...offer });
  const checks = checksOf(plugin, { runs: 20 }).filter(({ law }) => law.includes(words));
  expect(checks).toHaveLength(1);
  return checks[0].run();
}

/** Maximum likelihood on the Weibull, with the members that `more` gives its estimate. */
function claiming(more, traits = {}) {
  const estimator = defineEstimator({
    name: "claiming",
    ...traits,
    prepare(model) {
      if (model.distribution !== weibull) return failure("unsupported", "Only the Weibull.");
      const solve = mle().prepare(model);
      return (data, random) => {
        const best = solve(data, random);
        return best.ok ? { ok: true, params: best.params, ...more(best, data) } : best;
      };
    },
  });
  return { estimators: [estimator] };
}

describe("an estimator is caught if it gives", () => {
  const covariance = (change) => (best, data) => ({
    covariance: () => best.covariance().map((row, i) => row.map((x, j) => change(x, i, j, data))),
  });
  /** An interval of the scale, from its estimate and standard error. */
  const interval = (ends) => (best) => ({
    interval: ({ name }, level) =>
      name === "scale"
        ? ends(best.params.scale, best.params.scale * Math.sqrt(best.covariance()[1][1]), level)
        : undefined,
  });
  const posterior = (points) => (best) => ({
    posteriorQuantiles: (f, shares) => shares.map((p) => points(f, p, best.params)),
  });

  test.each([
    ["a covariance 100 times too large", "scatter", covariance((x) => 100 * x)],
    ["a covariance 4 times too small", "scatter", covariance((x) => x / 4)],
    ["a lopsided covariance", "covariance is one", covariance((x, i, j) => (i < j ? 0 : x))],
    ["a correlation above 1", "covariance is one", covariance((x, i, j) => (i === j ? x : 1))],
    [
      "variances for standard errors",
      "scatter",
      (best) => ({ standardErrors: () => ({ shape: best.covariance()[0][0] }) }),
    ],
    [
      "a mean squared error that is always 1",
      "scatter",
      () => ({ meanSquaredErrors: () => ({ shape: 1 }) }),
    ],
    ["the interval [5, −5]", "in order", () => ({ interval: () => [5, -5] })],
    ["an interval of negative scales", "in range", interval((x) => [-x, 2 * x])],
    [
      "an interval that narrows with the level",
      "nested",
      interval((x, se, level) => [x, x + se / level]),
    ],
    ["a 95% interval at every level", "scatter", interval((x, se) => [x - 2 * se, x + 2 * se])],
    ["an interval beside the truth", "scatter", interval((x, se) => [x + se, x + 3 * se])],
    ["falling quantiles", "are quantiles", posterior((f, p, params) => f(params) - p)],
    [
      "a function of each parameter's quantile",
      "are quantiles",
      posterior((f, p, { shape, scale }) => f({ shape, scale: scale * (0.5 + p) })),
    ],
    ["a posterior with no spread", "scatter", posterior((f, _, params) => f(params))],
  ])("%s", (_, law, more) => {
    expect(outcome(claiming(more), law).ok).toBe(false);
  });

  test("cuts that miss its estimate", () => {
    const fuzzy = ({ params }) => ({
      fuzzy: (f) => fromCuts(() => [f(params) + 1, f(params) + 2]),
    });
    expect(outcome(claiming(fuzzy, { accepts: ["fuzzy"] }), "α-cuts").ok).toBe(false);
  });

  test("nothing wrong, it is not", () => {
    const sound = claiming(
      covariance((x) => x),
      { accepts: ["running"] },
    );
    for (const law of ["scatter", "covariance is one"]) expect(outcome(sound, law).ok).toBe(true);
  });
});

describe("an estimator is caught if it claims", () => {
  const estimators = (traits, solverOf) => ({
    estimators: [defineEstimator({ name: "claiming", ...traits, prepare: solverOf })],
  });

  test("truncated rows, and ignores their limit", () => {
    const offer = estimators({ accepts: ["truncated"] }, (model) => (data, random) => {
      const builder = new SampleBuilder();
      for (const { a, count } of data.rows()) builder.failed(a, count);
      return mle().prepare(model)(builder.build(), random);
    });
    expect(outcome(offer, "right truncation").ok).toBe(false);
  });

  test("to be joint, and pools the parts", () => {
    const offer = estimators({ joint: true }, ({ distribution }) => (data, random) => {
      const pooled = mle().prepare(modelOf(distribution.joint?.family ?? distribution))(
        data,
        random,
      );
      const values = distribution.parameterNames.map((name) => [
        name,
        pooled.params[name.split("[")[0]] ?? 0,
      ]);
      return { ok: true, params: Object.fromEntries(values) };
    });
    expect(outcome(offer, "tells apart").ok).toBe(false);
  });
});

describe("a scheme", () => {
  /** `record` is given each lifetime, the builder, the whole sample, and random numbers. */
  const eachUnit = (record, traits = {}) => {
    const prepare = () => (lifetimes, into, random) => {
      for (const t of lifetimes) record(t, into, lifetimes, random);
    };
    return { schemes: [defineScheme({ name: "tried", ...traits, prepare })] };
  };
  const halving = (t, into) => into.failed(t / 2);

  test.each([
    ["records every failure at half its time", "is true", halving],
    [
      "has failed units still running",
      "is true",
      (t, into) => (t < 5 ? into.failed(t) : into.running(2 * t)),
    ],
    [
      "is one inspection late",
      "is true",
      (t, into) => into.add(...[0, 0, 1, 1].map((k) => Math.ceil(t) + k)),
    ],
    [
      "withdraws the longest-lived unit at the first failure",
      "unbiased",
      (t, into, all) => (t === all.at(-1) ? into.running(all[0]) : into.failed(t)),
    ],
    [
      "withdraws it just before it fails",
      "unbiased",
      (t, into, all) => (t === all.at(-1) ? into.running(t) : into.failed(t)),
    ],
    [
      "withdraws some units at half their lives",
      "unbiased",
      (t, into, _, random) => (random.uniform() < 0.2 ? into.running(t / 2) : into.failed(t)),
    ],
    [
      "sets the end of an interval by the failure",
      "unbiased",
      (t, into) => into.add(0, 0, 2 * t, 2 * t),
    ],
  ])("is caught if it %s", (_, law, record) => {
    expect(outcome(eachUnit(record), law).ok).toBe(false);
  });

  test("may see only the units that fail within a window", () => {
    const windowed = eachUnit((t, into) => t > 2 && t < 50 && into.failed(t, 1, 2, 50));
    for (const law of ["every unit", "is true", "unbiased"]) {
      expect(outcome(windowed, law)).toMatchObject({ ok: true });
    }
  });

  test("may mislead if it says so", () => {
    const plugin = definePlugin({
      name: "tried",
      version: "0",
      ...eachUnit(halving, { faithful: false }),
    });
    expect(checksOf(plugin).map((check) => check.run().ok)).toEqual([true, true, true]);
  });
});
