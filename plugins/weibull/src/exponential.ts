import type { Distribution, Sample } from "@hazely/core";
import { exactDistribution, type FamilyDerivatives, type HazardSums } from "@hazely/core/plugin";

/** With H₀ = t, the exposure is the total time on test. */
function sums({ failures, running }: Sample): HazardSums {
  let total = 0;
  for (const { time, count } of [failures, running]) {
    for (let i = 0; i < time.length; i++) total += count[i] * time[i];
  }
  return {
    logHazard: 0,
    logHazardSlope: 0,
    logHazardCurvature: 0,
    logExposure: Math.log(total),
    logExposureSlope: 0,
    logExposureCurvature: 0,
  };
}

/** In u = ln(rate). */
const derivatives: FamilyDerivatives<"rate"> = {
  logTime: false,
  parameters: ["rate"],
  at(u) {
    const rate = Math.exp(u);
    return {
      cumulativeHazard(t, into) {
        into.value = into.u = into.uu = rate * t;
        into.v = into.uv = into.vv = 0;
      },
      logDensity(t, into) {
        into.value = u - rate * t;
        into.u = 1 - rate * t;
        into.uu = -rate * t;
        into.v = into.uv = into.vv = 0;
      },
    };
  },
};

/** H = rate · t. */
export const exponential: Distribution<"rate", never> = /* @__PURE__ */ exactDistribution({
  name: "exponential",
  description: "A constant hazard",
  parameters: { rate: { lower: 0, unit: "rate" } },
  start: ({ typical }) => ({ rate: Math.LN2 / typical }),

  cumulativeHazard: (t, { rate }) => rate * t,
  logDensity: (t, { rate }) => Math.log(rate) - rate * t,
  inverseCumulativeHazard: (h, { rate }) => h / rate,
  mean: ({ rate }) => 1 / rate,
  variance: ({ rate }) => 1 / rate ** 2,
  mode: () => 0,

  derivatives,
  multiplier: { parameter: "rate", power: () => 1, sums },
  paper: {
    logTime: false,
    y: (p) => -Math.log1p(-p),
    toLine: ({ rate }) => ({ intercept: 0, slope: 1 / rate }),
    fromLine: ({ slope }) => ({ rate: 1 / slope }),
  },
  fromMoments: ({ mean }) => ({ rate: 1 / mean }),
  momentCovariance: ({ rate }) => [[rate * rate]],
  fromLMoments: ({ mean }) => ({ rate: 1 / mean }),
});
