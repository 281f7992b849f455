import { plugins } from "@hazely/all";
import { bayesMcmc } from "@hazely/bayes-mcmc";
import { Catalog, Random, SampleBuilder, sample, simulate } from "@hazely/core";
import { modelOf } from "@hazely/core/plugin";
import { gie } from "@hazely/gie";
import { mle } from "@hazely/mle";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose } from "../../../test/support/reference.js";
import { codes, drawsOf, expectMean, sampled } from "./support.js";

const families = new Catalog(plugins).families();
const bearings = dataSet("bearings.csv");
const short = { chains: 2, iterations: 500 };

const files = [
  ...["aircon", "bearings", "bearings-fuzzy", "cracks", "fans", "late-entry", "recollections"],
  ...["all-tied", "decades", "early-life", "early-outlier", "five-of-100"].map((n) => `hard/${n}`),
  ...["heavy-ties", "last-failure-only", "narrow"].map((name) => `hard/${name}`),
].map((name) => `${name}.csv`);

describe.each(files)("default settings mix on %s", (name) => {
  // Each step on fuzzy rows integrates every one of them.
  const slow = dataSet(name).has("fuzzy") && !process.env.LONG;
  test.each(slow ? [weibull] : families)("$name", (family) => {
    const result = sampled(dataSet(name), family);
    for (const { rHat, essBulk, essTail } of Object.values(result.posterior.summaries)) {
      expect(rHat).toBeLessThan(1.01);
      expect(Math.min(essBulk, essTail)).toBeGreaterThan(400);
    }
  });
});

test.each(families)("a change of unit changes only the unit of the $name's answer", (family) => {
  const [first, ...others] = [1, 3600, 1e-200, 1e200].map((unit) => {
    const builder = new SampleBuilder();
    for (const { a, b, c, d, count } of dataSet("fans.csv").rows()) {
      builder.add(a * unit, b * unit, c * unit, d * unit, count);
    }
    const result = sampled(builder.build(), family, short);
    return [result.reliability(5000 * unit), ...result.quantileInterval(0.5).map((t) => t / unit)];
  });
  for (const other of others) {
    for (const i of first.keys()) expectClose(other[i], first[i], 1e-5);
  }
});

test("its traits follow its options", () => {
  expect(bayesMcmc()).toMatchObject({ unitFree: true, needsFailure: true });
  expect(bayesMcmc({ loss: "linex", c: 1 }).unitFree).toBe(false);
  const priors = { rate: { gamma: [1, 1] } };
  expect(bayesMcmc({ priors })).toMatchObject({ unitFree: false, needsFailure: false });
});

test("draws repeat for a seed, leave out the burn-in, and outlive the next sample", () => {
  const solve = bayesMcmc(short).prepare(modelOf(weibull));
  const { draws } = solve(bearings, new Random(1)).posterior(0.9);
  solve(dataSet("fans.csv"), new Random(2));
  expect(draws.shape.map((chain) => chain.length)).toEqual([400, 400]);
  expect(draws).toEqual(sampled(bearings, weibull, short).posterior.draws);
  expect(solve(bearings, new Random(1)).posterior(0.9).draws).toEqual(draws);
  expect(draws).not.toEqual(sampled(bearings, weibull, short, { seed: 2 }).posterior.draws);
});

test("credible intervals under default priors cover at their level", () => {
  const { rows } = simulate({
    distribution: weibull,
    params: [{ shape: 2, scale: 100 }],
    sizes: [30],
    methods: [
      { estimator: bayesMcmc({ chains: 1, iterations: 1500 }), interval: "own", level: 0.9 },
    ],
    replications: 400,
    seed: 1,
  });
  expect(rows).toHaveLength(2);
  for (const row of rows) expectClose(row.coverage, 0.9, 4, row.mcse.coverage);
});

test("a life is its posterior median, in a study too", () => {
  const priors = { shape: { gamma: [2, 1] }, scale: { gamma: [1, 0.002] } };
  const result = sampled(dataSet("hard/five-of-100.csv"), weibull, { priors });
  // The exact median, from reference/models.json. The plug-in at the posterior means is 66.
  expectMean(result, (p) => Number(weibull.quantile(0.1, p) < 37.3076), 0.5);
  const lives = drawsOf(result, (p) => weibull.quantile(0.1, p)).sort();
  expectClose(result.quantile(0.1), lives[lives.length / 2], 1e-3);

  // With 3 failures, the posterior of the rate is nearly gamma(3, Σt), whose median is 2.674/Σt.
  const { rows } = simulate({
    distribution: exponential,
    params: [{ rate: 1 }],
    sizes: [3],
    methods: [
      bayesMcmc({ chains: 1, iterations: 500, priors: { rate: { gamma: [1e-9, 1e-9] } } }),
      mle(),
    ],
    targets: ["B10"],
    replications: 100,
    seed: 1,
  });
  expectClose(rows[0].mean / rows[1].mean, 3 / 2.674, 0.025);
});

test.each(["adaptive", "gamma"])(
  "the %s proposal reports its progress, and can be stopped",
  (proposal) => {
    const solve = bayesMcmc({ ...short, proposal }).prepare(modelOf(weibull));
    const shares = [];
    const { params } = solve(bearings, new Random(1), (share) => shares.push(share));
    expect(shares.length).toBeGreaterThanOrEqual(20);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);

    const stop = new AbortController();
    const settings = { signal: stop.signal, onProgress: () => stop.abort(new Error("stopped")) };
    expect(() => sampled(bearings, weibull, { iterations: 1e6, proposal }, settings)).toThrow(
      "stopped",
    );
    expect(solve(bearings, new Random(1)).params).toEqual(params);
  },
);

test("its options keep the order that checkpoints know them by", () => {
  const { options } = bayesMcmc({ c: 1, loss: "linex", burnIn: 10, priors: {} });
  expect(Object.keys(options).join()).toBe("priors,chains,iterations,burnIn,loss,c,proposal");
});

test("counts are not expanded", () => {
  const builder = new SampleBuilder();
  for (const t of [10, 20, 40]) builder.add(t, t, t, t, 1e9);
  const result = sampled(builder.build(), exponential);
  expectClose(result.params.rate, 3 / 70, 4, result.posterior.summaries.rate.mcse);
  expect(codes(result)).toEqual([]);
});

test("the priors are given in words", () => {
  const options = { ...short, priors: { shape: { gamma: [2, 1] } } };
  const { shape, scale } = sampled(bearings, weibull, options).posterior.summaries;
  expect(shape.prior).toBe("gamma(shape 2, rate 1)");
  expect(scale.prior).toMatch(/^lognormal\(meanlog 4\.40\d+, sdlog 2\), by default$/);
});

test("with every parameter fixed, there is nothing to draw", () => {
  expect(sampled(bearings, exponential, {}, { fixed: { rate: 2 } }).params).toEqual({ rate: 2 });
});

describe("warns", () => {
  const both = { shape: { uniform: [1, 3] }, scale: { gamma: [4, 1e-3] } };
  test.each(
    [
      ["low-ess", bearings, { iterations: 100 }],
      ["high-r-hat", bearings, { iterations: 20, burnIn: 0 }],
      ["prior-dominates", dataSet("hard/all-tied.csv"), {}],
      ["skewed-posterior", dataSet("hard/early-life.csv"), {}],
      ["no-failures", dataSet("hard/no-failures.csv"), { priors: both }],
      ["unused-prior", bearings, { priors: both }, { shape: 2 }],
    ].map(([code, data, options, fixed]) => ({ code, data, options, fixed })),
  )("$code", ({ code, data, options, fixed }) => {
    expect(codes(sampled(data, weibull, options, { fixed }))).toContain(code);
  });

  test("of nothing on ample data", () => {
    expect(codes(sampled(bearings, weibull))).toEqual([]);
  });
});

describe("refuses", () => {
  const none = dataSet("hard/no-failures.csv");
  const rate = (prior) => ({ priors: { rate: prior } });
  const fromZero = { location: { uniform: [0, 100] } };

  test.each([
    [none, weibull, {}, "unsupported", /Nothing has failed/],
    [none, gie, rate({ gamma: [1, 1] }), "unsupported", /Give a prior for the shape/],
    [bearings, weibull, { priors: { shap: { gamma: [1, 1] } } }, "unsupported", /mean "shape"/],
    [bearings, exponential, rate({ uniform: [-2, -1] }), "unsupported", /allows no rate/],
    [
      bearings,
      rayleigh,
      { priors: { location: { uniform: [20, 30] } } },
      "unsupported",
      /allows no/,
    ],
    [bearings, rayleigh, { loss: "quadratic" }, "unsupported", /can be negative/],
    [bearings, rayleigh, { loss: "mlinex", c: 1, priors: fromZero }, "no-maximum", /infinite/],
    [bearings, weibull, { loss: "linex", c: -0.01 }, "no-maximum", /scale is infinite/],
    [
      sample([5]),
      exponential,
      { loss: "quadratic", ...rate({ gamma: [1, 1] }) },
      "no-maximum",
      /infinite/,
    ],
    [
      sample([5]),
      exponential,
      { loss: "linex", c: -6.1, ...rate({ gamma: [1, 1] }) },
      "no-maximum",
      /infinite/,
    ],
  ])("case %#", (data, family, options, reason, message) => {
    const expected = { ok: false, reason, message: expect.stringMatching(message) };
    expect(sampled(data, family, { ...short, ...options })).toEqual(expected);
  });

  test("a location held above a failure", () => {
    const result = sampled(bearings, rayleigh, {}, { fixed: { location: 20 } });
    expect(result.message).toMatch(/Hold it lower/);
  });

  test.each([
    [{ chains: 0 }, /from 1 to 100/],
    [{ iterations: 1e12 }, /from 20 to/],
    [{ chains: 100, iterations: 1e6 }, /at most 4000000/],
    [{ burnIn: 5000 }, /includes "burnIn"/],
    [{ loss: "linex" }, /needs its constant/],
    [{ c: 1 }, /takes no "c"/],
    [rate({ gamma: [1, 0] }), /gamma\[1\]" must be above 0, not 0/],
    [rate({ normal: [1] }), /2 numbers .mean and sd., not 1/],
    [rate({ uniform: [0, Infinity] }), /must be finite/],
    [rate({ uniform: [2, 1] }), /lower end first/],
    [rate({ gama: [1, 1] }), /Did you mean "gamma"/],
    [rate({}), /exactly one/],
    [rate({ gamma: [1, 1], normal: [0, 1] }), /exactly one/],
  ])("the options %j", (options, message) => {
    expect(() => bayesMcmc(options)).toThrow(message);
  });
});
