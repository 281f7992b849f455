import type { Distribution } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { log1mexp, log1pexp, logRatio } from "@hazely/numerics";

/** H = tail · ln(1 + (t/scale)^shape). It is the log-logistic at a tail of 1, and nears the Weibull as that grows. */
export const burr12: Distribution<"shape" | "tail" | "scale", never> =
  /* @__PURE__ */ defineDistribution({
    name: "burr12",
    description: "Burr XII: a Weibull's early failures, with a power-law tail",
    parameters: { shape: { lower: 0 }, tail: { lower: 0 }, scale: { lower: 0, unit: "time" } },
    start: ({ typical, spread }) => ({ shape: 1.7 / spread, tail: 1, scale: typical }),

    cumulativeHazard: (t, { shape, tail, scale }) => tail * log1pexp(shape * logRatio(t, scale)),
    logDensity(t, { shape, tail, scale }) {
      const z = shape * logRatio(t, scale);
      return logRatio(shape, t) + Math.log(tail) - log1pexp(-z) - tail * log1pexp(z);
    },
    logCdf(t, { shape, tail, scale }) {
      const z = shape * logRatio(t, scale);
      const logHazard = Math.log(tail) + (z < -40 ? z : Math.log(log1pexp(z)));
      return logHazard < -40 ? logHazard : log1mexp(Math.exp(logHazard));
    },
    inverseCumulativeHazard: (h, { shape, tail, scale }) =>
      scale * Math.exp((h / tail + log1mexp(h / tail)) / shape),
    mode: ({ shape, tail, scale }) =>
      shape > 1 ? scale * ((1 - 1 / shape) / (tail + 1 / shape)) ** (1 / shape) : 0,

    tailIndex: ({ shape, tail }) => shape * tail,
    multiplier: { parameter: "tail", power: () => 1 },
  });
