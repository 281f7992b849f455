import type { Combinator } from "@hazely/core";
import { defineGenerator, Share } from "@hazely/core/plugin";

/** F = fraction · G. The other units never fail. */
export const limited: Combinator<"fraction"> = /* @__PURE__ */ defineGenerator({
  name: "limited",
  description: "Only a fraction of the units can fail: fraction · G",
  parameters: { fraction: { lower: 0, upper: 1, closed: "upper" } },
  start: ({ failed }) => ({ fraction: Math.min(1.2 * failed || 0.5, (1 + failed) / 2, 1 - 1e-6) }),
  cdf: (g, { fraction }) => Share.of(Math.log(fraction) + g.log, g.logBlend(1 - fraction, 1)),
  logSlope: (_, { fraction }) => Math.log(fraction),
  invert: (f, { fraction }) =>
    fraction === 1 ? f : Share.of(Math.min(f.log - Math.log(fraction), 0)),
});
