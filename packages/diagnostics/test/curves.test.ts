import { Random, SampleBuilder, sample, triangular } from "@hazely/core";
import { empiricalReliability, kaplanMeier, turnbull } from "@hazely/diagnostics";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dataSet, expectClose, reference } from "../../../test/support/reference.js";

const survfit = reference("diagnostics.json");
const codes = (curve) => curve.warnings.map((warning) => warning.code);

/** From rows of [lower, upper, count, entry]. */
function intervals(rows) {
  const builder = new SampleBuilder();
  for (const [lower, upper, count, entry] of rows) {
    builder.add(lower, lower, upper, upper, count, entry);
  }
  return builder.build();
}

function expectAll(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => {
    if (value === null) expect(actual[i]).toBeNaN();
    else expectClose(actual[i], value, tolerance);
  });
}

/** Whole times, so that ends, exact times and entry ages often coincide. */
const rowsOf = (widths, counts, late) =>
  fc.array(
    fc
      .tuple(fc.integer({ min: 1, max: 12 }), widths, counts, fc.nat(late ? 12 : 0), fc.boolean())
      .map(([t, width, count, entry, early]) => [t, t + width, count, early ? 0 : entry % (t + 1)]),
    { minLength: 1, maxLength: 40, size: "max" },
  );
const fewUnits = fc.integer({ min: 1, max: 5 });
const anyWidth = fc.constantFrom(0, 1, 2, 3, 5, 8, Infinity);

describe("Kaplan-Meier", () => {
  test.each(survfit.kaplanMeier)("matches R's survfit on $data", (expected) => {
    const curve = kaplanMeier(dataSet(expected.data));
    expect([...curve.to]).toEqual(expected.time);
    expect([...curve.atRisk]).toEqual(expected.atRisk);
    expect([...curve.failed]).toEqual(expected.failed);
    expectAll(curve.reliability, expected.reliability, 1e-13);
    expectAll(curve.standardError, expected.standardError, 1e-13);
  });

  test("takes counts as they are, and has binomial errors without censoring", () => {
    const curve = kaplanMeier(
      intervals([
        [1, 1, 1e12],
        [2, Infinity, 3e12],
      ]),
    );
    expect([...curve.reliability]).toEqual([0.75]);
    expectClose(curve.standardError[0], Math.sqrt((0.75 * 0.25) / 4e12), 1e-14);
  });

  test("is continuous from the right, and unknown beyond the data", () => {
    const { at } = kaplanMeier(sample([2, { running: 5 }]));
    expect([0, 1.9, 2, 5, 5.1, Number.NaN].map(at)).toEqual([
      1,
      1,
      0.5,
      0.5,
      Number.NaN,
      Number.NaN,
    ]);
    expect(kaplanMeier(sample([2])).at(9)).toBe(0);
  });

  test("refuses intervals, and what is no sample", () => {
    expect(() => kaplanMeier(dataSet("cracks.csv"))).toThrow(/use turnbull/);
    for (const curve of [kaplanMeier, turnbull, empiricalReliability]) {
      expect(() => curve([1, 2])).toThrow(/needs a sample/);
    }
  });
});

describe.each([kaplanMeier, turnbull])("either curve (%#)", (curveOf) => {
  test("stays at 1 if nothing has failed", () => {
    const curve = curveOf(dataSet("hard/no-failures.csv"));
    expect(curve.to).toHaveLength(0);
    expect(curve.at(curve.end)).toBe(1);
  });

  test("says what late entry hides", () => {
    const curve = curveOf(
      intervals([
        [3, 3, 1, 2],
        [9, 9, 1, 5],
      ]),
    );
    expect(curve).toMatchObject({ start: 2, end: 9 });
    expect(curve.at(3)).toBe(0);
    expect(codes(curve)).toEqual(["unobserved-ages", "early-zero", "conditional"]);
    expect(codes(curveOf(dataSet("late-entry.csv")))).toEqual([]);
  });

  test("has a unit at risk at its entry age only if it fails then", () => {
    const curve = curveOf(
      intervals([
        [2, 2, 1, 2],
        [5, 5, 1, 0],
        [5, 5, 7, 2],
      ]),
    );
    expectClose(curve.at(2), 0.5, 1e-12);
  });
});

describe("Turnbull", () => {
  test.each(survfit.turnbull)("matches R's survfit on $data", (expected) => {
    const curve = turnbull(dataSet(expected.data));
    expect([...curve.to]).toEqual(expected.time);
    expectAll(curve.reliability, expected.reliability, 1e-12);
  });

  test("is Kaplan-Meier where there are no intervals", () => {
    const agrees = fc.property(rowsOf(fc.constantFrom(0, Infinity), fewUnits, true), (rows) => {
      const [first, second] = [turnbull, kaplanMeier].map((curveOf) => curveOf(intervals(rows)));
      for (let t = 0; t <= first.end; t += 0.5) expectClose(first.at(t), second.at(t), 1e-9);
    });
    fc.assert(agrees);
  });

  test("pools single inspections whose failed share falls with age", () => {
    // 3 of 4 had failed by time 1, 1 of 4 by time 2, and 4 of 5 by time 3.
    const failed = [
      [0, 1, 3],
      [0, 2, 1],
      [0, 3, 4],
    ];
    const running = [
      [1, Infinity, 1],
      [2, Infinity, 3],
      [3, Infinity, 1],
    ];
    const curve = turnbull(intervals([...failed, ...running]));
    expect([[...curve.from], [...curve.to]]).toEqual([
      [0, 2],
      [1, 3],
    ]);
    expectAll(curve.reliability, [0.5, 0.2], 1e-9);
    expectClose(curve.at(2.5), 0.35, 1e-9);
  });

  /** The gain in log-likelihood from moving a little weight to `t`. At the maximum, none is positive. */
  function gain(rows, curve, t) {
    let total = 0;
    for (const [lower, upper, count, entry] of rows) {
      const exact = lower === upper;
      const chance =
        curve.at(exact ? lower - 1e-12 : lower) - (upper < Infinity ? curve.at(upper) : 0);
      if (exact ? t === lower : t > lower && t <= upper) total += count / chance;
      if (t > entry) total -= count / curve.at(entry);
    }
    return total;
  }

  test("no shift of weight raises the likelihood, with or without late entry", () => {
    const isMaximum = fc.property(rowsOf(anyWidth, fewUnits, true), (drawn) => {
      // One unit that outlives the rest keeps the curve above 0 at every entry age.
      const rows = [...drawn.filter(([t, , , entry]) => entry < t), [30, Infinity, 1, 0]];
      const curve = turnbull(intervals(rows));
      expect(codes(curve)).toEqual([]);
      for (let t = 0.5; t < 31; t += 0.5) expect(gain(rows, curve, t)).toBeLessThan(1e-6);
    });
    fc.assert(isMaximum, { numRuns: 300 });
  });

  test("converges with counts from one to a million", () => {
    const counts = fc.constantFrom(1, 1, 2, 5, 300, 20_000, 1e6);
    const converges = fc.property(rowsOf(anyWidth, counts, true), (rows) => {
      expect(codes(turnbull(intervals(rows)))).not.toContain("not-converged");
    });
    fc.assert(converges, { numRuns: 500 });
  });

  test("takes a fuzzy time as its cut at one half, and says so", () => {
    const curve = empiricalReliability(sample([triangular(2, 4, 10), 20]));
    expect([curve.method, ...curve.from, ...curve.to]).toEqual(["turnbull", 3, 20, 7, 20]);
    expect(codes(curve)).toEqual(["fuzzy-as-interval"]);
    expect(empiricalReliability(dataSet("fans.csv")).method).toBe("kaplan-meier");
  });

  test("recovers the truth from 100,000 distinct intervals with late entry", () => {
    const random = new Random(1);
    const rows = Array.from({ length: 100_000 }, (_, i) => {
      const entry = i % 2 ? random.uniform() : 0;
      const life = random.exponential();
      const phase = 0.3 * random.uniform();
      const upper = phase + 0.3 * Math.ceil((life - phase) / 0.3);
      return [entry + Math.max(0, upper - 0.3), entry + upper, 1, entry];
    });
    const curve = turnbull(intervals(rows));
    expect(codes(curve)).toEqual([]);
    // The error at a point is about (f · width / n)^(1/3) / 2, which is under 0.007.
    for (const t of [0.2, 0.5, 1, 2]) expectClose(curve.at(t), Math.exp(-t), 4 * 0.007, 1);
  });
});
