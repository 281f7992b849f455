import type { Fit } from "../fit/fit.js";
import { functional } from "../model/quantity.js";
import { type Answer, answerTo, type Certainty } from "./findings.js";

/** What a model was chosen to find, besides lives. */
export interface Makeup {
  /** The age before which no unit fails. */
  readonly threshold?: Answer;
  /** Of a mixture, shortest-lived first. A median has no interval. */
  readonly populations?: readonly { readonly share: Answer; readonly median: Answer }[];
}

function hasThreshold({ distribution: { location }, params, fixed }: Fit): boolean {
  return location !== undefined && !(location in fixed) && params[location] > 0;
}

function isMixture({ distribution, params }: Fit): boolean {
  return !!distribution.components?.(params).every(({ weight }) => weight !== undefined);
}

function populationsOf(fit: Fit, certainty: Certainty): Makeup["populations"] {
  const { distribution, params } = fit;
  return distribution
    .components?.(params)
    .map(({ family }, i) => {
      const share = functional((at) => distribution.components?.(at)[i].weight ?? Number.NaN, {
        lower: 0,
        upper: 1,
      });
      return {
        share: answerTo(fit, share, certainty),
        median: { value: family.median(params), interval: null },
      };
    })
    .sort((one, other) => one.median.value - other.median.value);
}

/** Of one of the `plausible` fits. Only what all of them have is worth its intervals. */
export function makeupOf(fit: Fit, plausible: readonly Fit[], kind?: Certainty["kind"]): Makeup {
  const { joint, location: name = "" } = fit.distribution;
  if (joint) return {};
  const certainty = { kind, level: fit.level, bound: fit.bound };
  return {
    ...(plausible.every(hasThreshold) && {
      threshold: answerTo(fit, { kind: "parameter", name }, certainty),
    }),
    ...(plausible.every(isMixture) && { populations: populationsOf(fit, certainty) }),
  };
}
