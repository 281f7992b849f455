import type { Params } from "@hazely/core";
import { defineEstimator, definePlugin, failure, optimise } from "@hazely/core/plugin";

/** Minimises n/2 − 2 Σ (F(t₍ᵢ₎) − (1 − pᵢ) H(t₍ᵢ₎)), with pᵢ = (i − ½)/n. */
export const rightTailAd = defineEstimator({
  name: "right-tail-ad",
  description: "The least Anderson-Darling distance, weighted toward long lives",
  prepare: (model) => (sample) => {
    const { time, count, units: n } = sample.failures;
    if (time.length < model.free.length) {
      return failure("no-maximum", "There are fewer distinct times than parameters to estimate.");
    }
    // A term is linear in its rank, so tied units share the one at their middle rank.
    const closeness = (params: Params): number => {
      let sum = 0;
      for (let i = 0, before = 0; i < time.length; before += count[i++]) {
        const hazard = model.distribution.cumulativeHazard(time[i], params);
        const p = (before + count[i] / 2) / n;
        sum += count[i] * (-Math.expm1(-hazard) - (1 - p) * hazard);
      }
      return sum;
    };
    // Unlike a likelihood, this distance lets the support start after the first failure.
    const best = optimise(model, sample, closeness, { coverFailures: false });
    return best.ok ? { ok: true, params: best.params } : best;
  },
});

export default definePlugin({
  name: "hazely-right-tail-ad",
  version: "0.1.0",
  estimators: [rightTailAd],
});
