import type { Distribution, Sample } from "@hazely/core";
import {
  exactDistribution,
  type HazardSums,
  type StandardCurve,
  standardCurve,
} from "@hazely/core/plugin";
import { logRatio } from "@hazely/numerics";

const MEAN = Math.sqrt(Math.PI / 2);
const VARIANCE = 2 - Math.PI / 2;
const L2 = (Math.sqrt(Math.PI) * (Math.SQRT2 - 1)) / 2;
const SKEWNESS = (MEAN * (Math.PI - 3)) / VARIANCE ** 1.5;
const KURTOSIS = (8 - 0.75 * Math.PI ** 2) / VARIANCE ** 2;

/** H = z²/2, from z = 0. */
const curve: StandardCurve = {
  cumulativeHazard(z, into) {
    into.slope = Math.max(z, 0);
    into.value = (into.slope * z) / 2;
    into.curvature = z < 0 ? 0 : 1;
  },
  logDensity(z, into) {
    into.value = Math.log(z) - (z * z) / 2;
    into.slope = 1 / z - z;
    into.curvature = -1 / (z * z) - 1;
  },
};

/** With H₀ = (t − location)², and derivatives in the location. */
function sums({ failures, running }: Sample, location: number): HazardSums {
  let logHazard = 0;
  let logHazardSlope = 0;
  let logHazardCurvature = 0;
  for (let i = 0; i < failures.time.length; i++) {
    const age = failures.time[i] - location;
    const count = failures.count[i];
    logHazard += count * Math.log(2 * age);
    logHazardSlope -= count / age;
    logHazardCurvature -= count / age / age;
  }
  let units = 0;
  let ages = 0;
  let squares = 0;
  for (const { time, count } of [failures, running]) {
    for (let i = 0; i < time.length; i++) {
      const age = time[i] - location;
      if (age <= 0) continue;
      units += count[i];
      ages += count[i] * age;
      squares += count[i] * age * age;
    }
  }
  const logExposureSlope = (-2 * ages) / squares;
  return {
    logHazard,
    logHazardSlope,
    logHazardCurvature,
    logExposure: Math.log(squares),
    logExposureSlope,
    logExposureCurvature: (2 * units) / squares - logExposureSlope ** 2,
  };
}

/** H = (t − location)² / (2 scale²). The papers' θ is 2 scale². */
export const rayleigh: Distribution<"location" | "scale", "theta"> =
  /* @__PURE__ */ exactDistribution({
    name: "rayleigh",
    description: "A hazard that rises in a straight line from the location",
    parameters: { location: { unit: "time" }, scale: { lower: 0, unit: "time" } },
    location: "location",
    derived: ({ scale }) => ({ theta: 2 * scale * scale }),
    start({ typical, spread, earliest }) {
      const gap = 0.4 * typical * Math.min(spread, 2);
      return {
        location: earliest - gap,
        scale: (typical - earliest + gap) / Math.sqrt(2 * Math.LN2),
      };
    },

    cumulativeHazard(t, { location, scale }) {
      const z = (t - location) / scale;
      return (z * z) / 2;
    },
    logDensity(t, { location, scale }) {
      const z = (t - location) / scale;
      return z === Infinity ? -z : logRatio(z, scale) - (z * z) / 2;
    },
    inverseCumulativeHazard: (h, { location, scale }) => location + scale * Math.sqrt(2 * h),
    mean: ({ location, scale }) => location + scale * MEAN,
    variance: ({ scale }) => scale * scale * VARIANCE,
    mode: ({ location, scale }) => location + scale,

    inverseCumulativeHazards(column, { location, scale }) {
      for (let i = 0; i < column.length; i++)
        column[i] = location + scale * Math.sqrt(2 * column[i]);
    },
    derivatives: standardCurve(curve, { logTime: false, centre: "location", spread: "scale" }),
    multiplier: { parameter: "scale", coefficient: 0.5, power: () => -2, sums },
    paper: {
      logTime: false,
      y: (p) => Math.sqrt(-2 * Math.log1p(-p)),
      toLine: ({ location, scale }) => ({ intercept: location, slope: scale }),
      fromLine: ({ intercept, slope }) => ({ location: intercept, scale: slope }),
    },
    fromMoments({ mean, variance }) {
      const scale = Math.sqrt(variance / VARIANCE);
      return { location: mean - scale * MEAN, scale };
    },
    momentCovariance({ scale }) {
      const ofScale = (KURTOSIS - 1) / 4;
      const meanWithScale = (SKEWNESS * Math.sqrt(VARIANCE)) / 2;
      const between = meanWithScale - MEAN * ofScale;
      const ofLocation = VARIANCE - MEAN * (meanWithScale + between);
      return [
        [ofLocation, between],
        [between, ofScale],
      ].map((row) => row.map((entry) => entry * scale * scale));
    },
    fromLMoments({ mean, l2 }) {
      const scale = l2 / L2;
      return { location: mean - scale * MEAN, scale };
    },
    estimatorDefaults: {
      shrinkage: { base: "min-ml", toward: "l-moments" },
      "fuzzy-rank": { base: "moments" },
    },
  });
