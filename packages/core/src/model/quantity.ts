import { exp } from "@hazely/numerics";
import { fromWorking, type Parameter, type Params, toWorking } from "../distribution/parameter.js";
import type { Model } from "./model.js";

/** Something that a fit estimates. */
export type Quantity =
  /** A parameter, or a derived one. */
  | { readonly kind: "parameter"; readonly name: string }
  | { readonly kind: "mean" }
  /** The time by which the fraction `p` has failed. */
  | { readonly kind: "quantile"; readonly p: number }
  /** S(time)^(1/k); `k` is 1 unless there is vagueness. */
  | { readonly kind: "reliability"; readonly time: number; readonly k: number };

/**
 * Any other function of the parameters, such as a hazard or one group's life. `at` gives it on a
 * scale without bounds, and `back`, which is monotone, on its own.
 */
export interface Functional extends Link {
  readonly kind: "function";
}

/** A function of the parameters whose values lie in `range`. */
export function functional(value: (params: Params) => number, range: Parameter): Functional {
  return {
    kind: "function",
    at: (params) => toWorking(range, value(params)),
    back: (linked) => fromWorking(range, linked),
  };
}

/** Whatever has an estimate and an interval. */
export type Estimand = Quantity | Functional;

/** The quantity as a function of the parameters. */
export function plugInOf(
  distribution: Model["distribution"],
  quantity: Estimand,
): (params: Params) => number {
  switch (quantity.kind) {
    case "parameter": {
      const { name } = quantity;
      return distribution.parameterNames.includes(name)
        ? (params) => params[name]
        : (params) => distribution.derived(params)[name];
    }
    case "function":
      return (params) => quantity.back(quantity.at(params));
    case "mean":
      return (params) => distribution.mean(params);
    case "quantile":
      return (params) => distribution.quantile(quantity.p, params);
    case "reliability": {
      const { time, k } = quantity;
      return (params) => exp(-distribution.cumulativeHazard(time, params) / k);
    }
  }
}

/** A quantity on a scale without bounds, where an interval cannot leave its range. */
export interface Link {
  at(params: Params): number;
  back(linked: number): number;
}

export function linkOf({ distribution, free }: Model, quantity: Estimand, estimate: Params): Link {
  if (quantity.kind === "function") return quantity;
  if (quantity.kind === "reliability") {
    return {
      at: (params) => Math.log(distribution.cumulativeHazard(quantity.time, params)),
      back: (logHazard) => Math.exp(-Math.exp(logHazard) / quantity.k),
    };
  }
  const value = plugInOf(distribution, quantity);
  const moves = quantity.kind !== "parameter" && free.includes(distribution.location ?? "");
  const declared = quantity.kind === "parameter" && distribution.parameters[quantity.name];
  const range: Parameter = declared || (value(estimate) > 0 && !moves ? { lower: 0 } : {});
  return functional(value, range);
}
