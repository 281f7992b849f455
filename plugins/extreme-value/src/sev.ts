import type { Distribution } from "@hazely/core";
import { defineDistribution, standardCurve } from "@hazely/core/plugin";
import { exp, log1mexp, smallestExtremeCurve } from "@hazely/numerics";

const WHOLE_LINE = [-Infinity, Infinity] as const;
const EULER = 0.5772156649015329;

/** The smallest extreme value: H = e^((t − mu)/sigma). It is the law of the logarithm of a Weibull life. */
export const sev: Distribution<"mu" | "sigma", never> = /* @__PURE__ */ defineDistribution({
  name: "sev",
  description: "Smallest extreme value: a hazard that grows exponentially, on the whole line",
  parameters: { mu: { unit: "time" }, sigma: { lower: 0, unit: "time" } },
  support: () => WHOLE_LINE,
  start({ typical, spread, latest }) {
    const sigma = Math.max(0.8 * typical * Math.min(spread, 1), (latest - typical) / 3);
    return { mu: typical + 0.37 * sigma, sigma };
  },

  cumulativeHazard: (t, { mu, sigma }) => exp((t - mu) / sigma),
  logDensity(t, { mu, sigma }) {
    const z = (t - mu) / sigma;
    return z === Infinity ? -z : z - exp(z) - Math.log(sigma);
  },
  logCdf(t, { mu, sigma }) {
    const z = (t - mu) / sigma;
    return z < -40 ? z : log1mexp(Math.exp(z));
  },
  inverseCumulativeHazard: (h, { mu, sigma }) => mu + sigma * Math.log(h),
  mean: ({ mu, sigma }) => mu - EULER * sigma,
  variance: ({ sigma }) => (Math.PI * sigma) ** 2 / 6,
  mode: ({ mu }) => mu,

  derivatives: /* @__PURE__ */ standardCurve(smallestExtremeCurve, {
    logTime: false,
    centre: "mu",
    spread: "sigma",
  }),
  paper: {
    logTime: false,
    y: (p) => Math.log(-Math.log1p(-p)),
    toLine: ({ mu, sigma }) => ({ intercept: mu, slope: sigma }),
    fromLine: ({ intercept, slope }) => ({ mu: intercept, sigma: slope }),
  },
  fromMoments({ mean, variance }) {
    const sigma = Math.sqrt(6 * variance) / Math.PI;
    return { mu: mean + EULER * sigma, sigma };
  },
  fromLMoments: ({ mean, l2 }) => ({ mu: mean + (EULER * l2) / Math.LN2, sigma: l2 / Math.LN2 }),
});
