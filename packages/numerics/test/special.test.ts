import { normalQuantile } from "@hazely/numerics";
import {
  gammaCumulativeHazard,
  gammaInverseCumulativeHazard,
  gammaLogCdf,
  gammaLogKernel,
  gammaQuantile,
  logFactorial,
  logGamma,
  normalInverseCumulativeHazard,
  normalLogCdf,
  studentQuantile,
} from "@hazely/numerics/special";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose, reference } from "../../../test/support/reference.js";

const mpmath = reference("special.json");
const powerOfTen = (min, max) =>
  fc.integer({ min: 1000 * min, max: 1000 * max }).map((n) => 10 ** (n / 1000));

/** A log near 0 is minus the other tail, e^(−h), which carries h times the rounding error of h. */
function expectLogTail(actual, expected) {
  const h = Math.max(1, -Math.log(-expected));
  expectClose(actual, expected, 2e-14 * Math.min(h, 750), Math.abs(expected) + 1e-308);
}

describe("ln Γ", () => {
  test.each(mpmath.logGamma)("at %d", (x, expected) => expectClose(logGamma(x), expected, 2e-15));

  test("at its zeros and ends", () => {
    expect([0, 1, 2, Infinity].map(logGamma).map(Math.abs)).toEqual([Infinity, 0, 0, Infinity]);
    expect([-1, Number.NaN].map(logGamma)).toEqual([Number.NaN, Number.NaN]);
  });

  test("ln x! has the slope −γ at 0", () => {
    expectClose(logFactorial(1e-200), -0.5772156649015329e-200, 1e-15);
  });
});

describe("the normal distribution", () => {
  test.each(mpmath.normalLogCdf)("at %d", (z, expected) => {
    expectLogTail(normalLogCdf(z), expected);
    expectClose(0 - normalInverseCumulativeHazard(-expected), z, 2e-15, Math.max(1, Math.abs(z)));
  });

  test("the quantile inverts the CDF everywhere", () => {
    for (let z = -37; z < 0; z += 0.013) {
      expectClose(normalQuantile(Math.exp(normalLogCdf(z))), z, 2e-15, Math.max(1, -z));
    }
    expectClose(normalQuantile(0.5 + 2 ** -40), Math.sqrt(2 * Math.PI) * 2 ** -40, 1e-15);
  });

  test("at its ends", () => {
    expect([0, 0.5, 1, 2].map(normalQuantile)).toEqual([-Infinity, 0, Infinity, Number.NaN]);
    expect([-Infinity, Infinity].map((z) => Math.exp(normalLogCdf(z)))).toEqual([0, 1]);
    expect([0, Infinity].map(normalInverseCumulativeHazard)).toEqual([-Infinity, Infinity]);
  });
});

describe("the gamma distribution", () => {
  test.each(mpmath.gammaLogs)("at %d with shape %d", (x, shape, kernel, lower, upper) => {
    expectClose(gammaLogKernel(x, shape), kernel, 1e-14, Math.max(1, Math.abs(kernel)));
    expectLogTail(gammaLogCdf(x, shape), lower);
    expectLogTail(-gammaCumulativeHazard(x, shape), upper);
    if (upper > -1e-300) return;
    const tolerance = 1e-14 * Math.max(1, -Math.log(x));
    expectClose(gammaInverseCumulativeHazard(-upper, shape), x, tolerance);
  });

  test("the inverse brackets its target for any shape", () => {
    const hazards = fc.oneof(powerOfTen(-300, 300), powerOfTen(-3, 3));
    const shapes = fc.oneof(powerOfTen(-300, 300), powerOfTen(-3, 8));
    const brackets = fc.property(hazards, shapes, (h, shape) => {
      const x = gammaInverseCumulativeHazard(h, shape);
      const margin = 1e-11 * x + 1e-300;
      return (
        gammaCumulativeHazard(x - margin, shape) <= h &&
        h <= gammaCumulativeHazard(x + margin, shape)
      );
    });
    fc.assert(brackets, { numRuns: 20_000 });
  });

  test("shape 1 is the exponential", () => {
    for (const p of [0, 1e-300, 0.025, 0.5, 1 - 1e-15, 1]) {
      expectClose(gammaQuantile(p, 1), -Math.log1p(-p), 1e-13);
    }
  });
});

describe("Student's t", () => {
  test.each(mpmath.studentQuantile)("at p = %d with %d degrees", (p, degrees, expected) => {
    expectClose(studentQuantile(p, degrees), expected, 1e-13);
  });

  test("at its ends, and in the normal limit", () => {
    expect([0, 1].map((p) => studentQuantile(p, 3))).toEqual([-Infinity, Infinity]);
    expect(Math.abs(studentQuantile(0.5, 3))).toBe(0);
    expect(studentQuantile(0.9, 0)).toBeNaN();
    expectClose(studentQuantile(0.975, Infinity), 1.959963984540054, 1e-15);
  });
});
