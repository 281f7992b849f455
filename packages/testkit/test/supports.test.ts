import {
  defineCombinator,
  defineDistribution,
  defineGenerator,
  definePlugin,
  Share,
  standardCurve,
} from "@hazely/core/plugin";
import { normalCurve, smallestExtremeCurve } from "@hazely/numerics";
import { describe, expect, test } from "vitest";
import { checksOf } from "../src/check.js";

const positive = { lower: 0 };
const time = { lower: 0, unit: "time" };
const seed = Number(process.env.FC_SEED ?? 1);

const brokenLaws = (offer, runs, about = "") =>
  checksOf(definePlugin({ name: "mine", version: "0.0.0", ...offer }), { seed, runs })
    .filter(({ law }) => law.includes(about))
    .map(({ run }) => run())
    .filter(({ ok }) => !ok)
    .map(({ law, message, example }) => `${law}: ${message} ${example}`);

const kumaraswamy = {
  parameters: { a: positive, b: positive },
  cumulativeHazard: (t, { a, b }) => (t < 1 ? -b * Math.log1p(-(t ** a)) : Infinity),
  logDensity: (t, { a, b }) =>
    t < 1 ? Math.log(a * b) + (a - 1) * Math.log(t) + (b - 1) * Math.log1p(-(t ** a)) : -Infinity,
  start: () => ({ a: 2, b: 0.5 }),
};

const weibullCdf = (t, { shape, scale }) => -Math.expm1(-((t / scale) ** shape));

const FAMILIES = {
  "kumaraswamy-with-no-declared-end": kumaraswamy,
  kumaraswamy: { ...kumaraswamy, support: () => [0, 1] },
  "textbook-kumaraswamy-weibull": {
    parameters: { shape: positive, scale: time, a: positive, b: positive },
    cumulativeHazard: (t, p) => -p.b * Math.log1p(-(weibullCdf(t, p) ** p.a)),
    logDensity(t, p) {
      const [g, x] = [weibullCdf(t, p), (t / p.scale) ** p.shape];
      const slope =
        Math.log(p.a * p.b) + (p.a - 1) * Math.log(g) + (p.b - 1) * Math.log1p(-(g ** p.a));
      return slope + Math.log((p.shape * x) / t) - x;
    },
    start: ({ typical }) => ({ shape: 1, scale: typical, a: 1, b: 1 }),
  },
  "power-law": {
    parameters: { shape: positive, top: time },
    end: "top",
    cumulativeHazard: (t, { shape, top }) => -Math.log1p(-((t / top) ** shape)),
    start: ({ latest }) => ({ shape: 1.5, top: 1.1 * latest }),
  },
  logistic: {
    parameters: { mu: { unit: "time" }, sigma: time },
    support: () => [-Infinity, Infinity],
    cumulativeHazard: (t, { mu, sigma }) => Math.log1p(Math.exp((t - mu) / sigma)),
    start: ({ typical }) => ({ mu: typical, sigma: typical / 3 }),
  },
  pareto: {
    parameters: { shape: positive, minimum: time },
    location: "minimum",
    closedStart: true,
    cumulativeHazard: (t, { shape, minimum }) => shape * Math.log(t / minimum),
    start: ({ earliest }) => ({ shape: 3, minimum: earliest }),
  },
  fading: {
    parameters: { total: positive, scale: time },
    cumulativeHazard: (t, { total, scale }) => -total * Math.expm1(-t / scale),
    start: ({ typical }) => ({ total: 1, scale: typical }),
  },
};

const familyLike = (name, change) => ({
  distributions: [defineDistribution({ name, ...FAMILIES[name], ...change })],
});

test.each(Object.keys(FAMILIES))("a right %s breaks no law", (name) => {
  expect(brokenLaws(familyLike(name), Number(process.env.FAMILY_RUNS ?? 20))).toEqual([]);
});

test.each([
  ["an end that cuts it short", "kumaraswamy", "without a jump", { support: () => [0, 0.9] }],
  ["a mode at the wrong end", "kumaraswamy", "the mode", { mode: () => 0 }],
  [
    "a start that ends too soon",
    "power-law",
    "starting guess",
    { start: ({ typical }) => ({ shape: 1, top: typical }) },
  ],
  [
    "a further start out of range",
    "fading",
    "starting guess",
    { starts: () => [{ total: -1, scale: 1 }] },
  ],
  [
    "a start that is not closed",
    "pareto",
    "closed start",
    { cumulativeHazard: (t, p) => Math.log(t / p.minimum) ** 2 },
  ],
  [
    "the wrong share that never fails",
    "fading",
    "neverFail",
    { neverFail: ({ total }) => Math.exp(-2 * total) },
  ],
  ["a finite mean", "fading", "the mean", { mean: ({ scale }) => scale }],
  [
    "a canonical that is another law",
    "logistic",
    "canonical",
    { canonical: (p) => ({ ...p, mu: 0 }) },
  ],
  [
    "a maximum that is none",
    "pareto",
    "maximum",
    { maximum: ({ failures }, fixed) => ({ shape: 1, minimum: failures.time[0], ...fixed }) },
  ],
])("a family with %s is caught", (_, name, law, change) => {
  expect(brokenLaws(familyLike(name, change), 20, law)).toHaveLength(1);
});

test("wrong derivatives are caught", () => {
  const slipped = {
    ...smallestExtremeCurve,
    cumulativeHazard(z, into) {
      smallestExtremeCurve.cumulativeHazard(z, into);
      into.curvature *= 1.1;
    },
  };
  const [right, ...wrong] = [smallestExtremeCurve, normalCurve, slipped].map((curve) => {
    const family = defineDistribution({
      name: "mine",
      parameters: { shape: positive, scale: time },
      start: ({ typical, spread }) => ({ shape: 1 / spread, scale: typical }),
      cumulativeHazard: (t, { shape, scale }) => (t / scale) ** shape,
      derivatives: standardCurve(curve, { logTime: true, centre: "scale", shape: "shape" }),
    });
    return brokenLaws({ distributions: [family] }, 20, "derivatives agree");
  });
  expect(right).toEqual([]);
  expect(wrong).toEqual([
    [expect.stringContaining("value")],
    [expect.stringContaining("curvature")],
  ]);
});

describe("a combinator", () => {
  const odds = {
    name: "odds",
    parameters: { exponent: positive },
    start: () => ({ exponent: 1 }),
    cdf: (g, { exponent }) => Share.ofLogOdds(exponent * g.logOdds),
  };
  const broken = (combinator, law) => brokenLaws({ combinators: [combinator] }, 4, law);

  test("that gives only its CDF breaks no law", () => {
    expect(broken(defineGenerator(odds))).toEqual([]);
  });

  test("with a wrong slope is caught, and the family is named", () => {
    const laws = broken(defineGenerator({ ...odds, logSlope: () => 0 }), "density integrates");
    expect(laws).toContainEqual(expect.stringMatching(/in odds\(weibull\)/));
  });

  test("that loses its tails is caught", () => {
    const squared = defineCombinator({
      name: "squared",
      combine: (base) => ({
        start: base.start,
        location: base.location,
        cumulativeHazard: (t, p) => -Math.log1p(-(base.cdf(t, p) ** 2)),
      }),
    });
    expect(broken(squared, "both tails")).toHaveLength(1);
  });
});
