import type { StudyRow } from "@hazely/core";

/** What the methods are ranked by. A curve's error is a mean of squares already. */
export function lossOf({ target, mean, mse }: StudyRow): number {
  return (target.includes("-error") ? mean : mse) ?? Infinity;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The items that share a key, in order of first appearance. */
export function groups<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const byKey = new Map<string, T[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    byKey.set(key, [...(byKey.get(key) ?? []), item]);
  }
  return [...byKey.values()];
}
