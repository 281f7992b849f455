import { expect } from "vitest";

/**
 * The same JSON, but for rounding. Chromium's Math functions may differ from Node's in the last bit,
 * and an iterative estimate can carry that as far as its own accuracy, a part in a million.
 */
export function expectSame(actual, expected, path = "") {
  if (typeof expected === "number") {
    expect(actual, path).toBeTypeOf("number");
    expect(Math.abs(actual - expected), path).toBeLessThanOrEqual(1e-6 * Math.abs(expected));
  } else if (typeof expected === "object" && expected !== null) {
    expect(Object.keys(actual), path).toEqual(Object.keys(expected));
    for (const key of Object.keys(expected))
      expectSame(actual[key], expected[key], `${path}.${key}`);
  } else expect(actual, path).toBe(expected);
}
