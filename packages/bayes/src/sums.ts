import type { HazardSums } from "@hazely/core/plugin";
import type { Problem } from "./problem.js";

/** A family's fast path, bound to one sample. */
export interface Sums {
  /** The parameter besides the multiplier's, if the family has one. */
  readonly other: string;
  at(value: number): HazardSums;
}

/** Undefined unless the family has sums, they serve this sample, and doubles can hold them. */
export function sumsOf({ model, sample, anchor }: Problem): Sums | undefined {
  const { multiplier, parameterNames } = model.distribution;
  const sums = multiplier?.sums;
  if (!sums || model.distribution.joint || sample.failures.units === 0) return undefined;
  if (sample.vague.units > 0 || sample.has("late-entry") || sample.has("truncated"))
    return undefined;
  const other = parameterNames.find((name) => name !== multiplier.parameter) ?? "";
  const at = (value: number): HazardSums => sums(sample, value);
  return Number.isFinite(at(anchor[other]).logExposure) ? { other, at } : undefined;
}
