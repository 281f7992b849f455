import type { Combinator } from "@hazely/core";
import { defineGenerator, Share } from "@hazely/core/plugin";
import { log1mexp } from "@hazely/numerics";

/** ln((e^x − 1)/x), which is 0 at 0. */
function logGrowth(x: number): number {
  const size = Math.abs(x);
  return size < 1e-8 ? x / 2 : Math.max(x, 0) + log1mexp(size) - Math.log(size);
}

/** ln((e^(rate · g) − 1)/(e^rate − 1)). */
function logRise(g: Share, rate: number): number {
  return g.log + logGrowth(rate * g.value) - logGrowth(rate);
}

/** F = (alpha^G − 1)/(alpha − 1), which is G itself at an alpha of 1. */
export const alphaPower: Combinator<"alpha"> = /* @__PURE__ */ defineGenerator({
  name: "alpha-power",
  description: "The alpha power transformation: (alpha^G − 1)/(alpha − 1)",
  parameters: { alpha: { lower: 0 } },
  start: () => ({ alpha: 1 }),
  starts: [{ alpha: 0.02 }, { alpha: 50 }],
  cdf: (g, { alpha }) => Share.of(logRise(g, Math.log(alpha)), logRise(g.rest, -Math.log(alpha))),
  logSlope: (g, { alpha }) => Math.log(alpha) * g.value - logGrowth(Math.log(alpha)),
});
