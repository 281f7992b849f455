import type { Corners } from "@hazely/core";
import { type DefuzzifierFactory, defineDefuzzifier } from "@hazely/core/plugin";
import * as v from "valibot";

type WithoutOptions = DefuzzifierFactory<Record<never, never>>;

/** A weighted mean of the corners, with the rest of the weight on `a`. Rounding cannot leave [a, d]. */
function blend({ a, b, c, d }: Corners, onB: number, onC: number, onD: number): number {
  return Math.min(d, a + (onB * (b - a) + onC * (c - a) + onD * (d - a)));
}

const options = {
  optimism: v.optional(
    v.pipe(
      v.number(),
      v.check((weight) => weight >= 0 && weight <= 1, "must be from 0 to 1"),
      v.description("The weight on the upper end of each α-cut, from 0 to 1"),
    ),
    0.5,
  ),
};

/** The mean over α of a point in each α-cut: its middle, unless `optimism` moves it. */
export const yager: DefuzzifierFactory<typeof options> = /* @__PURE__ */ defineDefuzzifier({
  name: "yager",
  description: "The mean of the α-cuts' middles: (l + 2m + u)/4 for a triangle",
  staysInSupport: true,
  options,
  value: (corners, { optimism }) => blend(corners, (1 - optimism) / 2, optimism / 2, optimism / 2),
});

/** The mean of the α-cuts' middles, each weighted by its α. */
export const gradedMean: WithoutOptions = /* @__PURE__ */ defineDefuzzifier({
  name: "graded-mean",
  description: "The α-cuts' middles weighted by α: (l + 4m + u)/6 for a triangle",
  staysInSupport: true,
  value: (corners) => blend(corners, 1 / 3, 1 / 3, 1 / 6),
});

/** The middle of the core plus a quarter of the support's width. It may exceed the support. */
export const abdullah: WithoutOptions = /* @__PURE__ */ defineDefuzzifier({
  name: "abdullah",
  description: "Abdullah's ranking, m + (u − l)/4, which always lies above the mode",
  staysInSupport: false,
  value: ({ a, b, c, d }) => b + (c - b) / 2 + (d - a) / 4,
});
