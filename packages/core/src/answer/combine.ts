import type { Interval } from "../fuzzy/number.js";
import type { Answer } from "./findings.js";

interface Weighted<T> {
  readonly item: T;
  readonly weight: number;
}

/** Unlike a mean, it keeps lives and reliabilities consistent: the reliability at B10 is still 0.9. */
function weightedMedian(values: readonly Weighted<number>[]): number {
  const known = values
    .filter(({ item }) => !Number.isNaN(item))
    .sort((a, b) => a.item - b.item || 0);
  let left = known.reduce((sum, { weight }) => sum + weight, 0) / 2;
  for (const { item, weight } of known) {
    left -= weight;
    if (left <= 0) return item;
  }
  return Number.NaN;
}

function span(values: readonly number[], intervals: readonly (Interval | null)[]): Interval | null {
  if (intervals.every((interval) => interval === null)) return null;
  // A family with no interval, as for an infinite mean, still has its say.
  const ends = intervals
    .flatMap((interval, i) => interval ?? [values[i]])
    .filter((end) => !Number.isNaN(end));
  return [Math.min(...ends), Math.max(...ends)];
}

/**
 * Several families' findings as one: each value is their weighted median, and each interval spans
 * theirs. What one of them lacks, such as units that never fail, is no finding. `see` is shown every
 * set of values, with the keys that lead to it.
 */
export function combined<T>(
  all: readonly Weighted<T>[],
  see: (path: readonly string[], values: number[]) => void,
  path: readonly string[] = [],
): T {
  const [{ item: first }] = all;
  if (typeof first !== "object" || first === null) return first;
  const within = <V>(key: string): Weighted<V>[] =>
    all
      .map(({ item, weight }) => ({ item: (item as Record<string, V>)[key], weight }))
      .filter(({ item }) => item !== undefined);
  if ("interval" in first) {
    const key = "expected" in first ? "expected" : "value";
    const values = within<number>(key).map(({ item }) => item);
    see(path, values);
    const intervals = within<Answer["interval"]>("interval").map(({ item }) => item);
    // α-cuts belong to one family's fit.
    const { fuzzy, cuts: _, ...rest } = first as Record<string, unknown>;
    return {
      ...rest,
      [key]: weightedMedian(within(key)),
      interval: span(values, intervals),
      ...(all.length === 1 && fuzzy !== undefined && { fuzzy }),
    } as T;
  }
  const keys = Object.keys(first).filter((key) => within(key).length === all.length);
  const entries = keys.map((key) => [key, combined(within(key), see, [...path, key])]);
  return (
    Array.isArray(first) ? entries.map(([, value]) => value) : Object.fromEntries(entries)
  ) as T;
}
