import type { Distribution, Params } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { expRemainder } from "@hazely/numerics";

/** The theta that gives this mean, by the form of the quadratic's root that does not cancel. */
function withMean(mean: number): Params<"theta"> {
  const root = Math.hypot(mean - 1, Math.sqrt(8 * mean));
  return { theta: mean > 1 ? 4 / (root + mean - 1) : (root + 1 - mean) / (2 * mean) };
}

/** S = (1 + θt/(1 + θ)) e^(−θt). It has no scale, so a fit depends on the unit of time. */
export const lindley: Distribution<"theta", never> = /* @__PURE__ */ defineDistribution({
  name: "lindley",
  description: "A hazard that rises to a constant. It has no scale, so the unit of time matters",
  parameters: { theta: { lower: 0 } },
  start: ({ typical }) => withMean(1.2 * typical),

  cumulativeHazard(t, { theta }) {
    // θt − ln(1 + u) = θu + (u − ln(1 + u)), and only the second form survives a small θ.
    const u = t * (theta / (1 + theta));
    const y = Math.log1p(u);
    return theta * u + (u > 1 ? u - y : y * y * expRemainder(y));
  },
  logDensity: (t, { theta }) => 2 * Math.log(theta) - Math.log1p(theta) + Math.log1p(t) - theta * t,
  mean: ({ theta }) => (1 + 1 / (1 + theta)) / theta,
  variance: ({ theta }) => (2 - (theta / (1 + theta)) ** 2) / theta / theta,
  mode: ({ theta }) => Math.max(1 / theta - 1, 0),

  fromMoments: ({ mean }) => withMean(mean),
  fromLMoments: ({ mean }) => withMean(mean),
});
