import {
  algebraicSum,
  complement,
  extend,
  fuzzyCdf,
  fuzzyHazard,
  fuzzyReliability,
  height,
  intersection,
  isSubset,
  trapezoidal,
  triangular,
  union,
} from "@hazely/core";
import { rayleigh } from "@hazely/rayleigh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const trapezoid = fc
  .array(fc.integer({ min: 0, max: 400 }), { minLength: 4, maxLength: 4 })
  .map((x) => trapezoidal(...x.map((each) => each / 4).sort((a, b) => a - b)));
const params = { location: 1, scale: 20 };

test("a trapezoid's membership, cuts, support, core and height", () => {
  const x = trapezoidal(1, 3, 4, 8);
  expect([0, 2, 3.5, 7, 9].map(x.membership)).toEqual([0, 0.5, 1, 0.25, 0]);
  expect([x.support, x.cut(0.5), x.core]).toEqual([
    [1, 8],
    [2, 6],
    [3, 4],
  ]);
  expect(height(x)).toBe(1);
  expect(trapezoidal(1, 3, Infinity, Infinity).cut(0.5)).toEqual([2, Infinity]);
  expect(() => triangular(3, 2, 4)).toThrow(/in order/);
  expect(() => x.cut(2)).toThrow(/alpha/);
});

test("α-cuts nest", () => {
  const vagueness = fc.tuple(between(0.05, 1), between(1, 5));
  fc.assert(
    fc.property(
      trapezoid,
      vagueness,
      between(0, 100),
      between(0, 1),
      between(0, 1),
      (x, k, t, p, q) => {
        const curves = [fuzzyReliability, fuzzyCdf, fuzzyHazard].map((f) =>
          f(rayleigh, params, t, k),
        );
        for (const number of [x, extend((y) => (y - 50) ** 2, x), ...curves]) {
          const [outer, inner] = [number.cut(Math.min(p, q)), number.cut(Math.max(p, q))];
          expect(inner[0]).toBeGreaterThanOrEqual(outer[0] - 1e-9);
          expect(inner[1]).toBeGreaterThanOrEqual(inner[0]);
          expect(outer[1]).toBeGreaterThanOrEqual(inner[1] - 1e-9);
        }
      },
    ),
  );
});

test("set operations obey De Morgan's law and are ordered by inclusion", () => {
  fc.assert(
    fc.property(trapezoid, trapezoid, between(0, 100), (x, y, t) => {
      expect(complement(union(x, y)).membership(t)).toBe(
        intersection(complement(x), complement(y)).membership(t),
      );
      expect(isSubset(intersection(x, y), x)).toBe(true);
      expect(isSubset(x, union(x, y))).toBe(true);
      expect(isSubset(union(x, y), algebraicSum(x, y))).toBe(true);
    }),
  );
});

test("height and inclusion see between the knots", () => {
  expectClose(height(intersection(triangular(0, 1, 3), triangular(1, 2, 3))), 2 / 3, 1e-10);
  expect(height(intersection(triangular(0, 1, 2), triangular(5, 6, 7)))).toBe(0);
  expect(isSubset(triangular(1, 2, 3), triangular(0, 2.1, 9))).toBe(false);
  expect(isSubset(complement(triangular(1, 2, 3)), trapezoidal(0, 0, 9, 9))).toBe(false);
});

test("the extension principle, for a sum and for a function with a turning point", () => {
  const sum = extend((x, y) => x + y, triangular(1, 2, 3), triangular(10, 20, 40));
  expect(sum.cut(0.5)).toEqual([16.5, 32.5]);
  expectClose(sum.membership(16.5), 0.5, 1e-12);
  const [lower, upper] = extend((x) => x * x, triangular(-1, 1, 2)).support;
  expectClose(lower, 0, 1e-12, 1);
  expect(upper).toBe(4);
});

test("the Rayleigh's fuzzy reliability is exp(−(t − ξ)²/2Kβ²)", () => {
  const hazard = 29 ** 2 / (2 * 400);
  const cut = (f) => f(rayleigh, params, 30, [0.4, 1.3]).cut(0.5);
  [0.7, 1.15].forEach((k, side) => {
    expectClose(cut(fuzzyReliability)[side], Math.exp(-hazard / k), 1e-14);
    expectClose(cut(fuzzyCdf)[1 - side], 1 - Math.exp(-hazard / k), 1e-14);
    expectClose(cut(fuzzyHazard)[1 - side], 29 / 400 / k, 1e-14);
  });
  expect(() => fuzzyReliability(rayleigh, params, 30, [1.2, 2])).toThrow(/KMIN/);
});
