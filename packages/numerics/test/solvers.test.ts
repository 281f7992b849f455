import {
  cholesky,
  invert,
  log1mexp,
  maximise,
  meanValue,
  normalQuantile,
  Sum,
  solveIncreasing,
  supremum,
} from "@hazely/numerics";
import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

test("log1mexp keeps both tails", () => {
  expectClose(log1mexp(1e-300), -300 * Math.LN10, 1e-15);
  expectClose(log1mexp(100), -Math.exp(-100), 1e-15);
});

test("a compensated sum loses nothing to many small terms, and keeps an infinity", () => {
  const sum = new Sum();
  sum.add(1);
  for (let i = 0; i < 1e5; i++) sum.add(1e-17);
  expectClose(sum.value, 1 + 1e-12, 2e-16);
  sum.add(-Infinity);
  sum.add(1);
  expect(sum.value).toBe(-Infinity);
});

test("the normal quantile agrees with R's qnorm", () => {
  expectClose(normalQuantile(0.975), 1.959963984540054, 1e-15);
});

test("small matrices", () => {
  const matrix = [
    [2, -1, 0],
    [-1, 2, -1],
    [0, -1, 2],
  ];
  invert(matrix)
    .flat()
    .forEach((entry, i) => {
      expectClose(entry, [3, 2, 1, 2, 4, 2, 1, 2, 3][i] / 4, 1e-14);
    });
  expect(
    cholesky([
      [4, 2],
      [2, 10],
    ]),
  ).toEqual([
    [2, 0],
    [1, 3],
  ]);
  expect(
    invert([
      [1, 2],
      [2, 1],
    ]),
  ).toBeUndefined();
  expect(
    cholesky([
      [1, 2],
      [2, 1],
    ]),
  ).toBeUndefined();
});

test("a root is found through infinite values, or reported as out of reach", () => {
  expectClose(
    solveIncreasing((x) => Math.log(Math.max(x, 0)) - 5, -3),
    Math.exp(5),
    1e-14,
  );
  expect(solveIncreasing((x) => -1 - Math.exp(-x), 0)).toBe(Infinity);
});

test("quadrature copes with a singular slope and a boundary layer", () => {
  expectClose(
    meanValue((x) => x ** 0.3, 0, 1),
    1 / 1.3,
    1e-10,
  );
  expectClose(
    meanValue((x) => Math.exp(-1e6 * x), 0, 1),
    1e-6,
    1e-10,
  );
});

test("the supremum may lie between grid points or at an end", () => {
  expectClose(supremum(Math.sin, 0, 3), 1, 1e-12);
  expect(supremum((x) => x, 0, 3)).toBe(3);
});

describe("maximise", () => {
  test("follows Rosenbrock's curved ridge, and inverts its Hessian", () => {
    const { x, covariance } = maximise(
      ([a, b]) => -((1 - a) ** 2) - 100 * (b - a * a) ** 2,
      [-1.2, 1],
    );
    for (const each of x) expectClose(each, 1, 1e-7);
    covariance.flat().forEach((entry, i) => {
      expectClose(entry, [0.5, 1, 1, 2.005][i], 1e-4);
    });
  });

  test("resolves a ridge a million times longer than it is wide", () => {
    const { x } = maximise(([a, b]) => -1e12 * (a - b) ** 2 - Math.cosh(a - 3), [0, 0]);
    for (const each of x) expectClose(each, 3, 1e-6);
  });

  test("finds a peak with a kink", () => {
    const found = maximise(([a]) => -Math.abs(a - 2) - (a > 2 ? a - 2 : 0), [0]);
    expect(found.ending).toBe("peak");
    expectClose(found.x[0], 2, 1e-5);
  });

  test("never takes a plateau or an edge for a peak", () => {
    expect(maximise(([a, b]) => -Math.exp(-a) - b * b, [0, 1]).ending).toBe("plateau");
    expect(maximise(([a, b]) => (a < 700 ? a - b * b : Number.NaN), [0, 1]).ending).toBe("edge");
  });
});

test("a root search strides on once it has passed a hole in the function", () => {
  let calls = 0;
  const f = (x) => (++calls > 1 && calls < 12 ? Number.NaN : x - 1000);
  expect(solveIncreasing(f, 0)).toBeCloseTo(1000, 9);
  expect(calls).toBeLessThan(100);
});
