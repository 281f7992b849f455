import type { Distribution } from "@hazely/core";
import { defineDistribution, standardCurve } from "@hazely/core/plugin";
import { normalCurve, normalQuantile } from "@hazely/numerics";
import {
  normalInverseCumulativeHazard,
  normalLogCdf,
  normalLogDensity,
} from "@hazely/numerics/special";

const WHOLE_LINE = [-Infinity, Infinity] as const;

/** Normal, with mean `mu` and standard deviation `sigma`. It gives some weight to negative times. */
export const normal: Distribution<"mu" | "sigma", never> = /* @__PURE__ */ defineDistribution({
  name: "normal",
  description: "A symmetric bell on the whole line, with a rising hazard",
  parameters: { mu: { unit: "time" }, sigma: { lower: 0, unit: "time" } },
  support: () => WHOLE_LINE,
  start: ({ typical, spread, latest }) => ({
    mu: typical,
    sigma: Math.max(typical * Math.min(spread, 1), (latest - typical) / 4),
  }),

  cumulativeHazard: (t, { mu, sigma }) => -normalLogCdf((mu - t) / sigma),
  logDensity: (t, { mu, sigma }) => normalLogDensity((t - mu) / sigma) - Math.log(sigma),
  logCdf: (t, { mu, sigma }) => normalLogCdf((t - mu) / sigma),
  inverseCumulativeHazard: (h, { mu, sigma }) => mu + sigma * normalInverseCumulativeHazard(h),
  mean: ({ mu }) => mu,
  variance: ({ sigma }) => sigma * sigma,
  mode: ({ mu }) => mu,

  derivatives: /* @__PURE__ */ standardCurve(normalCurve, {
    logTime: false,
    centre: "mu",
    spread: "sigma",
  }),
  paper: {
    logTime: false,
    y: normalQuantile,
    toLine: ({ mu, sigma }) => ({ intercept: mu, slope: sigma }),
    fromLine: ({ intercept, slope }) => ({ mu: intercept, sigma: slope }),
  },
  fromMoments: ({ mean, variance }) => ({ mu: mean, sigma: Math.sqrt(variance) }),
  momentCovariance: ({ sigma }) => [
    [sigma * sigma, 0],
    [0, (sigma * sigma) / 2],
  ],
  fromLMoments: ({ mean, l2 }) => ({ mu: mean, sigma: l2 * Math.sqrt(Math.PI) }),
});
