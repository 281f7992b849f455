import type { Combinator } from "@hazely/core";
import { defineGenerator } from "@hazely/core/plugin";

/** F = G^power. */
export const exponentiated: Combinator<"power"> = /* @__PURE__ */ defineGenerator({
  name: "exponentiated",
  description: "The CDF raised to a power: G^power",
  parameters: { power: { lower: 0 } },
  start: () => ({ power: 1 }),
  cdf: (g, { power }) => g.pow(power),
  logSlope: (g, { power }) => Math.log(power) + g.logPower(power - 1),
  invert: (f, { power }) => f.pow(1 / power),
});
