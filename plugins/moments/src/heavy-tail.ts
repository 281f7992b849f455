import type { Params, Warning } from "@hazely/core";
import type { Model } from "@hazely/core/plugin";
import type { MomentKind } from "./match.js";

/**
 * Matching a moment of some order can only find a tail light enough to have it, whatever the data
 * say, and the sample's moment has a variance only if twice that order exists.
 */
export function heavyTailWarnings(
  { estimator }: MomentKind,
  { distribution, free }: Model,
  params: Params,
  order: number,
): Warning[] {
  const index = distribution.tailIndex?.(params) ?? Infinity;
  if (free.length === 0 || index > 2 * order) return [];
  const message = `The fitted ${distribution.name} has a tail index of ${Number(index.toPrecision(3))}. ${estimator} can never give ${order} or less, and is erratic up to ${2 * order}, so the true tail may be heavier. Use mle or mps.`;
  return [{ code: "heavy-tail", message }];
}
