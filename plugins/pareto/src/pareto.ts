import type { Distribution, Params, Sample } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { logRatio } from "@hazely/numerics";

type ShapeMinimum = Params<"shape" | "minimum">;

/** ln(t/minimum), which keeps its digits just above the minimum. */
function logExcess(t: number, minimum: number): number {
  return t < 2 * minimum ? Math.log1p((t - minimum) / minimum) : logRatio(t, minimum);
}

/** The likelihood rises with the minimum up to the first failure, and is exponential in ln t from there. */
function maximum(sample: Sample, fixed: Partial<ShapeMinimum>): ShapeMinimum | undefined {
  const { failures, running, vague } = sample;
  if (vague.units > 0 || failures.units === 0 || failures.truncatedAt) return undefined;
  const { minimum = failures.time[0] } = fixed;
  const exposure = (t: number): number => (t > minimum ? logExcess(t, minimum) : 0);
  let total = 0;
  for (const { time, count, entry } of [failures, running]) {
    time.forEach((t, i) => {
      total += count[i] * (exposure(t) - exposure(entry?.[i] ?? 0));
    });
  }
  const { shape = failures.units / total } = fixed;
  return shape < Infinity && minimum <= failures.time[0] ? { shape, minimum } : undefined;
}

/** H = shape · ln(t/minimum). */
export const pareto: Distribution<"shape" | "minimum", never> = /* @__PURE__ */ defineDistribution({
  name: "pareto",
  description: "No failures before a minimum, and a power-law tail from there",
  parameters: { shape: { lower: 0 }, minimum: { lower: 0, unit: "time" } },
  location: "minimum",
  closedStart: true,
  start({ typical, spread, earliest }) {
    const minimum = earliest * Math.exp(-spread / 10);
    return { shape: Math.LN2 / Math.log(typical / minimum), minimum };
  },

  cumulativeHazard: (t, { shape, minimum }) => shape * logExcess(t, minimum),
  logDensity: (t, { shape, minimum }) => logRatio(shape, t) - shape * logExcess(t, minimum),
  inverseCumulativeHazard: (h, { shape, minimum }) => minimum * Math.exp(h / shape),
  mean: ({ shape, minimum }) => (shape > 1 ? minimum * (shape / (shape - 1)) : Infinity),
  variance: ({ shape, minimum }) =>
    shape > 2 ? (minimum / (shape - 1)) ** 2 * (shape / (shape - 2)) : Infinity,
  mode: ({ minimum }) => minimum,

  maximum,
  tailIndex: ({ shape }) => shape,
  multiplier: { parameter: "shape", power: () => 1 },
  paper: {
    logTime: true,
    y: (p) => -Math.log1p(-p),
    toLine: ({ shape, minimum }) => ({ intercept: Math.log(minimum), slope: 1 / shape }),
    fromLine: ({ intercept, slope }) => ({ shape: 1 / slope, minimum: Math.exp(intercept) }),
  },
  fromMoments({ mean, variance }) {
    const shape = 1 + Math.sqrt(1 + mean * (mean / variance));
    return { shape, minimum: mean * (1 - 1 / shape) };
  },
  fromLMoments({ mean, l2 }) {
    const shape = (1 + mean / l2) / 2;
    return { shape, minimum: mean * (1 - 1 / shape) };
  },
});
