import type { Distribution, Params } from "@hazely/core";
import { exactDistribution } from "@hazely/core/plugin";
import { log1mexp } from "@hazely/numerics";
import {
  gammaCumulativeHazard,
  gammaInverseCumulativeHazard,
  gammaLogCdf,
  gammaLogKernel,
  logFactorial,
} from "@hazely/numerics/special";
import { derivatives, FAINT } from "./derivatives.js";

/** Where rate · t is faint, the CDF is (rate · t)^shape / Γ(shape + 1). */
function faintLogCdf(t: number, { shape, rate }: Params<"shape" | "rate">): number {
  return shape * (Math.log(rate) + Math.log(t)) - logFactorial(shape);
}

/** The density is proportional to t^(shape − 1) e^(−rate · t). */
export const gamma: Distribution<"shape" | "rate", never> = /* @__PURE__ */ exactDistribution({
  name: "gamma",
  description: "A hazard that rises or falls towards a constant, the rate",
  parameters: { shape: { lower: 0 }, rate: { lower: 0, unit: "rate" } },
  start({ typical, spread }) {
    // Roughly inverts the variance of ln t, then puts the median in its place.
    const shape = (1 + Math.hypot(1, 2 * spread)) / (2 * spread * spread);
    return { shape, rate: ((shape + 0.4) * 2 ** (-1 / shape)) / typical };
  },

  cumulativeHazard(t, params) {
    const x = params.rate * t;
    return x < FAINT ? -log1mexp(-faintLogCdf(t, params)) : gammaCumulativeHazard(x, params.shape);
  },
  logDensity(t, params) {
    const { shape, rate } = params;
    const x = rate * t;
    const kernel = x < FAINT ? faintLogCdf(t, params) + Math.log(shape) : gammaLogKernel(x, shape);
    return kernel - Math.log(t);
  },
  logCdf(t, params) {
    const x = params.rate * t;
    return x < FAINT ? faintLogCdf(t, params) : gammaLogCdf(x, params.shape);
  },
  inverseCumulativeHazard(h, { shape, rate }) {
    const x = gammaInverseCumulativeHazard(h, shape);
    if (x >= FAINT) return x / rate;
    return Math.exp((log1mexp(h) + logFactorial(shape)) / shape - Math.log(rate));
  },
  mean: ({ shape, rate }) => shape / rate,
  variance: ({ shape, rate }) => shape / rate / rate,
  mode: ({ shape, rate }) => Math.max(shape - 1, 0) / rate,

  derivatives,
  fromMoments: ({ mean, variance }) => ({ shape: mean * (mean / variance), rate: mean / variance }),
  momentCovariance: ({ shape, rate }) => [
    [2 * shape * (shape + 1), 2 * rate * (shape + 1)],
    [2 * rate * (shape + 1), rate * rate * (2 + 3 / shape)],
  ],
});
