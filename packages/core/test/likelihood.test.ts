import { logLikelihood, Random, sample, trapezoidal, triangular } from "@hazely/core";
import { gie } from "@hazely/gie";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

const logProbability = (row, family, params) => logLikelihood(sample([row]), family, params);
const power = (from, to) => fc.double({ min: from, max: to, noNaN: true }).map((x) => 10 ** x);

test("an exponential triangle has its closed form, however narrow or far out", () => {
  // A symmetric triangle is two boxes convolved, so its probability is e^(−a)(1 − e^(−w))²/w.
  fc.assert(
    fc.property(fc.integer({ min: -30, max: 12 }), fc.integer({ min: -40, max: 20 }), (i, j) => {
      const [a, w] = [2 ** i, 2 ** (i + j)];
      const expected = -a + 2 * Math.log(-Math.expm1(-w)) - Math.log(w);
      const row = triangular(a, a + w, a + 2 * w);
      expectClose(logProbability(row, exponential, { rate: 1 }), expected, 1e-9, 1);
    }),
    { numRuns: 1000 },
  );
});

test("a side that starts at a singular origin", () => {
  // For H = √t, ∫ S over [0, x] is 2 − 2(1 + √x)e^(−√x).
  fc.assert(
    fc.property(power(-1, 4), (x) => {
      const meanSurvival = (2 - 2 * (1 + Math.sqrt(x)) * Math.exp(-Math.sqrt(x))) / x;
      const at = (row) => Math.exp(logProbability(row, weibull, { shape: 0.5, scale: 1 }));
      expectClose(at(trapezoidal(0, 0, 0, x)), 1 - meanSurvival, 1e-9);
      expectClose(at(trapezoidal(0, x, Infinity, Infinity)), meanSurvival, 1e-9);
    }),
  );
});

test("a side that straddles the start of the support", () => {
  // With a vast scale the density is t − 5 up to a constant: ∫ (t − 5)(8 − t)/6 over [5, 8] is 3/4.
  const params = { location: 5, scale: 1e8 };
  expectClose(logProbability(triangular(1, 2, 8), rayleigh, params), Math.log(0.75e-16), 1e-12);
  expect(logProbability(triangular(1, 2, 5), rayleigh, params)).toBe(-Infinity);
});

test("probabilities far below the smallest double", () => {
  // F = e^(−1/t) for shape 1, and F = t^100 to rounding.
  expectClose(
    logProbability({ between: [1 / 2001, 1 / 2000] }, gie, { shape: 1, rate: 1 }),
    -2000 + Math.log(1 - 1 / Math.E),
    1e-12,
  );
  expectClose(
    logProbability(trapezoidal(0, 0, 0, 1e-9), weibull, { shape: 100, scale: 1 }),
    100 * Math.log(1e-9) - Math.log(101),
    1e-12,
  );
});

test("the sets of a fuzzy partition have probabilities that add up to 1", () => {
  const sets = [
    trapezoidal(0, 0, 0, 60),
    triangular(0, 60, 120),
    triangular(60, 120, 300),
    trapezoidal(120, 300, Infinity, Infinity),
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(weibull, gie),
      power(-1, 2),
      power(-1, 4),
      (family, shape, scale) => {
        const params = { shape, scale, rate: 1 / scale };
        const total = sets.reduce(
          (sum, set) => sum + Math.exp(logProbability(set, family, params)),
          0,
        );
        expectClose(total, 1, 1e-10);
      },
    ),
  );
});

test("late entry divides by the reliability at entry, unless that is age 0", () => {
  expectClose(
    logProbability({ failed: 7, entry: 4 }, exponential, { rate: 2 }),
    Math.log(2) - 6,
    1e-15,
  );
  const params = { location: -1, scale: 1 };
  const mixed = sample([{ running: 1 }, { running: 2, entry: 1 }]);
  expect(logLikelihood(mixed, rayleigh, params)).toBe(-2 - 4.5 + 2);
});

test("many fuzzy rows together have the sum of their likelihoods apart", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(weibull, gie, rayleigh),
      power(-0.5, 1.5),
      power(-6, -0.3),
      power(-0.3, 0.3),
      fc.nat(),
      (family, shape, width, misfit, seed) => {
        const random = new Random(seed);
        const truth = { shape, scale: 7, rate: 0.1, location: 2 };
        const rows = Array.from({ length: 1500 }, (_, i) => {
          const t = family.draw(random, truth);
          const [a, b, c, d] = [-1, -random.uniform(), random.uniform(), 1].map(
            (x) => t * (1 + x * width),
          );
          const kinds = [
            [a, t, t, d],
            [a, b, c, d],
            [a, a, d, d],
            [b, b, b, d],
            [a, b, Infinity, Infinity],
          ];
          return { failed: trapezoidal(...kinds[i % 5]), count: 1 + (i % 3) };
        });
        const params = { ...truth, shape: shape * misfit, scale: 7 * misfit };
        const apart = rows.reduce((sum, row) => sum + logProbability(row, family, params), 0);
        expectClose(logLikelihood(sample(rows), family, params), apart, 1e-11);
      },
    ),
    { numRuns: 40 },
  );
});
