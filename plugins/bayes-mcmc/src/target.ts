import type { Multiplier, Random } from "@hazely/core";
import type { Problem } from "./problem.js";

/** A density for Metropolis-Hastings to explore, on axes without bounds. */
export interface Target {
  readonly dimension: number;
  /** What a chain should keep of the point last evaluated: one number for each unknown. */
  readonly record: Float64Array;
  /** Give or take a constant. −∞ or NaN outside the support. */
  logDensity(x: ArrayLike<number>): number;
  /** Turns the records, one column for each unknown, into draws. Without it, they already are. */
  finish?(columns: readonly Float64Array[], random: Random): void;
}

/** The family's sums, if it has them and they serve this sample. */
export function sumsOf({ model, sample }: Problem): Multiplier["sums"] {
  const served = sample.failures.units > 0 && sample.vague.units === 0 && !sample.has("late-entry");
  return served ? model.distribution.multiplier?.sums : undefined;
}

/** The parameter that the family's sums depend on. */
export function otherOf({ model: { distribution } }: Problem): string {
  return distribution.parameterNames.find((n) => n !== distribution.multiplier?.parameter) ?? "";
}
