import type { Random } from "@hazely/numerics";
import * as v from "valibot";
import { InputError } from "../errors.js";
import { addTriangles } from "./columns.js";
import { described, increasing } from "./options.js";
import { defineScheme } from "./scheme.js";

const spreads = (peak: string) => ({
  left: described(
    v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
    `The spread below, as a share of ${peak}`,
  ),
  right: described(
    v.pipe(v.number(), v.finite(), v.minValue(0)),
    `The spread above, as a share of ${peak}`,
  ),
});

export const fuzzify = /* @__PURE__ */ defineScheme({
  name: "fuzzify",
  description: "Each lifetime t as the triangle ((1 − left)t, t, (1 + right)t)",
  options: /* @__PURE__ */ spreads("t"),
  prepare:
    (_, { left, right }) =>
    (lifetimes, into) =>
      addTriangles(into, lifetimes, 1 - left, 1 + right),
});

/** A draw with density ∝ μ(u)/u, μ being the triangle (1 − left, 1, 1 + right). */
function recallRatio(left: number, right: number, random: Random): number {
  for (;;) {
    const gap = (left + right) * random.uniform() - left;
    const membership = gap === 0 ? 1 : 1 - (gap < 0 ? -gap / left : gap / right);
    // μ(u)/u is at most 1, so it serves as the chance to accept.
    if (random.uniform() * (1 + gap) < membership) return 1 + gap;
  }
}

export const recall = /* @__PURE__ */ defineScheme({
  name: "recall",
  description:
    "A triangle about a recalled time m, chosen in proportion to the lifetime's membership in it",
  options: /* @__PURE__ */ spreads("m"),
  prepare(n, { left, right }) {
    const recalled = new Float64Array(n);
    return (lifetimes, into, random) => {
      for (let i = 0; i < n; i++) recalled[i] = lifetimes[i] / recallRatio(left, right, random);
      addTriangles(into, recalled.sort(), 1 - left, 1 + right);
    };
  },
});

export const partition = /* @__PURE__ */ defineScheme({
  name: "partition",
  description:
    "One of a row of overlapping triangles, chosen with its membership as the probability",
  options: { knots: described(increasing(2), "The triangles' peaks, starting at 0") },
  prepare(_, { knots }) {
    if (knots[0] !== 0) throw new InputError(`the first knot must be 0, not ${knots[0]}`);
    const last = knots.length - 1;
    const counts = new Float64Array(knots.length);
    return (lifetimes, into, random) => {
      counts.fill(0);
      let i = 0;
      for (const t of lifetimes) {
        while (i < last && t >= knots[i + 1]) i++;
        const rounded = i < last && random.uniform() * (knots[i + 1] - knots[i]) < t - knots[i];
        counts[rounded ? i + 1 : i]++;
      }
      counts.forEach((count, k) => {
        const [top, end] = k < last ? [knots[k], knots[k + 1]] : [Infinity, Infinity];
        if (count > 0) into.add(knots[Math.max(k - 1, 0)], knots[k], top, end, count);
      });
    };
  },
});
