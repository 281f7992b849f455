import fc from "fast-check";
import { expect, test } from "vitest";
import {
  decimals,
  distinct,
  grouped,
  measured,
  probability,
  short,
  significant,
} from "../src/numbers.js";

test.each([
  [5.308781, "5.30878"],
  [0.00769118123, "0.00769118"],
  [9.9999996, "10.0000"],
  [1234567.8, "1234570"],
  [-2.5e-9, "-2.50000e-9"],
  [1e300, "1.00000e300"],
  [-0, "0"],
  [Infinity, "infinite"],
  [Number.NaN, "n/a"],
])("%d to six digits is %s", (value, text) => expect(significant(value)).toBe(text));

test.each([
  [0.00968, 0.00031, "0.0097(3)"],
  [0.5, 0.096, "0.5(1)"],
  [-0.0004, 0.003, "0.000(3)"],
  [1234, 48, "1230(50)"],
  [123456, 4800, "1.23(5)e5"],
  [-1.268e-9, 9e-11, "-1.27(9)e-9"],
  [0.25, 0, "0.25"],
  [0.123456, null, "0.12"],
])("%d with an error of %d is %s", (value, error, text) =>
  expect(measured(value, error)).toBe(text),
);

test("a measure is never finer than its error, nor off by more than the error", () => {
  const magnitude = fc.double({ min: -200, max: 200, noNaN: true });
  const ratio = fc.double({ min: -1e6, max: 1e6, noNaN: true });
  fc.assert(
    fc.property(magnitude, ratio, (power, multiple) => {
      const error = 10 ** power;
      const [, digits, places = "", spread, exponent = 0] =
        /^(-?\d+(?:\.(\d+))?)\((\d0*)\)(?:e(-?\d+))?$/.exec(measured(multiple * error, error));
      const grain = 10 ** (Number(exponent) - places.length + spread.length - 1);
      expect(grain).toBeGreaterThan(error / 10);
      expect(Math.abs(Number(`${digits}e${exponent}`) - multiple * error)).toBeLessThan(error);
      expect(Math.abs(Number(spread[0]) * grain - error)).toBeLessThanOrEqual(0.51 * grain);
    }),
  );
});

test("a reliability short of 1 never reads as 1", () => {
  expect(probability(0.99999987654)).toBe("0.999999877");
  expect(probability(1 - 2 ** -53)).toBe("0.9999999999999999");
  expect(probability(0.9995)).toBe("0.999500");
  expect(probability(1)).toBe("1");
});

test("given numbers stay as they were given, and apart", () => {
  expect([100, 0.1, 1e300, 1e-5, 120.5].map((value) => short(value))).toEqual([
    "100",
    "0.1",
    "1e300",
    "1e-5",
    "120.5",
  ]);
  expect(distinct([1, 1.0000001])).toEqual(["1", "1.0000001"]);
  expect(grouped(1234567)).toBe("1,234,567");
  expect(decimals(-1e-9, 2)).toBe("0.00");
});
