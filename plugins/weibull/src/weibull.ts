import type { Distribution, Sample } from "@hazely/core";
import { exactDistribution, type HazardSums, standardCurve } from "@hazely/core/plugin";
import { exp, log1mexp, logRatio, smallestExtremeCurve } from "@hazely/numerics";
import { logFactorial } from "@hazely/numerics/special";

/** With H₀ = t^shape, and derivatives in ln(shape). Times are divided by the longest, or H₀ would overflow. */
function sums({ failures, running }: Sample, shape: number): HazardSums {
  const longest = Math.max(failures.time.at(-1) ?? 0, running.time.at(-1) ?? 0);
  let failed = 0;
  let total = 0;
  let first = 0;
  let second = 0;
  for (const group of [failures, running]) {
    const { time, count } = group;
    const weight = group === failures ? 1 : 0;
    for (let i = 0; i < time.length; i++) {
      if (time[i] === 0) continue;
      const z = shape * logRatio(time[i], longest);
      const hazard = count[i] * exp(z);
      failed += weight * count[i] * z;
      total += hazard;
      first += hazard * z;
      second += hazard * z * z;
    }
  }
  const r = failures.units;
  const offset = shape * Math.log(longest);
  const mean = first / total;
  return {
    logHazard: r * Math.log(shape) + failed + r * offset,
    logHazardSlope: r + failed + r * offset,
    logHazardCurvature: failed + r * offset,
    logExposure: Math.log(total) + offset,
    logExposureSlope: mean + offset,
    logExposureCurvature: second / total - mean * mean + mean + offset,
  };
}

/** H = (t/scale)^shape. */
export const weibull: Distribution<"shape" | "scale", never> = /* @__PURE__ */ exactDistribution({
  name: "weibull",
  description: "A hazard that falls, stays level or rises as a power of time",
  parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } },
  start: ({ typical, spread }) => ({
    shape: 1.2 / spread,
    scale: typical * Math.exp(0.3 * spread),
  }),

  // exp and log together take a third of the time of pow.
  cumulativeHazard: (t, { shape, scale }) => exp(shape * logRatio(t, scale)),
  logDensity(t, { shape, scale }) {
    const z = shape * logRatio(t, scale);
    return logRatio(shape, t) + z - exp(z);
  },
  logCdf(t, { shape, scale }) {
    const z = shape * logRatio(t, scale);
    return z < -40 ? z : log1mexp(Math.exp(z));
  },
  inverseCumulativeHazard: (h, { shape, scale }) => scale * exp(Math.log(h) / shape),
  mean: ({ shape, scale }) => scale * Math.exp(logFactorial(1 / shape)),
  variance({ shape, scale }) {
    const logSecond = logFactorial(2 / shape);
    // For a huge shape the difference cancels, and its leading term is closer.
    const gap = shape < 1e8 ? logSecond - 2 * logFactorial(1 / shape) : (Math.PI / shape) ** 2 / 6;
    return Math.exp(2 * Math.log(scale) + logSecond + log1mexp(gap));
  },
  mode: ({ shape, scale }) => (shape > 1 ? scale * (1 - 1 / shape) ** (1 / shape) : 0),

  derivatives: standardCurve(smallestExtremeCurve, {
    logTime: true,
    centre: "scale",
    shape: "shape",
  }),
  multiplier: { parameter: "scale", power: ({ shape }) => -shape, sums },
  paper: {
    logTime: true,
    y: (p) => Math.log(-Math.log1p(-p)),
    toLine: ({ shape, scale }) => ({ intercept: Math.log(scale), slope: 1 / shape }),
    fromLine: ({ intercept, slope }) => ({ shape: 1 / slope, scale: Math.exp(intercept) }),
  },
  fromLMoments({ mean, l2 }) {
    const shape = -Math.LN2 / Math.log1p(-l2 / mean);
    return { shape, scale: mean / Math.exp(logFactorial(1 / shape)) };
  },
});
