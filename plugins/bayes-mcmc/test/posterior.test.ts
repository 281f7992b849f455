import { plugins } from "@hazely/all";
import { bayesConjugate } from "@hazely/bayes-conjugate";
import { Catalog, fit, logLikelihood, sample } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { gie } from "@hazely/gie";
import { rayleigh } from "@hazely/rayleigh";
import { exponential } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, reference } from "../../../test/support/reference.js";
import { diagnose, highestDensityInterval } from "../src/diagnostics.js";
import { codes, drawsOf, expectMean, sampled } from "./support.js";

const catalog = new Catalog(plugins);
const rows = [
  ...reference("fits.json").filter((row) => row.method === "bayes-mcmc"),
  ...reference("posteriors.json"),
];

const midpoints = (from, to, n) =>
  Array.from({ length: n }, (_, i) => from + ((i + 0.5) * (to - from)) / n);

/** Expectations by quadrature, on an even grid of parameters. */
function meanOver(grid, logDensity) {
  const weights = grid.map((p) => Math.exp(logDensity(p)));
  const total = (f) => grid.reduce((sum, p, i) => sum + weights[i] * f(p), 0);
  return (f) => total(f) / total(() => 1);
}

describe.each(["adaptive", "gamma"])("with the %s proposal", (proposal) => {
  test.each(rows)("the $distribution on $data has the exact moments", (row) => {
    const family = catalog.distribution(row.distribution);
    const result = sampled(dataSet(row.data), family, { ...row.options, proposal });
    const { mean, sd } = row.posterior;
    for (const [name, summary] of Object.entries(result.posterior.summaries)) {
      expectClose(result.params[name], mean[name], 4, summary.mcse);
      expectMean(result, (p) => (p[name] - mean[name]) ** 2, sd[name] ** 2);
      expect(result.standardErrors[name]).toBe(summary.sd);
    }
    if (!row.time) return;
    const drawn = expectMean(result, (p) => family.reliability(row.time, p), mean.reliability);
    expectClose(result.reliability(row.time), drawn.mean, 1e-10);
  });

  const gamma = (name) => [{ priors: { [name]: { gamma: [2, 3] } } }, { inverseGamma: [2, 3] }];
  test.each([
    ["fans.csv", exponential, {}, ...gamma("rate")],
    ["late-entry.csv", gie, { rate: 0.02 }, ...gamma("shape")],
    ["bearings.csv", { ...exponential, multiplier: undefined }, {}, ...gamma("rate")],
    // A flat prior on the scale is θ^(−1/2).
    [
      "bearings.csv",
      rayleigh,
      { location: 10 },
      { priors: { scale: { uniform: [0, 1e4] } } },
      { jeffreys: 0.25 },
    ],
  ])("it agrees with bayes-conjugate on %s, case %#", (name, family, fixed, options, same) => {
    const data = dataSet(name);
    const distribution = catalog.distribution(family.name);
    const exact = fit(data, { distribution, fixed, estimator: bayesConjugate(same) });
    const result = sampled(data, family, { ...options, proposal }, { fixed });
    const time = exact.quantile(0.3);
    const vague = (p) => family.reliability(time, p) ** (1 / 0.4);
    const { mcse } = expectMean(result, vague, exact.reliability(time, 0.4));
    expectClose(result.reliability(time, 0.4), exact.reliability(time, 0.4), 4, mcse);

    // Each sampled bound must lie between the exact ones for tails 4 standard errors either way.
    const [[parameter, { essTail }]] = Object.entries(result.posterior.summaries);
    const [wide, narrow] = [1, -1].map((sign) => {
      const level = 0.95 + sign * 2 * 4 * Math.sqrt((0.025 * 0.975) / essTail);
      return fit(data, { distribution, fixed, level, estimator: bayesConjugate(same) });
    });
    for (const quantity of [
      { kind: "parameter", name: parameter },
      { kind: "reliability", time, k: 1 },
      { kind: "quantile", p: 0.1 },
    ]) {
      const [outer, found, inner] = [wide, result, narrow].map((each) => each.interval(quantity));
      const ends = [outer[0], found[0], inner[0], inner[1], found[1], outer[1]];
      expect(ends).toEqual(ends.toSorted((a, b) => a - b));
    }
  });
});

test("a uniform prior may be vast, or exclude the best fit", () => {
  const data = dataSet("bearings.csv");
  const logs = [...data.rows()].flatMap(({ a, count }) => Array(count).fill(Math.log(a)));
  const vast = { priors: { meanlog: { uniform: [-1e18, 1e18] } } };
  const flat = sampled(data, catalog.distribution("lognormal"), vast);
  expectMean(flat, (p) => p.meanlog, logs.reduce((sum, x) => sum + x) / logs.length);

  const weibull = catalog.distribution("weibull");
  const priors = { shape: { uniform: [0, 3] }, scale: { uniform: [200, 3000] } };
  const grid = midpoints(0, 3, 60).flatMap((shape) =>
    midpoints(200, 1000, 400).map((scale) => ({ shape, scale })),
  );
  const exact = meanOver(grid, (p) => logLikelihood(data, weibull, p));
  const cut = sampled(data, weibull, { priors });
  for (const f of [(p) => p.shape, (p) => 1 / p.scale]) expectMean(cut, f, exact(f));
});

describe("losses, on a posterior that is gamma(12 + 2, 1297 + 50)", () => {
  const [shape, rate] = [14, 1347];
  const priors = { rate: { gamma: [2, 50] } };
  test.each([
    [{ loss: "quadratic" }, (shape - 2) / rate],
    [{ loss: "mlinex", c: 1 }, (shape - 1) / rate],
    [{ loss: "mlinex", c: -2 }, Math.sqrt(shape * (shape + 1)) / rate],
    [{ loss: "linex", c: 200 }, (shape / 200) * Math.log1p(200 / rate)],
    [{ loss: "linex", c: -200 }, (shape / -200) * Math.log1p(-200 / rate)],
    [{ loss: "linex", c: 1e-15 }, shape / rate],
  ])("%j", (options, expected) => {
    const estimates = Float64Array.from({ length: 24 }, (_, seed) => {
      const settings = { ...options, priors, chains: 1, iterations: 2000 };
      return sampled(dataSet("aircon.csv"), exponential, settings, { seed }).params.rate;
    });
    const { mean, sd } = diagnose(estimates, 1);
    expectClose(mean, expected, 4, sd / Math.sqrt(estimates.length));
  });
});

describe("a family given only by its cumulative hazard, with three parameters", () => {
  const definition = {
    name: "bathtub",
    parameters: { weight: { lower: 0, upper: 1 }, slope: {}, level: { lower: 0 } },
    cumulativeHazard: (t, { weight, slope, level }) =>
      level * (weight * (t / 50) + (1 - weight) * (t / 50) ** Math.exp(slope)),
    start: () => ({ weight: 0.5, slope: 0.5, level: 1 }),
  };
  const plain = defineDistribution(definition);
  const declared = defineDistribution({
    ...definition,
    multiplier: { parameter: "level", power: () => 1 },
  });
  const data = sample([8, 30, 41, 55, 62, { running: 70 }]);
  const priors = {
    weight: { uniform: [0, 1] },
    slope: { normal: [0.5, 0.4] },
    level: { gamma: [3, 3] },
  };
  const grid = midpoints(0, 1, 40).flatMap((weight) =>
    midpoints(-1.7, 2.7, 22).flatMap((slope) =>
      midpoints(-3, 1.6, 23).map((x) => ({ weight, slope, level: Math.exp(x) })),
    ),
  );
  const exact = meanOver(grid, (p) => {
    const prior = 3 * Math.log(p.level) - 3 * p.level - ((p.slope - 0.5) / 0.4) ** 2 / 2;
    return prior + logLikelihood(data, plain, p);
  });

  test.each([
    ["by Metropolis alone", plain],
    ["with its multiplier drawn exactly", declared],
  ])("matches quadrature %s", (_, family) => {
    const result = sampled(data, family, { priors });
    for (const f of [(p) => p.weight, (p) => p.slope, (p) => p.level, (p) => p.slope * p.level]) {
      expectMean(result, f, exact(f));
    }
  });

  test("mixes under default priors", () => {
    const result = sampled(dataSet("bearings.csv"), plain);
    expect(codes(result)).not.toContain("low-ess");
    expect(result.posterior.summaries.weight.prior).toMatch(/on ln\(\(x − 0\)\/\(1 − x\)\)/);
  });
});

describe("summaries", () => {
  test.each(reference("mcmc-diagnostics.json"))("match R's posterior package: $name", (row) => {
    const found = diagnose(Float64Array.from(row.chains.flat()), row.chains.length);
    for (const [key, value] of Object.entries(row.expected)) expectClose(found[key], value, 1e-10);
  });

  test("an HPD interval is the shortest: from 0, for an exponential", () => {
    const draws = Float64Array.from({ length: 1e4 }, (_, i) => -Math.log((i + 0.5) / 1e4));
    const [lower, upper] = highestDensityInterval(draws, 0.9);
    expectClose(lower, 0, 1e-4, 1);
    expectClose(upper, Math.log(10), 1e-3, 1);
  });

  test("the interval of the mean life comes from the draws", () => {
    const result = sampled(dataSet("aircon.csv"), exponential, { chains: 1 });
    const means = drawsOf(result, ({ rate }) => 1 / rate);
    const [lower, upper] = result.interval({ kind: "mean" });
    const inside = means.filter((mean) => mean >= lower && mean <= upper).length / means.length;
    expectClose(inside, 0.95, 2e-3);
    expect([result.reliability(0), result.reliability(Infinity)]).toEqual([1, 0]);
  });
});
