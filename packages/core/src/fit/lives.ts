import { InputError } from "../errors.js";
import type { Interval } from "../fuzzy/number.js";
import type { Estimand, Quantity } from "../model/quantity.js";

/** What a fit, or one part of it, says of lifetimes. */
export interface Lives {
  /** S(t), or S(t)^(1/k) for a crisp vagueness `k`. */
  reliability(t: number, k?: number): number;
  reliabilityInterval(t: number): Interval | undefined;
  /** The time by which the fraction `p` has failed: B10 is `quantile(0.1)`. */
  quantile(p: number): number;
  quantileInterval(p: number): Interval | undefined;
  /** Infinity where the fitted distribution has no mean. */
  mean(): number;
  /** The estimate of any quantity. */
  estimate(quantity: Estimand): number;
  /** The interval of any quantity: of the fit's own kind, unless another is named. */
  interval(quantity: Estimand, kind?: "wald" | "profile"): Interval | undefined;
}

function reliabilityAt(time: number, k: number): Quantity {
  if (Number.isNaN(time) || typeof time !== "number")
    throw new InputError("a time must be a number");
  if (!(k > 0 && k < Infinity)) throw new InputError(`K must be a positive number, not ${k}`);
  return { kind: "reliability", time, k };
}

export function livesOf(estimate: Lives["estimate"], interval: Lives["interval"]): Lives {
  return {
    estimate,
    interval,
    reliability: (t, k = 1) => estimate(reliabilityAt(t, k)),
    reliabilityInterval: (t) => interval(reliabilityAt(t, 1)),
    quantile: (p) => estimate({ kind: "quantile", p }),
    quantileInterval: (p) => interval({ kind: "quantile", p }),
    mean: () => estimate({ kind: "mean" }),
  };
}
