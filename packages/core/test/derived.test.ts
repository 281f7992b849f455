import { defineDistribution, planStudy, replay, simulate } from "@hazely/core";
import { gie } from "@hazely/gie";
import { mle } from "@hazely/mle";
import { rayleigh } from "@hazely/rayleigh";
import { studyTable } from "@hazely/report/tables";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, studyFile } from "../../../test/support/reference.js";
import { resolveDerived } from "../src/model/derived.js";

const family = defineDistribution({
  name: "family",
  parameters: { shape: { lower: 0 }, rate: { lower: 0 }, centre: {} },
  derived: ({ shape, rate, centre }) => ({
    ratio: shape / rate,
    square: centre ** 2,
    cube: centre ** 3,
    cv: shape ** -0.5,
  }),
  start: () => ({ shape: 1, rate: 1, centre: 0.5 }),
  cumulativeHazard: (t, { rate }) => rate * t,
});

test("a derived value gives its parameter, over the whole range of doubles", () => {
  fc.assert(
    fc.property(fc.double({ min: -100, max: 100, noNaN: true }), (power) => {
      const value = 10 ** power;
      expectClose(resolveDerived(rayleigh, { theta: value }).scale, Math.sqrt(value / 2), 3e-16);
      expectClose(resolveDerived(gie, { scale: value }).rate, 1 / value, 3e-16);
    }),
  );
});

test("derived values settle parameters in turn, in any order", () => {
  expect(resolveDerived(family, { ratio: 8, cv: 0.5 })).toEqual({ shape: 4, rate: 0.5 });
  expect(resolveDerived(family, { cube: -1e18 })).toEqual({ centre: -1e6 });
});

test.each([
  [family, { ratio: 2 }, "ratio depends on shape and rate"],
  [family, { square: 4 }, "more than one family centre gives square = 4"],
  [rayleigh, { theta: 1, scale: 1 }, "theta follows from the other values"],
  [rayleigh, { theta: -1 }, "no rayleigh scale gives theta = -1"],
  [rayleigh, { theta: 0 }, "no rayleigh scale gives theta = 0"],
  [gie, { scale: Number.NaN }, "no gie rate"],
  [rayleigh, { thetta: 1 }, /thetta.*theta/],
])("%#: values that settle no single parameter are refused", (distribution, values, message) => {
  expect(() => resolveDerived(distribution, values)).toThrow(message);
});

const study = { distribution: rayleigh, sizes: [6], methods: [mle()], replications: 20 };

test("Mezaal's study in θ draws what it drew in scales, and shows θ", () => {
  const { params } = studyFile("mezaal.json");
  const scale = params.theta.map((theta) => Math.sqrt(theta / 2));
  const inScales = planStudy({ ...study, params: { location: params.location, scale } });
  const inTheta = planStudy({ ...study, params });
  for (let cell = 1; cell <= 9; cell++)
    expect(replay(inTheta, cell, 1).lifetimes).toEqual(replay(inScales, cell, 1).lifetimes);
  const results = simulate(inTheta);
  expect(results.rows[0].params).toEqual({ location: 0.5, theta: 0.5 });
  expect(studyTable(results)).toMatch(/location +theta +n/);
});

test("known and fixed take derived names", () => {
  const params = { location: 1, theta: 3 };
  const methods = [mle(), { label: "held", estimator: mle(), fixed: { theta: 8 } }];
  const { cells, spec } = planStudy({ ...study, params, known: ["theta"], methods });
  expect(cells[0].models.map(({ fixed }) => fixed)).toEqual([
    { scale: Math.sqrt(1.5) },
    { scale: 2 },
  ]);
  expect(spec.targets).toEqual(["location"]);
  const mixed = [params, { location: 1, scale: 2 }];
  expect(() => planStudy({ ...study, params: mixed })).toThrow("Use the same names in all");
});
