import { defineEstimator, definePlugin, failure, optimise } from "@hazely/core";

/** Minimises W² = 1/12n + Σ (F(t₍ᵢ₎) − (i − ½)/n)². */
export const cramerVonMises = defineEstimator({
  name: "cramer-von-mises",
  description: "The least Cramér-von Mises distance from the empirical CDF",
  prepare: (model) => (sample) => {
    const { time, count, units: n } = sample.failures;
    if (time.length < model.free.length) {
      return failure("no-maximum", "There are fewer distinct times than parameters to estimate.");
    }
    // Tied units share one term at their middle rank, which changes W² only by a constant.
    const closeness = (params: Record<string, number>): number => {
      let distance = 0;
      for (let i = 0, before = 0; i < time.length; before += count[i++]) {
        const gap = model.distribution.cdf(time[i], params) - (before + count[i] / 2) / n;
        distance += count[i] * gap * gap;
      }
      return -distance;
    };
    // Unlike a likelihood, a distance lets the support start after the first failure.
    const best = optimise(model, sample, closeness, { coverFailures: false });
    return best.ok ? { ok: true, params: best.params } : best;
  },
});

export default definePlugin({
  name: "hazely-cramer-von-mises",
  version: "0.1.0",
  estimators: [cramerVonMises],
});
