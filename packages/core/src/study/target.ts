import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { InputError, unknownName } from "../errors.js";
import { plugInOf, type Quantity } from "../model/quantity.js";

/** What a study measures, in one cell. */
export interface Target {
  readonly name: string;
  readonly truth: number;
  /** A curve's error is the mean squared gap from the true curve at the drawn lifetimes. */
  readonly measures: Quantity | { readonly kind: "curve"; readonly curve: "cdf" | "density" };
}

const NUMBER = String.raw`(\d+\.?\d*(?:e[+-]?\d+)?|\.\d+)`;

function quantityOf(name: string, distribution: Distribution, params: Params): Quantity {
  const names = [...distribution.parameterNames, ...distribution.derivedNames];
  if (names.includes(name)) return { kind: "parameter", name };
  if (name === "mean") return { kind: "mean" };
  if (name === "median") return { kind: "quantile", p: 0.5 };
  const check = (valid: boolean, rule: string): void => {
    if (!valid) throw new InputError(`in the target ${name}, ${rule}`);
  };

  const text = name.replace(/\s/g, "");
  const life = new RegExp(`^B${NUMBER}$`).exec(text);
  if (life) {
    const p = Number(life[1]) / 100;
    check(p > 0 && p < 1, "the percentage must lie between 0 and 100");
    return { kind: "quantile", p };
  }
  const reliability = new RegExp(String.raw`^R\((q?)${NUMBER}(?:;K=${NUMBER})?\)$`).exec(text);
  if (reliability) {
    const [, byQuantile, at, k = 1] = reliability;
    check(Number(k) > 0, "K must be positive");
    check(!byQuantile || (Number(at) > 0 && Number(at) < 1), "q must lie between 0 and 1");
    const time = byQuantile ? distribution.quantile(Number(at), params) : Number(at);
    return { kind: "reliability", time, k: Number(k) };
  }
  const forms = [
    "mean",
    "median",
    "B10",
    "R(100)",
    "R(q0.5)",
    "R(q0.5; K=0.4)",
    "cdf-error",
    "pdf-error",
  ];
  throw unknownName("target", name, [...names, ...forms]);
}

export function targetOf(name: string, distribution: Distribution, params: Params): Target {
  if (name === "cdf-error" || name === "pdf-error") {
    return {
      name,
      truth: 0,
      measures: { kind: "curve", curve: name === "cdf-error" ? "cdf" : "density" },
    };
  }
  const measures = quantityOf(name, distribution, params);
  const truth = plugInOf(distribution, measures)(params);
  if (!Number.isFinite(truth)) {
    throw new InputError(
      `the true ${name} is infinite at ${JSON.stringify(params)}, so no error can be measured`,
    );
  }
  return { name, truth, measures };
}
