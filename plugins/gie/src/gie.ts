import type { Distribution } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { log1mexp } from "@hazely/numerics";
import { derivatives } from "./derivatives.js";
import { sums } from "./sums.js";

/** The generalized inverted exponential: S = (1 − e^(−1/(rate · t)))^shape. */
export const gie: Distribution<"shape" | "rate", "scale"> = defineDistribution({
  name: "gie",
  description:
    "Generalized inverted exponential: a hazard that rises, then falls, with a heavy tail",
  parameters: { shape: { lower: 0 }, rate: { lower: 0, unit: "rate" } },
  derived: ({ rate }) => ({ scale: 1 / rate }),
  start({ early, spread }) {
    // Roughly inverts the interquartile range of ln t, then puts an early quantile in its place: with so
    // heavy a tail, the median says little about the rate.
    const shape =
      spread > 0.5
        ? (1.1 / spread) * Math.exp(0.5 / spread ** 2 - 0.15)
        : Math.exp(Math.min(1.3 / spread, 200));
    return { shape, rate: -1 / (early * log1mexp(Math.log(6 / 5) / shape)) };
  },

  cumulativeHazard: (t, { shape, rate }) => -shape * log1mexp(1 / rate / t),
  logDensity(t, { shape, rate }) {
    const x = 1 / rate / t;
    if (x === 0 || x === Infinity) return -Infinity;
    return Math.log(shape) + Math.log(x) - Math.log(t) - x + (shape - 1) * log1mexp(x);
  },
  logCdf(t, { shape, rate }) {
    const x = 1 / rate / t;
    // e^(−x) underflows long before shape · e^(−x) has to.
    const logHazard = Math.log(shape) + (x > 40 ? -x : Math.log(-log1mexp(x)));
    return logHazard < -40 ? logHazard : log1mexp(Math.exp(logHazard));
  },
  inverseCumulativeHazard: (h, { shape, rate }) => -1 / (rate * log1mexp(h / shape)),

  tailIndex: ({ shape }) => shape,
  derivatives,
  multiplier: { parameter: "shape", power: () => 1, sums },
});
