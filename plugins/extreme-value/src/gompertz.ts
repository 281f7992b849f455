import type { Distribution, Params } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { log1pexp, logRatio } from "@hazely/numerics";

function cumulativeHazard(t: number, { rate, growth }: Params<"rate" | "growth">): number {
  const x = growth * t;
  // e^x may overflow where a tiny rate keeps H in range.
  if (x > 40) return Math.exp(x + logRatio(rate, growth));
  return rate * t * (x > 0 ? Math.expm1(x) / x : 1);
}

/** The hazard is rate · e^(growth · t). */
export const gompertz: Distribution<"rate" | "growth", never> = /* @__PURE__ */ defineDistribution({
  name: "gompertz",
  description: "A hazard that grows exponentially from its value at age 0",
  parameters: { rate: { lower: 0, unit: "rate" }, growth: { lower: 0, unit: "rate" } },
  start({ typical, spread, latest }) {
    const wanted = Math.min(Math.max(1.2 / spread - 1, 0.2), 500) / typical;
    const growth = Math.min(wanted, 4 / (latest - typical));
    return { rate: (Math.LN2 * growth) / Math.expm1(growth * typical), growth };
  },

  cumulativeHazard,
  logDensity(t, params) {
    const total = cumulativeHazard(t, params);
    return total === Infinity ? -total : Math.log(params.rate) + params.growth * t - total;
  },
  inverseCumulativeHazard(h, { rate, growth }) {
    const logRise = Math.log(h) + logRatio(growth, rate);
    return logRise < -40 ? h / rate : log1pexp(logRise) / growth;
  },
  mode: ({ rate, growth }) => Math.max(logRatio(growth, rate), 0) / growth,

  multiplier: { parameter: "rate", power: () => 1 },
});
