import type { Distribution } from "@hazely/core";
import { defineDistribution, type StandardCurve, standardCurve } from "@hazely/core/plugin";
import { exp, log1mexp, logRatio, oneMinusExp } from "@hazely/numerics";
import { logFactorial } from "@hazely/numerics/special";

/** F = exp(−e^(−z)). */
const largestExtreme: StandardCurve = {
  cumulativeHazard(z, into) {
    // Beyond these ends H is 0 or z to rounding, and e^(−z) would in the end overflow or underflow.
    const y = exp(-Math.max(-40, Math.min(z, 40)));
    into.value = z > 40 ? z : -log1mexp(y);
    into.slope = (y * exp(-y)) / oneMinusExp(y);
    into.curvature = into.slope * (y + into.slope - 1);
  },
  logDensity(z, into) {
    const y = exp(-z);
    into.value = -z - y;
    into.slope = y - 1;
    into.curvature = -y;
  },
};

/** F = exp(−(t/scale)^−shape): the law of the reciprocal of a Weibull life. */
export const frechet: Distribution<"shape" | "scale", never> = /* @__PURE__ */ defineDistribution({
  name: "frechet",
  description: "The largest of many lives: almost no early failures, and a heavy tail",
  parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } },
  start: ({ typical, spread }) => ({
    shape: 1.2 / spread,
    scale: typical * Math.exp(-0.3 * spread),
  }),

  cumulativeHazard(t, { shape, scale }) {
    const z = shape * logRatio(t, scale);
    return z > 40 ? z : -log1mexp(exp(-z));
  },
  logDensity(t, { shape, scale }) {
    const z = shape * logRatio(t, scale);
    return logRatio(shape, t) - z - exp(-z);
  },
  logCdf: (t, { shape, scale }) => -exp(-shape * logRatio(t, scale)),
  inverseCumulativeHazard: (h, { shape, scale }) =>
    scale * Math.exp((h > 40 ? h : -Math.log(-log1mexp(h))) / shape),
  mean: ({ shape, scale }) => (shape > 1 ? scale * Math.exp(logFactorial(-1 / shape)) : Infinity),
  variance({ shape, scale }) {
    if (shape <= 2) return Infinity;
    const logSecond = logFactorial(-2 / shape);
    // For a huge shape the difference cancels, and its leading term is closer.
    const gap = shape < 1e8 ? logSecond - 2 * logFactorial(-1 / shape) : (Math.PI / shape) ** 2 / 6;
    return Math.exp(2 * Math.log(scale) + logSecond + log1mexp(gap));
  },
  mode: ({ shape, scale }) => scale * Math.exp(-Math.log1p(1 / shape) / shape),

  tailIndex: ({ shape }) => shape,
  derivatives: /* @__PURE__ */ standardCurve(largestExtreme, {
    logTime: true,
    centre: "scale",
    shape: "shape",
  }),
  paper: {
    logTime: true,
    y: (p) => -Math.log(-Math.log(p)),
    toLine: ({ shape, scale }) => ({ intercept: Math.log(scale), slope: 1 / shape }),
    fromLine: ({ intercept, slope }) => ({ shape: 1 / slope, scale: Math.exp(intercept) }),
  },
  fromLMoments({ mean, l2 }) {
    const shape = Math.LN2 / Math.log1p(l2 / mean);
    return { shape, scale: mean / Math.exp(logFactorial(-1 / shape)) };
  },
});
