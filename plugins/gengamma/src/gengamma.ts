import type { Distribution, Params } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { log1mexp, solveIncreasing } from "@hazely/numerics";
import { gammaLogKernel } from "@hazely/numerics/special";
import { logStandardDensity, logTail } from "./standard.js";

type MuSigmaQ = Params<"mu" | "sigma" | "q">;

function standardised(t: number, { mu, sigma }: MuSigmaQ): number {
  return (Math.log(t) - mu) / sigma;
}

/** Prentice's generalized gamma: the lognormal at q = 0, the Weibull at q = 1, the gamma at q = sigma. */
export const gengamma: Distribution<"mu" | "sigma" | "q", never> =
  /* @__PURE__ */ defineDistribution({
    name: "gengamma",
    description: "Generalized gamma: it holds the lognormal, Weibull, gamma and Fréchet as cases",
    parameters: { mu: { unit: "log-time" }, sigma: { lower: 0 }, q: {} },
    start: ({ typical, spread }) => ({
      mu: Math.log(typical) + 0.1 * spread,
      sigma: spread,
      q: 0.3,
    }),

    cumulativeHazard: (t, params) => -logTail(standardised(t, params), params.q, true),
    logDensity: (t, params) =>
      logStandardDensity(standardised(t, params), params.q) - Math.log(params.sigma) - Math.log(t),
    logCdf: (t, params) => logTail(standardised(t, params), params.q, false),
    inverseCumulativeHazard(h, { mu, sigma, q }) {
      if (h === 0 || h === Infinity) return h;
      const logCdf = log1mexp(h);
      const excess = (w: number): number =>
        h > 1 ? -logTail(w, q, true) - h : logTail(w, q, false) - logCdf;
      return Math.exp(mu + sigma * solveIncreasing(excess, 0, { reach: 1e300 }));
    },
    mean({ mu, sigma, q }) {
      if (q * sigma <= -1) return Infinity;
      // The gamma's shape is too large here to take sigma/q onto it without rounding.
      if (Math.abs(q) < 1e-6)
        return Math.exp(mu + (sigma / 2) * (sigma - q * (1 + sigma ** 2 / 3)));
      const shape = 1 / (q * q);
      return Math.exp(mu + gammaLogKernel(shape, shape) - gammaLogKernel(shape, shape + sigma / q));
    },
    mode({ mu, sigma, q }) {
      if (q * sigma >= 1) return 0;
      return Math.exp(mu + sigma * (q === 0 ? -sigma : Math.log1p(-q * sigma) / q));
    },

    tailIndex: ({ sigma, q }) => (q < 0 ? -1 / (q * sigma) : Infinity),
  });
