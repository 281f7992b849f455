import { centroid } from "@hazely/centroid";
import { defuzzify, SampleBuilder, sample, trapezoidal, triangular } from "@hazely/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";
import { addFailures, addTriangles } from "../src/scheme/columns.js";

const corners = (lives) =>
  [...lives.rows()].map(({ a, b, c, d, count, entry }) => [a, b, c, d, count, entry]);

test("every kind of observation is a trapezoid", () => {
  const lives = sample([
    { between: [40, 50] },
    { running: 60, count: 3 },
    triangular(30, 33, 38),
    { failed: 20, entry: 5 },
    { failed: trapezoidal(70, 80, Infinity, Infinity), count: 2 },
    17.9,
  ]);
  expect(corners(lives)).toEqual([
    [17.9, 17.9, 17.9, 17.9, 1, 0],
    [20, 20, 20, 20, 1, 5],
    [60, 60, Infinity, Infinity, 3, 0],
    [30, 33, 33, 38, 1, 0],
    [40, 40, 50, 50, 1, 0],
    [70, 80, Infinity, Infinity, 2, 0],
  ]);
  expect(lives).toMatchObject({ units: 9, fuzzyUnits: 3, complete: false });
});

const small = fc.integer({ min: 1, max: 6 });
const row = fc
  .tuple(
    fc.oneof(
      small.map((t) => ({ failed: t })),
      small.map((t) => ({ running: t })),
      small.map((t) => ({ between: [1, t] })),
      small.map((t) => ({ failed: triangular(1, t, 7) })),
    ),
    small,
    fc.constantFrom(0, 0, 0.5),
  )
  .map(([what, count, entry]) => ({ ...what, count, entry }));

test("row order does not matter, and a count equals repeated rows", () => {
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 40 }), (rows) => {
      const repeated = rows.flatMap((each) => Array(each.count).fill({ ...each, count: 1 }));
      expect(corners(sample(repeated.reverse()))).toEqual(corners(sample(rows)));
    }),
  );
});

test("a builder that is cleared forgets everything", () => {
  const builder = new SampleBuilder();
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 40 }), (rows) => {
      builder.clear();
      const expected = corners(sample(rows));
      for (const each of expected.toReversed()) builder.add(...each);
      expect(corners(builder.build())).toEqual(expected);
    }),
  );
});

test("long columns are sorted as a comparison sort would", () => {
  const time = fc.oneof(
    fc.double({ min: 1e-300, max: 1e300, noNaN: true }),
    small,
    fc.double({ min: 1, max: 1.001, noNaN: true }),
  );
  fc.assert(
    fc.property(fc.array(time, { minLength: 3000, maxLength: 4000 }), (times) => {
      expect([...sample(times).failures.time]).toEqual([...new Set(times)].sort((a, b) => a - b));
    }),
    { numRuns: 5 },
  );
});

test("moments and quantiles respect counts", () => {
  const lives = sample([1e9 + 1, { failed: 1e9 + 2, count: 2 }, 1e9 + 7]);
  expect(lives.moments.mean).toBe(1e9 + 3);
  expectClose(lives.moments.variance, 22 / 3, 1e-14);
  expectClose(lives.moments.l2, (1 + 1 + 6 + 0 + 5 + 5) / 12, 1e-14);
  expect([0, 0.25, 0.5, 0.75, 1].map((p) => lives.quantile(p) - 1e9)).toEqual([1, 1.5, 2, 4.5, 7]);
});

test("a count is never expanded", () => {
  expect(sample([{ failed: 3, count: 1e15 }]).failures.time).toHaveLength(1);
});

test("defuzzifying makes bounded rows exact, and open-ended ones running", () => {
  const lives = sample([
    triangular(1, 2, 6),
    { between: [4, 6] },
    trapezoidal(6, 8, Infinity, Infinity),
    { running: 9 },
  ]);
  expect(corners(defuzzify(lives, centroid)).map(([a, , , d]) => [a, d])).toEqual([
    [3, 3],
    [5, 5],
    [7, Infinity],
    [9, Infinity],
  ]);
});

test.each([
  [[], /at least one/],
  [[3, -1], /observation 2: the time -1 is negative/],
  [[0], /failure at time 0.*<1/],
  [[Number.NaN], /not a number/],
  [["12"], /not a number/],
  [[null], /not a number/],
  [[Infinity], /infinite/],
  [[{ between: [5, 4] }], /5, 4 are not in increasing order/],
  [[{ failed: 5, count: 1.5 }], /count 1.5/],
  [[{ failed: 5, entry: 6 }], /entry age 6 is after/],
  [[{ failed: 5, entry: "1" }], /entry age/],
  [[{ runing: 5 }], /Did you mean "running"/],
  [[{ failed: 5, running: 5 }], /exactly one/],
  [[{ ...triangular(1, 2, 3), cout: 2 }], /Did you mean "count"/],
])("%j is refused", (observations, message) => {
  expect(() => sample(observations)).toThrow(message);
});

test("a unit may be running at time 0", () => {
  expect(sample([{ running: 0 }]).running.units).toBe(1);
});

test("blurring a column is adding each triangle, and defuzzifying keeps each row's count", () => {
  const times = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 40 });
  const factors = fc.tuple(fc.constantFrom(0, 0.9, 1), fc.constantFrom(1, 1.2));
  fc.assert(
    fc.property(times, factors, (list, [low, high]) => {
      const builder = new SampleBuilder();
      addTriangles(builder, Float64Array.from(list), low, high);
      const triangles = list.map((t) => triangular(low * t, t, high * t));
      expect(corners(builder.build())).toEqual(corners(sample(triangles)));
      expect(corners(defuzzify(builder.build(), centroid))).toEqual(
        corners(sample(triangles.map(centroid.value))),
      );
    }),
  );
  expect(() => addTriangles(new SampleBuilder(), Float64Array.of(1, -1), 0.9, 1.1)).toThrow(
    /negative/,
  );
});

test("defuzzified times are sorted again where the sets' order was another", () => {
  const lives = sample([triangular(1, 9, 11), triangular(2, 3, 4)]);
  expect([...defuzzify(lives, centroid).failures.time]).toEqual([3, 7]);
});

test("a column of failures is the same as its rows one by one", () => {
  const holds = (list, rows) => {
    const [quick, plain] = [new SampleBuilder(), new SampleBuilder()];
    addFailures(quick, Float64Array.from(list), Math.min(rows, list.length));
    for (const t of list.slice(0, rows)) plain.failed(t);
    expect([...quick.build().rows()]).toEqual([...plain.build().rows()]);
  };
  const times = fc.array(fc.integer({ min: 1, max: 60 }), { maxLength: 40, size: "max" });
  fc.assert(fc.property(times, fc.nat(40), holds));
  expect(() => addFailures(new SampleBuilder(), Float64Array.of(1, NaN, 2), 3)).toThrow(
    /not a number/,
  );
});
