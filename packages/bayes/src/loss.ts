import { InputError } from "@hazely/core";

export const LOSSES = [
  "squared",
  "quadratic",
  "mlinex",
  "linex",
  "entropy",
  "general-entropy",
  "precautionary",
] as const;

type LossName = (typeof LOSSES)[number];

/** The posterior expectations of one parameter θ, however they are found. */
export interface Expectations {
  /** E[θ]. */
  mean(): number;
  /** ln E[e^g(θ)]. */
  logMeanExp(g: (value: number) => number): number;
}

/** A loss function. */
export interface Loss {
  /** As the user gave it. */
  readonly name: string;
  /** What it is a case of: `entropy` is `mlinex` with c = 1. */
  readonly form: "squared" | "quadratic" | "mlinex" | "linex";
  /** The estimate rests on E[e^(−cθ)] under `linex`, and otherwise on E[θ^(−c)]. */
  readonly c: number;
  /** The logarithm of the function in that expectation, or of its size. */
  exponent(value: number): number;
  /** The value with the least posterior expected loss. */
  estimate(posterior: Expectations): number;
}

/** The form of each loss, and its constant unless the user gives that. */
const FORMS: Record<LossName, [form: Loss["form"], c?: number]> = {
  squared: ["squared", -1],
  quadratic: ["quadratic", 2],
  mlinex: ["mlinex"],
  linex: ["linex"],
  entropy: ["mlinex", 1],
  "general-entropy": ["mlinex"],
  precautionary: ["mlinex", -2],
};

/** The loss that the options `loss` and `c` name. It throws an InputError if they do not agree. */
export function lossOf(options: { loss: LossName; c?: number }): Loss {
  const { loss: name, c: given } = options;
  const [form, own] = FORMS[name];
  const c = own ?? given;
  if (c === undefined) {
    throw new InputError(`the ${name} loss needs its constant: add the option "c", such as 1`);
  }
  if (own !== undefined && given !== undefined) {
    throw new InputError(
      `the ${name} loss takes no "c": drop it, or set "loss" to "mlinex", "general-entropy" or "linex"`,
    );
  }
  const exponent = (value: number): number =>
    -c * (form === "linex" ? value : Math.log(Math.abs(value)));
  const estimate = (posterior: Expectations): number => {
    if (form === "squared") return posterior.mean();
    const expectation = posterior.logMeanExp(exponent);
    if (form === "linex") return -expectation / c;
    if (form === "mlinex") return Math.exp(-expectation / c);
    return Math.exp(posterior.logMeanExp((value) => -Math.log(value)) - expectation);
  };
  return { name, form, c, exponent, estimate };
}
