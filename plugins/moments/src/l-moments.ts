import type { Failure, Sample } from "@hazely/core";
import {
  defineEstimator,
  type EstimatorFactory,
  overHazard,
  type Solver,
} from "@hazely/core/plugin";
import { heavyTailWarnings } from "./heavy-tail.js";
import {
  holdsNothing,
  lacksMoments,
  type Match,
  type MomentKind,
  match,
  unsuited,
} from "./match.js";

/** The third sample L-moment. A row's weights are summed in closed form, whatever its count. */
function thirdLMoment({ failures, moments }: Sample): number {
  const { time, count, units: n } = failures;
  // The weights of the first k order statistics add up to this.
  const upTo = (k: number): number => (k * (n - k) * (n - 2 * k)) / (n * (n - 1) * (n - 2));
  let total = 0;
  for (let i = 0, before = 0; i < time.length; before += count[i++]) {
    total += (time[i] - moments.mean) * (upTo(before + count[i]) - upTo(before));
  }
  return total;
}

const kind: MomentKind = {
  estimator: "l-moments",
  names: ["mean", "L-scale", "L-skewness"],
  ofSample(sample, count) {
    const { mean, l2 } = sample.moments;
    return count < 3 ? [mean, l2].slice(0, count) : [mean, l2, thirdLMoment(sample) / l2];
  },
  ofModel(distribution, params, count) {
    const mean = distribution.mean(params);
    if (count === 1 || !Number.isFinite(mean)) return new Array(count).fill(mean);
    // E[(T − mean) S^power]. The mean has taken care of the slow tail, so these converge quickly.
    const weighted = (power: number): number =>
      overHazard(
        (h) =>
          (distribution.inverseCumulativeHazard(h, params) - mean) * Math.exp(-(power + 1) * h),
        32,
      );
    const l2 = -2 * weighted(1);
    return count === 2 ? [mean, l2] : [mean, l2, 3 + (6 * weighted(2)) / l2];
  },
};

/** Matches as many L-moments as there are free parameters. They exist wherever the mean does. */
export const lMoments: EstimatorFactory<Record<never, never>> = /* @__PURE__ */ defineEstimator({
  name: "l-moments",
  description: "Matches the L-moments, which outliers disturb less than the variance",
  prepare(model) {
    const { distribution, free } = model;
    const closedForm = holdsNothing(model) ? distribution.fromLMoments : undefined;
    const solve: Solver = (sample) => {
      const found: Match | Failure =
        lacksMoments(sample, free.length) ??
        (closedForm
          ? { ok: true, params: closedForm(sample.moments) }
          : match(kind, model, sample));
      if (!found.ok || !distribution.tailIndex) return found;
      return { ...found, warnings: () => heavyTailWarnings(kind, model, found.params, 1) };
    };
    return unsuited(kind, model) ?? solve;
  },
});
