import { plugins } from "@hazely/all";
import { Catalog, fit, fitGroups, Random, sample } from "@hazely/core";
import {
  defineDistribution,
  jointModel,
  likelihoodOf,
  modelOf,
  optimise,
} from "@hazely/core/plugin";
import { mle } from "@hazely/mle";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const familyOf = (family) => (family.name ? family : catalog.distribution(family));
const by = (family, lives, options) =>
  fit(lives, { distribution: familyOf(family), estimator: mle(), ...options });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const drawn = (family, params, n, seed) => {
  const random = new Random(seed);
  return Array.from({ length: n }, () => familyOf(family).draw(random, params));
};

const bearings = dataSet("bearings.csv");
const times = [...bearings.rows()].flatMap(({ a, count }) => Array(count).fill(a));
const mean = (values) => values.reduce((sum, each) => sum + each) / values.length;
const [first, last, n] = [times[0], times.at(-1), times.length];

const powerLaw = defineDistribution({
  name: "power-law",
  parameters: { shape: { lower: 0 }, top: { lower: 0, unit: "time" } },
  end: "top",
  start: ({ latest }) => ({ shape: 1, top: 2 * latest }),
  cumulativeHazard: (t, { shape, top }) => -Math.log1p(-((t / top) ** shape)),
});

describe("a maximum on a closed edge is an estimate", () => {
  // In each, some function of the times is exponential, so the rate's standard error is rate/√n.
  const pareto = 1 / mean(times.map((t) => Math.log(t / first)));
  const searchedPareto = { ...familyOf("pareto"), maximum: undefined };
  test.each([
    ["a Pareto in closed form", "pareto", "minimum", first, "shape", pareto],
    ["a Pareto by search", searchedPareto, "minimum", first, "shape", pareto],
    [
      "a shifted exponential",
      "shifted(exponential)",
      "location",
      first,
      "rate",
      1 / (mean(times) - first),
    ],
    ["a power law", powerLaw, "top", last, "shape", 1 / mean(times.map((t) => Math.log(last / t)))],
    ["a fraction of 1", "limited(exponential)", "fraction", 1, "rate", 1 / mean(times)],
  ])("%s", (_, family, edge, end, other, rate) => {
    const result = by(family, bearings);
    expect(result.params[edge]).toBe(end);
    expectClose(result.params[other], rate, 1e-6);
    expectParams(result.standardErrors, { [other]: rate / Math.sqrt(n) }, 1e-4);
    expect(result.standardErrors[edge]).toBeUndefined();
    expect(codes(result)).toEqual(["on-edge"]);
  });

  test("either end of a range that has two", () => {
    const exponential = familyOf("exponential");
    for (const [peak, skew] of [
      [-3, -1],
      [3, 1],
      [0.999, 0.999],
    ]) {
      const model = modelOf(familyOf("transmuted(exponential)"), exponential.start({ typical: 1 }));
      const found = optimise(model, bearings, (params) => -((params.skew - peak) ** 2));
      expectClose(found.params.skew, skew, Math.abs(peak) > 1 ? 0 : 1e-6);
    }
  });

  test("a threshold may be held on it, but not past it", () => {
    expect(by(searchedPareto, bearings, { fixed: { minimum: first } }).ok).toBe(true);
    expect(by("pareto", bearings, { fixed: { minimum: 18 } }).reason).toBe("unsupported");
  });
});

describe("with no maximum, it names what runs off", () => {
  const refusal = (family, lives) => {
    const { reason, message } = by(family, lives);
    expect(reason).toBe("no-maximum");
    return message;
  };

  test.each([
    ["lomax", "exponential", bearings, /shape runs to Infinity/],
    ["exponentiated(weibull)", powerLaw, dataSet("hard/underflow-cliff.csv"), /power runs to 0/],
    ["rayleigh", "exponential", dataSet("hard/late-false-peak.csv"), /location runs to -Infinity/],
  ])("%s, and the log-likelihood of its limit", (family, limit, lives, runaway) => {
    const message = refusal(family, lives);
    expect(message).toMatch(runaway);
    expectClose(
      Number(/at (-?[\d.]+) or/.exec(message)[1]),
      by(limit, lives).logLikelihood,
      1e-3,
      1,
    );
  });

  test("a threshold, and its remedy", () => {
    expect(refusal("shifted(weibull)", dataSet("early-wear.csv"))).toMatch(/location.*50\.07.*mps/);
  });

  test.each(["weibull", "lognormal", "gamma"])(
    "%s, on failures that crowd their truncation age",
    (family) => {
      const lives = sample(
        [1, 5, 7, 8, 9, 9.5, 9.9].map((failed) => ({ failed, truncatedAt: 10 })),
      );
      expect(refusal(family, lives)).toMatch(/(scale|meanlog) runs to Infinity|rate runs to 0/);
    },
  );

  test("a group in which nothing has failed", () => {
    const rows = [3, 5, 8, 9].flatMap((t) => [
      { failed: t, conditions: { site: "a" } },
      { running: t, conditions: { site: "b" } },
    ]);
    const options = {
      distribution: familyOf("weibull"),
      estimator: mle(),
      by: "site",
      shared: ["shape"],
    };
    expect(fitGroups(sample(rows), options)).toMatchObject({
      reason: "no-maximum",
      message: expect.stringMatching(/\bb\b/),
    });
  });
});

test("late entry gives one answer in hours and in seconds", () => {
  for (const unit of ["hours", "seconds"])
    expectClose(by("gamma", dataSet(`hard/late-${unit}.csv`)).params.shape, 0.202311, 1e-5);
});

test("a mixture does not rest on two failures that lie together", () => {
  const lives = sample([...drawn("weibull", { shape: 2, scale: 100 }, 30, 1), 250, 250.01]);
  const start = {
    "shape[2]": 5e4,
    "scale[2]": 250.008,
    weight: 0.94,
    "shape[1]": 2,
    "scale[1]": 100,
  };
  const result = by("mixture(weibull,weibull)", lives, { start });
  expect(result.params["shape[2]"]).toBeLessThan(100);
});

test("a user's start is one more, not the only one", () => {
  const twoPeaks =
    (high) =>
    ({ rate }) =>
      Math.max(-((Math.log(rate) + 4) ** 2), high - (Math.log(rate) - 3) ** 2);
  const model = modelOf(familyOf("exponential"), {}, { rate: 10 });
  expectClose(optimise(model, bearings, twoPeaks(1)).params.rate, Math.exp(3), 1e-6);
  expectClose(optimise(model, bearings, twoPeaks(-1)).params.rate, Math.exp(-4), 1e-6);
});

test("a formula that loses its digits at the start is fitted like an exact one", () => {
  const exact = familyOf("exponentiated(weibull)");
  const plain = defineDistribution({
    name: "plain",
    parameters: exact.parameters,
    start: ({ typical }) => ({ shape: 4, scale: typical, power: 1 }),
    cumulativeHazard: (t, { shape, scale, power }) =>
      -Math.log(1 - (1 - Math.exp(-((t / scale) ** shape))) ** power),
  });
  const lives = sample(drawn(exact, { shape: 1.5, scale: 100, power: 2 }, 100, 1));
  expectParams(by(plain, lives).params, by(exact, lives).params, 1e-4);
});

describe("warnings", () => {
  test.each([
    ["shifted(weibull)", "bearings.csv", ["threshold-wald"]],
    ["shifted(weibull)", "threshold.csv", ["threshold-wald"]],
    ["shifted(gamma)", "threshold.csv", []],
    ["exponentiated(weibull)", "bearings.csv", ["hardly-settled"]],
    ["limited(weibull)", "weak-minority.csv", []],
  ])("%s on %s", (family, file, expected) => {
    expect(codes(by(family, dataSet(file)))).toEqual(expected);
  });
});

test("forty parameters, against the closed form", () => {
  const lognormal = familyOf("lognormal");
  const groups = Array.from({ length: 20 }, (_, i) =>
    drawn(lognormal, { meanlog: i / 3, sdlog: 0.5 }, 4, i),
  );
  const lives = sample(
    groups.flatMap((group, i) =>
      group.map((failed) => ({ failed, conditions: { lot: `lot ${i}` } })),
    ),
  );
  const model = modelOf(jointModel(lognormal, lives, { by: "lot" }));
  const likelihood = likelihoodOf(lives, model.distribution);
  const start = Object.fromEntries(model.free.map((name) => [name, 1]));
  const { params } = optimise(model, lives, likelihood.at, {
    start,
    derivatives: likelihood.derivatives,
  });
  groups.forEach((group, i) => {
    const centre = mean(group.map(Math.log));
    const spread = Math.sqrt(mean(group.map((t) => (Math.log(t) - centre) ** 2)));
    expectClose(params[`meanlog[lot ${i}]`], centre, 1e-6, 1);
    expectClose(params[`sdlog[lot ${i}]`], spread, 1e-6);
  });
});
