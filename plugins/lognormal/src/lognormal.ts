import type { Distribution, Params } from "@hazely/core";
import { exactDistribution, standardCurve } from "@hazely/core/plugin";
import { log1mexp, normalCurve, normalQuantile } from "@hazely/numerics";
import {
  normalInverseCumulativeHazard,
  normalLogCdf,
  normalLogDensity,
} from "@hazely/numerics/special";

function withMean(mean: number, sdlog: number): Params<"meanlog" | "sdlog"> {
  return { meanlog: Math.log(mean) - (sdlog * sdlog) / 2, sdlog };
}

/** ln t is normal, with mean `meanlog` and standard deviation `sdlog`. */
export const lognormal: Distribution<"meanlog" | "sdlog", never> =
  /* @__PURE__ */ exactDistribution({
    name: "lognormal",
    description: "A hazard that rises, then slowly falls",
    parameters: { meanlog: { unit: "log-time" }, sdlog: { lower: 0 } },
    start: ({ typical, spread }) => ({ meanlog: Math.log(typical), sdlog: spread }),

    cumulativeHazard: (t, { meanlog, sdlog }) => -normalLogCdf((meanlog - Math.log(t)) / sdlog),
    logDensity(t, { meanlog, sdlog }) {
      const logTime = Math.log(t);
      return normalLogDensity((logTime - meanlog) / sdlog) - Math.log(sdlog) - logTime;
    },
    logCdf: (t, { meanlog, sdlog }) => normalLogCdf((Math.log(t) - meanlog) / sdlog),
    inverseCumulativeHazard: (h, { meanlog, sdlog }) =>
      Math.exp(meanlog + sdlog * normalInverseCumulativeHazard(h)),
    mean: ({ meanlog, sdlog }) => Math.exp(meanlog + (sdlog * sdlog) / 2),
    variance: ({ meanlog, sdlog }) =>
      Math.exp(2 * (meanlog + sdlog * sdlog) + log1mexp(sdlog * sdlog)),
    mode: ({ meanlog, sdlog }) => Math.exp(meanlog - sdlog * sdlog),

    derivatives: standardCurve(normalCurve, { logTime: true, centre: "meanlog", spread: "sdlog" }),
    paper: {
      logTime: true,
      y: normalQuantile,
      toLine: ({ meanlog, sdlog }) => ({ intercept: meanlog, slope: sdlog }),
      fromLine: ({ intercept, slope }) => ({ meanlog: intercept, sdlog: slope }),
    },
    fromMoments: ({ mean, variance }) =>
      withMean(mean, Math.sqrt(Math.log1p(variance / mean / mean))),
    momentCovariance({ sdlog }) {
      // In powers of the squared coefficient of variation, nothing cancels for a narrow sample.
      const v = Math.expm1(sdlog * sdlog);
      const between = (-(v ** 3) * (4 + v)) / (4 * sdlog);
      return [
        [v * (1 + v * (v * (1 + v / 4) - 0.5)), between],
        [between, (v / (2 * sdlog)) ** 2 * (2 + v * (4 + v))],
      ];
    },
    fromLMoments: ({ mean, l2 }) =>
      withMean(mean, -Math.SQRT2 * normalQuantile((1 - l2 / mean) / 2)),
  });
