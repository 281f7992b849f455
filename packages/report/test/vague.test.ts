import { expect, test, vi } from "vitest";
import { drawnReliability } from "../src/fit/vague.js";

// After one failure the rate's posterior is exponential, and the mean of S^(1/k) is 1/(1 + t/k).
const widePosterior = () => ({ posterior: {}, reliability: vi.fn((t, k) => 1 / (1 + t / k)) });
const factors = Array.from({ length: 60 }, (_, i) => (i + 1) / 20);

test("a posterior's fuzzy reliability is drawn to within 0.001", () => {
  const fit = widePosterior();
  for (const t of [0, 0.01, 0.3, 1, 2, 5, 100, Infinity]) {
    for (const k of factors) {
      expect(Math.abs(drawnReliability(fit, t, k) - 1 / (1 + t / k))).toBeLessThan(0.001);
    }
  }
});

test("moving the vagueness asks the posterior once for each power of √2 that it passes", () => {
  const fit = widePosterior();
  for (const k of factors) drawnReliability(fit, 1, k);
  // From 2^−4.5 to 2^2.
  expect(fit.reliability.mock.calls.length).toBeLessThanOrEqual(14);
});
