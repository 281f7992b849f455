import { logLikelihood, Random, SampleBuilder } from "@hazely/core";
import { defineDistribution, guideOf, isScalable, rescaled, supportOf } from "@hazely/core/plugin";
import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

// Each family gives only its cumulative hazard and its declarations, so the rest is core's.

const positive = { lower: 0 };
const time = { lower: 0, unit: "time" };

const powerLaw = defineDistribution({
  name: "power-law",
  parameters: { shape: positive, top: time },
  end: "top",
  cumulativeHazard: (t, { shape, top }) => -Math.log1p(-((t / top) ** shape)),
  start: ({ latest }) => ({ shape: 1, top: 1.1 * latest }),
});

const kumaraswamy = defineDistribution({
  name: "kumaraswamy",
  parameters: { a: positive, b: positive },
  support: () => [0, 1],
  cumulativeHazard: (t, { a, b }) => -b * Math.log1p(-(t ** a)),
  start: () => ({ a: 1, b: 1 }),
});

const pareto = defineDistribution({
  name: "pareto",
  parameters: { shape: positive, minimum: time },
  location: "minimum",
  closedStart: true,
  cumulativeHazard: (t, { shape, minimum }) => shape * Math.log(t / minimum),
  start: ({ earliest }) => ({ shape: 1, minimum: earliest }),
});

const logistic = defineDistribution({
  name: "logistic",
  parameters: { mu: { unit: "time" }, sigma: time },
  support: () => [-Infinity, Infinity],
  cumulativeHazard: (t, { mu, sigma }) => Math.log1p(Math.exp((t - mu) / sigma)),
  start: ({ typical }) => ({ mu: typical, sigma: typical }),
});

// A Gompertz whose hazard dies away.
const fading = {
  name: "fading",
  parameters: { total: positive, scale: time },
  cumulativeHazard: (t, { total, scale }) => -total * Math.expm1(-t / scale),
  start: ({ typical }) => ({ total: 1, scale: typical }),
};

describe("on the whole line", () => {
  test.each([
    [0, 1],
    [-40, 3],
    [5e-9, 1e-9],
    [1e9, 1e6],
  ])("a logistic at %d and %d has its own density, quantiles and moments", (mu, sigma) => {
    const params = { mu, sigma };
    for (const z of [-200, -8, -1, 0, 0.3, 12, 200]) {
      const t = mu + sigma * z;
      const exact = -Math.log(4 * sigma * Math.cosh(z / 2) ** 2);
      expectClose(logistic.logDensity(t, params), exact, 1e-8, 1);
      expectClose(
        logistic.inverseCumulativeHazard(Math.log1p(Math.exp(z)), params),
        t,
        1e-10,
        sigma,
      );
    }
    expectClose(logistic.mean(params), mu, 1e-9, sigma);
    expectClose(logistic.variance(params), (Math.PI * sigma) ** 2 / 3, 1e-9);
    expectClose(logistic.mode(params), mu, 1e-4, sigma);
    expect(logistic.quantile(0, params)).toBe(-Infinity);
  });

  test("the hazard is right where the density has underflowed", () => {
    const sev = defineDistribution({
      name: "sev",
      parameters: logistic.parameters,
      support: logistic.support,
      start: logistic.start,
      cumulativeHazard: (t, { mu, sigma }) => Math.exp((t - mu) / sigma),
    });
    expectClose(sev.hazard(0, { mu: -60, sigma: 2 }), Math.exp(30) / 2, 1e-8);
  });
});

describe("with an upper end", () => {
  test.each([0.4, 1, 3, 50])("a power law of shape %d has its density up to the end", (shape) => {
    const params = { shape, top: 7 };
    for (const share of [1e-3, 0.4, 0.9, 1 - 1e-4, 1 - 1e-9, 1]) {
      const exact = Math.log(shape / 7) + (shape - 1) * Math.log(share);
      expectClose(powerLaw.logDensity(7 * share, params), exact, 1e-6, 1);
    }
    expect(powerLaw.density(7.001, params)).toBe(0);
    expect(powerLaw.cdf(8, params)).toBe(1);
    expect(powerLaw.quantile(1, params)).toBe(7);
    expect(supportOf(powerLaw, params)).toEqual([0, 7]);
    expectClose(powerLaw.quantile(0.3, params), 7 * 0.3 ** (1 / shape), 1e-13);
    expectClose(powerLaw.mean(params), (7 * shape) / (shape + 1), 1e-10);
    expectClose(powerLaw.variance(params), (49 * shape) / (shape + 2) / (shape + 1) ** 2, 1e-9);
  });

  test("the mode is at the end, the start or between, as the density has it", () => {
    expect(powerLaw.mode({ shape: 3, top: 7 })).toBe(7);
    expect(powerLaw.mode({ shape: 0.4, top: 7 })).toBe(0);
    expect(kumaraswamy.mode({ a: 2, b: 0.3 })).toBe(1);
    expectClose(kumaraswamy.mode({ a: 2, b: 3 }), Math.sqrt(1 / 5), 1e-5);
  });

  test("a density may rise without bound, or fall to 0", () => {
    for (const b of [0.3, 4]) {
      const t = 1 - 2 ** -40;
      const exact = Math.log(2 * b * t) + (b - 1) * Math.log((1 - t) * (1 + t));
      expectClose(kumaraswamy.logDensity(t, { a: 2, b }), exact, 1e-5, 1);
      expect(kumaraswamy.density(1, { a: 2, b })).toBe(b < 1 ? Infinity : 0);
    }
  });

  test("the mode is found at an end that is not declared", () => {
    const undeclared = defineDistribution({
      name: "undeclared",
      parameters: powerLaw.parameters,
      start: powerLaw.start,
      cumulativeHazard: powerLaw.cumulativeHazard,
    });
    expectClose(undeclared.mode({ shape: 3, top: 7 }), 7, 1e-4);
    expectClose(undeclared.mean({ shape: 3, top: 7 }), 5.25, 1e-8);
  });
});

test("a closed start has a density", () => {
  const params = { shape: 2.5, minimum: 40 };
  expectClose(pareto.density(40, params), 2.5 / 40, 1e-7);
  expect(pareto.density(39.999, params)).toBe(0);
  expect(pareto.mode(params)).toBe(40);
});

describe.each([
  ["declared", { neverFail: ({ total }) => Math.exp(-total) }],
  ["not declared", {}],
])("where some units never fail, %s", (_, declaration) => {
  const family = defineDistribution({ ...fading, ...declaration });

  test.each([0.2, 3, 30])("the moments are infinite, with H up to %d", (total) => {
    expect(family.mean({ total, scale: 9 })).toBe(Infinity);
    expect(family.variance({ total, scale: 9 })).toBe(Infinity);
  });

  test("so are the lives and draws beyond the share that fails", () => {
    const params = { total: 0.5, scale: 9 };
    expect(family.median(params)).toBe(Infinity);
    expectClose(family.quantile(0.1, params), -9 * Math.log1p(2 * Math.log(0.9)), 1e-12);
    expect(family.mode(params)).toBe(0);
    const [random, n, share] = [new Random(1), 1000, Math.exp(-0.5)];
    const draws = Array.from({ length: n }, () => family.draw(random, params));
    const lasting = draws.filter((t) => t === Infinity).length / n;
    expectClose(lasting, share, 4, Math.sqrt((share * (1 - share)) / n));
  });
});

describe("a row that straddles an end of the support", () => {
  // The probability of a trapezoid is the mean of F over [c, d], less that over [a, b].
  const cases = {
    "a free upper end": [
      powerLaw,
      { shape: 2.5, top: 10 },
      (t) => (10 * Math.min(t / 10, 1) ** 3.5) / 3.5 + Math.max(t - 10, 0),
    ],
    "an end with an infinite density": [
      defineDistribution({
        name: "steep",
        parameters: { b: positive },
        start: () => ({ b: 1 }),
        support: () => [0, 10],
        cumulativeHazard: (t, { b }) => -b * Math.log1p(-t / 10),
      }),
      { b: 0.4 },
      (t) => t + (10 * Math.max(1 - t / 10, 0) ** 1.4) / 1.4,
    ],
    "a closed start": [
      pareto,
      { shape: 3, minimum: 10 },
      (t) => (t > 10 ? t - 15 + 500 / t ** 2 : 0),
    ],
  };
  const rows = [
    [8, 8, 12, 12],
    [8, 9, 11, 12],
    [8, 11, 11, 12],
    [8, 9, 9, 12],
    [9.99, 14, 15, 30],
    [1, 2, 3, 10.01],
    [9.9999, 10, 10, 10.0001],
    [9.9999, 9.9999, 10.0002, 10.0002],
    [0, 0, 11, 13],
    [9, 12, Infinity, Infinity],
  ];

  test.each(Object.keys(cases))("has its probability at %s", (name) => {
    const [family, params, integral] = cases[name];
    const meanCdf = (from, to) =>
      from === to ? family.cdf(from, params) : (integral(to) - integral(from)) / (to - from);
    const exact = ([a, b, c, d]) => Math.log(meanCdf(c, d) - meanCdf(a, b));
    const logLikelihoodOf = (some) => {
      const builder = new SampleBuilder();
      for (const row of some) builder.add(...row);
      return logLikelihood(builder.build(), family, params);
    };
    // The narrowest rows lose digits in the formula above.
    for (const row of rows) expectClose(logLikelihoodOf([row]), exact(row), 1e-5, 1);
    // So many rows share polynomials.
    const many = Array.from({ length: 600 }, (_, i) => [9, 9.5, 9.6, 10.1].map((t) => t + i / 700));
    expectClose(
      logLikelihoodOf(many),
      many.map(exact).reduce((sum, x) => sum + x),
      1e-9,
    );
  });
});

test("a guide knows the last age reached, the failed share and the failures' quantiles", () => {
  const builder = new SampleBuilder();
  for (const t of [5, 1, 3]) builder.add(t, t, t, t);
  builder.add(9, 9, Infinity, Infinity);
  const guide = guideOf(builder.build());
  expect(guide).toMatchObject({ earliest: 1, latest: 9, failed: 0.75 });
  expect([0, 0.5, 1].map(guide.quantile)).toEqual([1, 3, 5]);
});

test("a family is rescaled by its units, if it has any", () => {
  expect(rescaled(powerLaw, { shape: 2, top: 7 }, 10)).toEqual({ shape: 2, top: 70 });
  expect([powerLaw, kumaraswamy].map(isScalable)).toEqual([true, false]);
});
