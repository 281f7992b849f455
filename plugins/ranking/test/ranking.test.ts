import { extend, trapezoidal, triangular } from "@hazely/core";
import { abdullah, byRank, gradedMean, malekiRank, yager } from "@hazely/ranking";
import { expect, test } from "vitest";

test.each([
  ["yager", yager, (1 + 4 + 9) / 4, (1 + 2 + 4 + 11) / 4],
  ["a pessimist's yager", yager({ optimism: 0 }), 1.5, 1.5],
  ["an optimist's yager", yager({ optimism: 0.8 }), 0.3 + 0.8 * 5.5, 0.3 + 0.8 * 7.5],
  ["graded-mean", gradedMean, (1 + 8 + 9) / 6, (1 + 4 + 8 + 11) / 6],
  ["abdullah", abdullah, 2 + 8 / 4, 3 + 10 / 4],
])("%s of a triangle, a trapezoid and a crisp number", (_, ranking, triangle, trapezoid) => {
  expect(ranking.value(triangular(1, 2, 9))).toBeCloseTo(triangle, 12);
  expect(ranking.value(trapezoidal(1, 2, 4, 11))).toBeCloseTo(trapezoid, 12);
  expect(ranking.value(triangular(0.1, 0.1, 0.1))).toBe(0.1);
});

test("abdullah can leave the support, and says so", () => {
  expect(abdullah.value(triangular(1, 9, 9))).toBe(11);
  expect(abdullah.staysInSupport).toBe(false);
});

test("optimism outside [0, 1] is refused", () => {
  expect(() => yager({ optimism: 1.5 })).toThrow("from 0 to 1");
});

test("Maleki's rank integrates the α-cuts of any fuzzy number", () => {
  expect(malekiRank(trapezoidal(1, 2, 4, 11))).toBe(9);
  // ∫ (1 + α)² + (3 − α)² dα = 7/3 + 19/3.
  expect(malekiRank(extend((x) => x * x, triangular(1, 2, 3)))).toBeCloseTo(26 / 3, 9);
  expect(malekiRank(extend((x) => x ** 3, triangular(-1, 0, 1)))).toBeCloseTo(0, 9);
});

test("rankings can disagree about an order", () => {
  const [wide, narrow] = [triangular(0, 5, 10), triangular(5, 6, 7)];
  expect([narrow, wide].sort(byRank())).toEqual([wide, narrow]);
  expect([wide, narrow].sort(byRank(abdullah))).toEqual([narrow, wide]);
  expect(byRank()(wide, triangular(4, 5, 6))).toBe(0);
});

test("what has no rank is refused", () => {
  const [open, about] = [trapezoidal(1, 2, Infinity, Infinity), triangular(1, 2, 3)];
  expect(() => byRank()(open, about)).toThrow("bounded");
  expect(() => byRank(yager)(about, open)).toThrow("bounded");
  expect(() => byRank(yager)(extend(Math.exp, about), about)).toThrow("only triangles");
});
