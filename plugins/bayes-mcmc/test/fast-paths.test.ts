import { chartOf, Interpolant, laplace, Squeeze } from "@hazely/bayes";
import { Random, sample, triangular } from "@hazely/core";
import { gie } from "@hazely/gie";
import { loglogistic } from "@hazely/loglogistic";
import { lognormal } from "@hazely/lognormal";
import { rayleigh } from "@hazely/rayleigh";
import { weibull } from "@hazely/weibull";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { logDensityOf } from "../../../packages/bayes/src/density.js";
import { TOLERANCE } from "../../../packages/bayes/src/interpolant.js";
import { problemOf } from "../../../packages/bayes/test/support.js";
import { expectClose } from "../../../test/support/reference.js";
import { AdaptiveChain } from "../src/adaptive.js";
import { Collapsed, conjugateOf } from "../src/collapsed.js";
import { PlanarChain } from "../src/planar.js";
import { ScalarChain } from "../src/scalar.js";

const exactly = (curves) => curves;
const joint = (problem, approximate) => chartOf(problem, true).density(approximate);
const interpolated = (curves, terms) => new Interpolant().reset(curves, terms);
const withoutSums = (family) => ({
  ...family,
  multiplier: { ...family.multiplier, sums: undefined },
});
const between = (min, max) => fc.double({ min, max, noNaN: true });
const cases = fc.record({
  seed: fc.nat(),
  n: fc.integer({ min: 2, max: 150 }),
  shape: between(0.3, 4),
});

/** A censored Weibull sample, as a problem for `family` under gamma priors. */
function problemFor(family, { seed, n, shape }) {
  const random = new Random(seed);
  const times = Array.from({ length: n }, () => weibull.draw(random, { shape, scale: 2 }));
  const data = sample(times.map((t, i) => (i % 4 === 3 ? { running: t } : t)));
  const priors = family.parameterNames.map((name) => [
    name,
    name === "location" ? { normal: [0, 3] } : { gamma: [2, 1] },
  ]);
  return problemOf(data, family, { priors: Object.fromEntries(priors) });
}

function collapsed(problem, approximate) {
  return new Collapsed(problem, conjugateOf(problem), approximate);
}

/** Over the region where a chain would go, the two log densities differ only by a constant. */
function expectSameDensity(fast, plain, seed) {
  const random = new Random(seed);
  const { mode, factor } = laplace(plain, 0.1);
  const [first, second] = [fast, plain].map(logDensityOf);
  const constant = first(mode) - second(mode);
  for (let i = 0; i < 60; i++) {
    const x = mode.map((centre, j) => centre + 1.5 * factor[j][j] * random.normal());
    if (second(x) < second(mode) - 15) continue;
    // An error in ln T counts for as many standard deviations as the multiplier is from its mode.
    expectClose(first(x) - constant, second(x), 6 * TOLERANCE, 1);
  }
}

test("interpolated sums give the plain likelihood", () => {
  fc.assert(
    fc.property(fc.constantFrom(gie, weibull, rayleigh), cases, (family, each) => {
      const fast = joint(problemFor(family, each), interpolated);
      expectSameDensity(fast, joint(problemFor(withoutSums(family), each), exactly), each.seed);
    }),
  );
});

test("the marginal times the multiplier's gamma density is the joint posterior", () => {
  fc.assert(
    fc.property(fc.constantFrom(gie, withoutSums(gie)), cases, (family, each) => {
      const problem = problemFor(family, each);
      const marginal = collapsed(problem, interpolated);
      const shape = 2 + problem.sample.failures.units;
      const product = {
        dimension: 2,
        evaluate(x, out) {
          marginal.evaluate(x.subarray(1), out);
          const logScaled = Math.log(problem.unknowns[0].axis.from(x[0])) + out[1];
          out[0] += shape * logScaled - Math.exp(logScaled);
        },
      };
      const plain = joint(problemFor(withoutSums(gie), each), exactly);
      expectSameDensity(product, plain, each.seed);
    }),
  );
});

test("an interpolant keeps within its tolerance at a kink, a wall, and off its grid", () => {
  fc.assert(
    fc.property(between(-3, 3), between(0, 100), (kink, size) => {
      const exact = {
        evaluate([x], out) {
          out[0] = size * Math.max(0, x - kink) ** 2;
          out[1] = x < kink - 2 ? -Infinity : size * Math.sin(x);
        },
      };
      const fast = interpolated(exact, 50);
      const [found, wanted] = [0, 1].map(() => new Float64Array(2));
      const near = Array.from({ length: 300 }, (_, i) => kink + 3 * Math.sin(i));
      for (const x of [...near, 1e3, -1e10, 2 ** 32]) {
        fast.evaluate(Float64Array.of(x), found);
        exact.evaluate([x], wanted);
        for (const i of [0, 1]) expectClose(found[i], wanted[i], TOLERANCE, 1);
      }
    }),
    { numRuns: 30 },
  );
});

test("a chain of 5000 steps reads the sample only a few hundred times", () => {
  let reads = 0;
  const sums = (data, rate) => {
    reads++;
    return gie.multiplier.sums(data, rate);
  };
  const family = { ...gie, multiplier: { ...gie.multiplier, sums } };
  const target = collapsed(problemFor(family, { seed: 1, n: 100, shape: 1 }), interpolated);
  new ScalarChain(target, new Random(1), laplace(target, 0.1)).run(5000, 0, 0, []);
  expect(reads).toBeLessThan(500);
});

test.each([
  ["scalar", ScalarChain, (each) => collapsed(problemFor(gie, each), exactly)],
  ["planar", PlanarChain, (each) => joint(problemFor(weibull, each), exactly)],
])("the %s chain makes the general one's draws", (_, Quick, targetOf) => {
  fc.assert(
    fc.property(cases, fc.nat(300), (each, burnIn) => {
      const target = targetOf(each);
      const guide = laplace(target, 0.1);
      const [fast, plain] = [Quick, AdaptiveChain].map((Chain) => {
        const columns = [0, 1].map(() => new Float64Array(130));
        new Chain(target, new Random(each.seed), guide).run(burnIn, 7, 130, columns);
        return columns;
      });
      expect(fast).toEqual(plain);
    }),
    { numRuns: 20 },
  );
});

/** Rows of every kind, of which a share is still running. */
function mixedProblem(family, { seed, n, shape }, running) {
  const random = new Random(seed);
  const rows = Array.from({ length: n + 2 }, (_, i) => {
    const t = weibull.draw(random, { shape, scale: 2 });
    if (i > 2 && random.uniform() < running) return { running: t / 3 };
    return [t, t, { between: [t, 2 * t] }, { failed: triangular(0.8 * t, t, 1.3 * t) }][i % 4];
  });
  return problemOf(sample(rows), family, {});
}

function drawsOf(target, chart, seed, squeeze, steps) {
  const columns = [0, 1].map(() => new Float64Array(steps));
  Object.assign(new PlanarChain(target, new Random(seed), chart), { squeeze }).run(
    200,
    0,
    steps,
    columns,
  );
  return columns;
}

test("a squeeze bounds the density, and changes no draw", () => {
  let squeezed = 0;
  const holds = (family, each, running) => {
    const chart = chartOf(mixedProblem(family, each, running));
    const [target, squeeze] = [chart.density(), new Squeeze()];
    if (!squeeze.fit(target, chart)) return;
    squeezed++;
    const [x, guess] = [new Float64Array(2), new Float64Array(1)];
    const watched = {
      ...target,
      evaluate(at, out) {
        target.evaluate(at, out);
        x.set(at);
        squeeze.guess(x, guess);
        if (Math.abs(guess[0] - out[0]) > squeeze.error) throw new Error(`no bound at ${at}`);
      },
    };
    const plain = drawsOf(watched, chart, each.seed, undefined, 400);
    expect(drawsOf(target, chart, each.seed, squeeze, 400)).toEqual(plain);
  };
  const families = fc.constantFrom(lognormal, loglogistic, gie, weibull);
  fc.assert(fc.property(families, cases, between(0, 0.95), holds), { numRuns: 25 });
  expect(squeezed).toBeGreaterThan(10);
});

test("a squeezed chain reads the sample at under a fifth of its steps", () => {
  const chart = chartOf(problemFor(loglogistic, { seed: 1, n: 100, shape: 1 }));
  const [target, squeeze] = [chart.density(), new Squeeze()];
  const evaluate = vi.spyOn(target, "evaluate");
  expect(squeeze.fit(target, chart)).toBe(true);
  drawsOf(target, chart, 1, squeeze, 4800);
  expect(evaluate.mock.calls.length).toBeLessThan(1000);
});

test("no squeeze is fitted across a wall or a step", () => {
  const peak = {
    mode: [0, 0],
    factor: [
      [1, 0],
      [0, 1],
    ],
    smooth: true,
  };
  const fits = (drop) =>
    new Squeeze().fit(
      {
        dimension: 2,
        locate() {},
        evaluate([x, y], out) {
          out[0] = -(x * x + y * y) / 2 - (x + y > 2 ? drop : 0);
        },
      },
      peak,
    );
  expect([0, 1, Infinity].map(fits)).toEqual([true, false, false]);
});
