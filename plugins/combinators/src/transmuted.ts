import type { Combinator } from "@hazely/core";
import { defineGenerator, Share } from "@hazely/core/plugin";

/** F = (1 + skew)G − skew · G². */
export const transmuted: Combinator<"skew"> = /* @__PURE__ */ defineGenerator({
  name: "transmuted",
  description: "The quadratic rank transmutation: (1 + skew)G − skew · G²",
  parameters: { skew: { lower: -1, upper: 1, closed: "both" } },
  start: () => ({ skew: 0 }),
  starts: [{ skew: -0.8 }, { skew: 0.8 }],
  cdf: (g, { skew }) =>
    Share.of(g.log + g.logBlend(1, 1 + skew), g.logRest + g.logBlend(1 - skew, 1)),
  logSlope: (g, { skew }) => g.logBlend(1 - skew, 1 + skew),
});
