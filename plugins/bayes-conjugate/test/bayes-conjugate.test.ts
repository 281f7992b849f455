import { bayesConjugate } from "@hazely/bayes-conjugate";
import { fit, functional, logLikelihood, sample } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { gie } from "@hazely/gie";
import { logGamma } from "@hazely/numerics/special";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, expectParams, reference } from "../../../test/support/reference.js";
import { logGammaMoment } from "../src/gamma-moment.js";
import { linexExponent } from "../src/linex.js";

const estimate = (data, distribution, fixed, options) =>
  fit(data, { distribution, fixed, estimator: bayesConjugate(options) });

const MODELS = [
  [exponential, {}],
  [rayleigh, { location: -3 }],
  [weibull, { shape: 1.7 }],
  [gie, { rate: 0.02 }],
];

test.each(reference("fits.json").filter((row) => row.method === "bayes-conjugate"))(
  "matches the reference with $options",
  (row) => {
    const result = estimate(dataSet(row.data), rayleigh, row.fixed, row.options);
    expectParams(result.params, row.params, 1e-12);
    expectClose(result.derived.theta, row.theta, 1e-12);
    expectClose(result.reliability(row.reliability.time), row.reliability.value, 1e-12);
  },
);

describe.each(["fans.csv", "late-entry.csv"])(
  "against quadrature of the likelihood of %s",
  (name) => {
    test.each(MODELS)("$name", (family, fixed) => {
      const data = dataSet(name);
      const result = estimate(data, family, fixed);
      const { parameter } = family.multiplier;
      const [lower, upper] = result.intervals[parameter];
      // Jeffreys's prior is flat in the logarithm of the parameter. The grid has an edge at each bound.
      const step = Math.log(upper / lower) / 1000;
      const grid = Array.from({ length: 11000 }, (_, i) => ({
        ...fixed,
        [parameter]: lower * Math.exp((i - 4999.5) * step),
      }));
      const weights = grid.map((p) =>
        Math.exp(logLikelihood(data, family, p) - result.logLikelihood),
      );
      const total = (f) => grid.reduce((sum, p, i) => sum + weights[i] * f(p), 0);
      const mean = (f) => total(f) / total(() => 1);

      const centre = mean((p) => p[parameter]);
      const sd = Math.sqrt(mean((p) => (p[parameter] - centre) ** 2));
      expectClose(result.standardErrors[parameter], sd, 1e-8);
      for (const outside of [(p) => p[parameter] < lower, (p) => p[parameter] > upper]) {
        expectClose(mean(outside), 0.025, 1e-4);
      }
      const t = result.quantile(0.3);
      const vague = mean((p) => family.reliability(t, p) ** (1 / 0.4));
      expectClose(result.reliability(t, 0.4), vague, 1e-8);
      const [least, most] = result.reliabilityInterval(t);
      const within = (p) => family.reliability(t, p) > least && family.reliability(t, p) < most;
      expectClose(mean(within), 0.95, 1e-4);
    });
  },
);

test("a family's sums give what its cumulative hazard gives", () => {
  const time = fc.double({ min: 0.5, max: 1e4, noNaN: true });
  const times = (minLength) => fc.array(time, { minLength, maxLength: 20 });
  fc.assert(
    fc.property(fc.constantFrom(...MODELS), times(2), times(0), ([family, fixed], failed, left) => {
      const data = sample([...failed, ...left.map((running) => ({ running }))]);
      const plain = { ...family, multiplier: { ...family.multiplier, sums: undefined } };
      const [fast, slow] = [family, plain].map((each) => estimate(data, each, fixed).params);
      expectParams(fast, slow, 1e-10);
    }),
  );
});

test("an inverse-gamma prior adds to the failures and the exposure, and needs no failure", () => {
  const options = { inverseGamma: [3, 5000] };
  const result = estimate(dataSet("hard/no-failures.csv"), exponential, {}, options);
  expectClose(result.params.rate, (3 - 1) / (12 * 500 + 30 * 800 + 5000), 1e-12);
  const unseen = estimate(sample([{ running: 0 }]), exponential, {}, options);
  expectClose(unseen.params.rate, (3 - 1) / 5000, 1e-12);
  expect(bayesConjugate(options)).toMatchObject({ unitFree: false, needsFailure: false });
  expect(bayesConjugate()).toMatchObject({ unitFree: true, needsFailure: true });
});

test("an exposure beyond the range of a double does no harm", () => {
  const plain = { ...weibull, multiplier: { ...weibull.multiplier, sums: undefined } };
  for (const family of [weibull, plain]) {
    const result = estimate(sample([1, 2, 3, 1e6]), family, { shape: 400 });
    expectClose(result.params.scale, 1e6 / 3 ** (1 / 400), 1e-12);
  }
  for (const unit of [1e-200, 1e200]) {
    const result = estimate(sample([3 * unit, 4 * unit]), rayleigh, { location: 0 });
    expectClose(result.params.scale, (5 / Math.SQRT2) * unit, 1e-12);
  }
});

test("gamma moments are right for small and huge shapes", () => {
  for (const [shape, order] of [
    [0.3, 2.5],
    [4, -3.5],
    [23, 0.5],
    [30, -29],
  ]) {
    const direct = logGamma(shape + order) - logGamma(shape) - order * Math.log(shape);
    expectClose(logGammaMoment(shape, order), direct, 1e-12, 1);
  }
  expectClose(logGammaMoment(1e9, 2), Math.log1p(1e-9), 1e-6);
});

test("linex has the Bessel function's closed forms at half-integer shapes", () => {
  for (const a of [1e-4, 0.3, 2, 1e3, 1e12]) {
    const z = 2 * Math.sqrt(a);
    expectClose(linexExponent(0.5, a), z, 1e-11);
    expectClose(linexExponent(1.5, a), z - Math.log1p(z), 1e-11);
  }
  // As c tends to 0, it is the squared loss.
  expectClose(linexExponent(1e9, 1e-20), 1e-20 / (1e9 - 1), 1e-11);

  // One failure at 20, under θ^(−3/2), leaves the shape 3/2 and T = 20.
  const options = { loss: "linex", c: 0.2, jeffreys: 0.75 };
  const { params } = estimate(sample([20]), exponential, {}, options);
  expectClose(1 / params.rate, (4 - Math.log(5)) / 0.2, 1e-11);
});

test("any function of the parameters has a credible interval, at any level", () => {
  // One failure at 20 leaves the rate exponential, with mean 1/20.
  const estimator = bayesConjugate({ loss: "quadratic" });
  const at = (level) => fit(sample([20]), { distribution: exponential, estimator, level });
  for (const level of [0.01, 0.9, 1 - 2 ** -40]) {
    const tail = (1 - level) / 2;
    const [lower, upper] = at(level).intervals.rate;
    expectClose(lower, -Math.log1p(-tail) / 20, 1e-10);
    expectClose(upper, -Math.log(tail) / 20, 1e-10);
  }
  // S(20) is then uniform: a falling function of it, and one that is not monotone.
  const intervalOf = (f) => at(0.9).interval(functional(({ rate }) => f(Math.exp(-20 * rate)), {}));
  const found = [...intervalOf((s) => s * s), ...intervalOf((s) => Math.abs(s - 0.5))];
  for (const [i, end] of [0.05 ** 2, 0.95 ** 2, 0.025, 0.475].entries()) {
    expectClose(found[i], end, i < 2 ? 1e-12 : 1 / 4000, 1);
  }
  expect(at(0.9).mean()).toBe(1 / at(0.9).params.rate);
});

describe("refuses", () => {
  const lives = sample([20, 30, 45]);
  const bare = defineDistribution({
    name: "bare",
    parameters: { rate: { lower: 0 } },
    cumulativeHazard: (t, { rate }) => rate * t,
    start: () => ({ rate: 1 }),
  });

  test.each([
    [lives, rayleigh, {}, {}, "unsupported", /Fix the location, or use bayes-mcmc/],
    [lives, rayleigh, { scale: 9 }, {}, "unsupported", /scale, which is fixed/],
    [lives, bare, {}, {}, "unsupported", /has none/],
    [lives, rayleigh, { location: 20 }, {}, "unsupported", /Hold it lower/],
    [dataSet("cracks.csv"), exponential, {}, {}, "unsupported", /interval/],
    [dataSet("hard/no-failures.csv"), exponential, {}, {}, "unsupported", /Nothing has failed/],
    [sample([20]), exponential, {}, {}, "no-maximum", /lacks the moment/],
    [lives, exponential, {}, { loss: "mlinex", c: -3 }, "no-maximum", /lacks the moment/],
    [lives, exponential, {}, { loss: "linex", c: -1 }, "unsupported", /infinite for every/],
    [lives, exponential, {}, { jeffreys: -1, loss: "quadratic" }, "no-maximum", /to exist/],
  ])("case %#", (data, family, fixed, options, reason, message) => {
    const expected = { ok: false, reason, message: expect.stringMatching(message) };
    expect(estimate(data, family, fixed, options)).toEqual(expected);
  });

  test.each([
    [{ loss: "mlinex" }, /needs its constant/],
    [{ loss: "mlinex", c: 0 }, /not 0/],
    [{ c: 2 }, /takes no "c"/],
    [{ jeffreys: 1, inverseGamma: [1, 1] }, /only one/],
    [{ inverseGamma: [1, 0] }, /above 0/],
    [{ inverseGamma: [1, 2, 3] }, /two numbers/],
  ])("the options %j", (options, message) => {
    expect(() => bayesConjugate(options)).toThrow(message);
  });
});
