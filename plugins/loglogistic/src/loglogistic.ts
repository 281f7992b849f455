import type { Distribution } from "@hazely/core";
import { exactDistribution, type StandardCurve, standardCurve } from "@hazely/core/plugin";
import { exp, log1mexp, log1pexp, logRatio } from "@hazely/numerics";

/** E[T/scale], which is b/sin b at b = π/shape. Near b = π, the sine is taken from π − b. */
function meanOverScale(shape: number): number {
  if (shape <= 1) return Infinity;
  return Math.PI / shape / Math.sin((Math.PI * Math.min(1, shape - 1)) / shape);
}

/** The squared coefficient of variation, tan(b)/b − 1. For a small b that cancels, so a series serves. */
function relativeVariance(shape: number): number {
  const b = Math.PI / shape;
  if (b > 0.03) return Math.sin(b) / Math.sin((b * (shape - 2)) / 2) / b - 1;
  const q = b * b;
  return q * (1 / 3 + q * (2 / 15 + q * (17 / 315 + (q * 62) / 2835)));
}

/** H = ln(1 + e^z). Odds are taken of the rarer outcome, so that they cannot overflow. */
const logistic: StandardCurve = {
  cumulativeHazard(z, into) {
    const odds = exp(-Math.abs(z));
    const likelier = 1 / (1 + odds);
    into.value = Math.max(z, 0) + Math.log1p(odds);
    into.slope = z > 0 ? likelier : odds * likelier;
    into.curvature = odds * likelier * likelier;
  },
  logDensity(z, into) {
    logistic.cumulativeHazard(z, into);
    into.value = z - 2 * into.value;
    into.slope = 1 - 2 * into.slope;
    into.curvature *= -2;
  },
};

/** H = ln(1 + (t/scale)^shape). The scale is the median. */
export const loglogistic: Distribution<"shape" | "scale", never> =
  /* @__PURE__ */ exactDistribution({
    name: "loglogistic",
    description: "Odds of failure that grow as a power of time, with a heavy tail",
    parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } },
    start: ({ typical, spread }) => ({ shape: 1.7 / spread, scale: typical }),

    cumulativeHazard: (t, { shape, scale }) => log1pexp(shape * logRatio(t, scale)),
    logDensity(t, { shape, scale }) {
      const distance = Math.abs(shape * logRatio(t, scale));
      return logRatio(shape, t) - distance - 2 * Math.log1p(Math.exp(-distance));
    },
    logCdf: (t, { shape, scale }) => -log1pexp(-shape * logRatio(t, scale)),
    inverseCumulativeHazard(h, { shape, scale }) {
      // In two halves, since t/scale may overflow where t does not.
      const half = Math.exp((h + log1mexp(h)) / shape / 2);
      return scale * half * half;
    },
    mean: ({ shape, scale }) => scale * meanOverScale(shape),
    variance({ shape, scale }) {
      if (shape <= 2) return Infinity;
      return (scale * (meanOverScale(shape) * Math.sqrt(relativeVariance(shape)))) ** 2;
    },
    mode: ({ shape, scale }) =>
      shape > 1 ? scale * ((shape - 1) / (shape + 1)) ** (1 / shape) : 0,

    derivatives: standardCurve(logistic, { logTime: true, centre: "scale", shape: "shape" }),
    tailIndex: ({ shape }) => shape,
    paper: {
      logTime: true,
      y: (p) => Math.log(p / (1 - p)),
      toLine: ({ shape, scale }) => ({ intercept: Math.log(scale), slope: 1 / shape }),
      fromLine: ({ intercept, slope }) => ({ shape: 1 / slope, scale: Math.exp(intercept) }),
    },
    fromLMoments: ({ mean, l2 }) => ({ shape: mean / l2, scale: mean / meanOverScale(mean / l2) }),
  });
