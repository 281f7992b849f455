import { centroid } from "@hazely/centroid";
import { trapezoidal, triangular } from "@hazely/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

test("it is the mean of the two sides' and the top's centres, weighted by area", () => {
  const gap = fc.integer({ min: 0, max: 100 });
  fc.assert(
    fc.property(gap, gap, gap, gap, (a, rise, top, fall) => {
      fc.pre(rise + top + fall > 0);
      const [b, c] = [a + rise, a + rise + top];
      const moment =
        (rise / 2) * (b - rise / 3) + top * (b + top / 2) + (fall / 2) * (c + fall / 3);
      expectClose(
        centroid.value(trapezoidal(a, b, c, c + fall)),
        moment / (rise / 2 + top + fall / 2),
        1e-14,
      );
    }),
  );
});

test("it keeps its digits for a narrow set, and does not overflow for a vast one", () => {
  expect(centroid.value(triangular(1e12, 1e12 + 1, 1e12 + 5))).toBe(1e12 + 2);
  expectClose(centroid.value(triangular(1e300, 2e300, 6e300)), 3e300, 1e-15);
  expectClose(centroid.value(trapezoidal(1e300, 2e300, 4e300, 5e300)), 3e300, 1e-15);
});
