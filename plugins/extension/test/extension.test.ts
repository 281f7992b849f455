import { fit, Random, sample, trapezoidal, triangular } from "@hazely/core";
import { modelOf } from "@hazely/core/plugin";
import { extension } from "@hazely/extension";
import { lognormal } from "@hazely/lognormal";
import { mle } from "@hazely/mle";
import { moments } from "@hazely/moments";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

const solver = (estimator, distribution) => {
  const solve = estimator.prepare(modelOf(distribution));
  return (rows) => solve(sample(rows), new Random(1));
};
const extended = (rows, distribution, base = mle()) =>
  solver(extension({ base }), distribution)(rows);

function expectCut(actual, expected, tolerance = 1e-7) {
  for (const end of [0, 1]) expectClose(actual[end], expected[end], tolerance);
}

describe("the exponential's rate", () => {
  const sets = [triangular(8, 10, 15), trapezoidal(20, 24, 30, 31), triangular(3, 5, 6)];
  const rate = (estimate) => estimate.fuzzy((params) => params.rate);

  test.each([0, 0.4, 1])("has the cut [r/Σ upper, r/Σ lower] at α = %d", (alpha) => {
    const rows = [...sets.map((failed) => ({ failed, count: 3 })), 12, { running: 40 }];
    const exposure = (end) => 52 + 3 * sets.reduce((sum, set) => sum + set.cut(alpha)[end], 0);
    const estimate = extended(rows, exponential);
    expectCut(rate(estimate).cut(alpha), [10 / exposure(1), 10 / exposure(0)], 1e-12);
    expectClose(estimate.params.rate, 10 / (52 + 3 * (10 + 27 + 5)), 1e-12);
  });

  test("takes a failure before some time down to 0, and an open end as a running unit", () => {
    const rows = [{ between: [0, 10] }, 30, trapezoidal(40, 50, Infinity, Infinity)];
    expectCut(rate(extended(rows, exponential)).support, [2 / 90, 2 / 70], 1e-12);
  });

  test("gives fuzzy lives and reliability", () => {
    const { fuzzy } = extended(sets, exponential);
    expectCut(fuzzy((params) => exponential.mean(params)).support, [31 / 3, 52 / 3]);
    const reliability = fuzzy((params) => exponential.reliability(10, params));
    expectCut(reliability.core, [Math.exp(-30 / 39), Math.exp(-30 / 45)]);
  });
});

// The lognormal's sdlog is the root mean square deviation of ln t, so its extremes are known.
describe("a spread", () => {
  const sdlog = (rows) => extended(rows, lognormal).fuzzy((params) => params.sdlog).support;

  test("is least with a time inside its cut", () => {
    const [least] = sdlog([1, Math.exp(2), triangular(2, 6, 7)]);
    expectClose(least, Math.sqrt(2 / 3), 1e-7);
  });

  test("is greatest with the units of one row apart", () => {
    // With 1000 of them at 1 and 2000 at e², half of all the units are at each end.
    const rows = [
      { failed: 1, count: 2000 },
      { failed: Math.exp(2), count: 1000 },
      { between: [1, Math.exp(2)], count: 3000 },
    ];
    expectClose(sdlog(rows)[1], 1, 1e-7);
  });
});

describe("a cut without a bound", () => {
  const fitted = (rows) =>
    fit(sample(rows), { distribution: weibull, estimator: extension({ base: mle() }) });

  test("is that of a shape, where all the times may coincide", () => {
    const { fuzzyParams, warnings } = fitted([8, 10, 12].map((t) => triangular(t - 3, t, t + 3)));
    expect(fuzzyParams.shape.d).toBe(Infinity);
    expect(fuzzyParams.shape.a).toBeGreaterThan(1);
    expect(fuzzyParams.scale.d).toBeLessThan(15);
    expect(warnings.map(({ code }) => code)).toContain("unbounded-cut");
  });

  test("or where a time may be 0", () => {
    const { shape } = fitted([{ between: [0, 5] }, 10, 20, 30]).fuzzyParams;
    expect(shape.a).toBe(0);
    expectClose(shape.d, solver(mle(), weibull)([5, 10, 20, 30]).params.shape, 1e-7);
  });
});

test("a set that peaks at 0 gives the limit there, or says that there is none", () => {
  const rows = [triangular(0, 0, 6), triangular(5, 10, 15), 20];
  expectClose(extended(rows, exponential).params.rate, 3 / 30, 1e-12);
  expect(extended(rows, weibull).message).toMatch(/peaks at 0/);
});

test("too many vague rows are refused with the reason", () => {
  const rows = Array.from({ length: 1001 }, (_, i) => triangular(i + 1, i + 2, i + 3));
  expect(extended(rows, weibull).message).toMatch(/up to 1000 different ones, not 1001/);
});

test.each([
  ["the Weibull by mle", weibull, mle()],
  ["the Rayleigh by moments", rayleigh, moments()],
])("no choice of times within the cuts puts %s outside its cut", (_, family, base) => {
  const spread = fc.integer({ min: 0, max: 70 });
  const sets = fc.uniqueArray(fc.tuple(fc.integer({ min: 10, max: 200 }), spread, spread), {
    minLength: 4,
    maxLength: 12,
    selector: ([mode]) => mode,
  });
  const quantities = [
    ...family.parameterNames.map((name) => (params) => params[name]),
    (params) => family.quantile(0.1, params),
    (params) => family.reliability(100, params),
  ];
  const crisp = solver(base, family);
  const property = fc.property(sets, fc.constantFrom(0, 0.5), (rows, alpha) => {
    const times = rows.map(([t, l, r]) => triangular(t * (1 - l / 100), t, t * (1 + r / 100)));
    const { fuzzy } = extended(times, family, base);
    const cuts = quantities.map((f) => fuzzy(f).cut(alpha));
    const box = times.map((set) => set.cut(alpha));
    const random = new Random(1);
    let furthest = 0;
    for (let trial = 0; trial < 300; trial++) {
      // Ends, points between, and times drawn together, in varying proportions.
      const [meeting, share] = [200 * random.uniform(), 1.5 * random.uniform() - 0.5];
      const choice = box.map(([low, high]) =>
        random.uniform() < share
          ? Math.min(Math.max(meeting, low), high)
          : low + (high - low) * Math.min(Math.max(5 * random.uniform() - 2, 0), 1),
      );
      const { ok, params } = crisp(choice);
      if (!ok) continue;
      for (const [k, [lower, upper]] of cuts.entries()) {
        const value = quantities[k](params);
        furthest = Math.max(
          furthest,
          Math.max(lower - value, value - upper) / (1 + Math.abs(value)),
        );
      }
    }
    expect(furthest).toBeLessThan(1e-7);
  });
  fc.assert(property, { numRuns: 4 });
});
