import type { Distribution } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { logRatio } from "@hazely/numerics";

/** ln(1 + t/scale), also where the quotient overflows. */
function logGrowth(t: number, scale: number): number {
  return t < 1e17 * scale ? Math.log1p(t / scale) : logRatio(t, scale);
}

/** H = shape · ln(1 + t/scale): a Pareto that starts at 0. */
export const lomax: Distribution<"shape" | "scale", never> = /* @__PURE__ */ defineDistribution({
  name: "lomax",
  description: "Constant hazards that differ from unit to unit: a falling hazard and a heavy tail",
  parameters: { shape: { lower: 0 }, scale: { lower: 0, unit: "time" } },
  start({ typical, spread }) {
    const shape = 1 / Math.max(spread - 1, 0.3);
    return { shape, scale: typical / Math.expm1(Math.LN2 / shape) };
  },

  cumulativeHazard: (t, { shape, scale }) => shape * logGrowth(t, scale),
  logDensity: (t, { shape, scale }) => logRatio(shape, scale) - (shape + 1) * logGrowth(t, scale),
  inverseCumulativeHazard: (h, { shape, scale }) => scale * Math.expm1(h / shape),
  mean: ({ shape, scale }) => (shape > 1 ? scale / (shape - 1) : Infinity),
  variance: ({ shape, scale }) =>
    shape > 2 ? (scale / (shape - 1)) ** 2 * (shape / (shape - 2)) : Infinity,
  mode: () => 0,

  tailIndex: ({ shape }) => shape,
  multiplier: { parameter: "shape", power: () => 1 },
});
