import type { Distribution, Params } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import {
  normalInverseCumulativeHazard,
  normalLogCdf,
  normalLogDensity,
} from "@hazely/numerics/special";

/** (√(t/scale) − √(scale/t))/shape, in a form that does not cancel near the median. */
function deviate(t: number, { shape, scale }: Params<"shape" | "scale">): number {
  return (t - scale) / Math.sqrt(t) / Math.sqrt(scale) / shape;
}

/** F = Φ((√(t/scale) − √(scale/t))/shape). The scale is the median. */
export const birnbaumSaunders: Distribution<"shape" | "scale", never> =
  /* @__PURE__ */ defineDistribution({
    name: "birnbaum-saunders",
    description: "Fatigue life: a crack that grows by a random amount in each cycle",
    parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } },
    start: ({ typical, spread }) => ({ shape: 2 * Math.sinh(spread / 2), scale: typical }),

    cumulativeHazard: (t, params) => -normalLogCdf(-deviate(t, params)),
    logDensity(t, params) {
      const { shape, scale } = params;
      const logSlope = Math.log(t / 2 + scale / 2) - 1.5 * Math.log(t) - Math.log(scale) / 2;
      return normalLogDensity(deviate(t, params)) + logSlope - Math.log(shape);
    },
    logCdf: (t, params) => normalLogCdf(deviate(t, params)),
    inverseCumulativeHazard: (h, { shape, scale }) =>
      scale * Math.exp(2 * Math.asinh((shape * normalInverseCumulativeHazard(h)) / 2)),
    mean: ({ shape, scale }) => scale * (1 + (shape * shape) / 2),
    variance: ({ shape, scale }) => (shape * scale) ** 2 * (1 + 1.25 * shape * shape),
  });
