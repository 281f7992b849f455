import { SampleBuilder } from "../data/builder.js";
import type { Table } from "../data/table.js";

// Whole columns of single units, added several times faster than row by row. They are no methods of
// the builder, since every program that makes a sample would then carry them.

/** What a builder keeps to itself. */
interface Inside {
  readonly failures: Table;
  readonly vague: Table;
  fuzzyUnits: number;
}

/**
 * Undefined unless the first `rows` times are far from what doubles cannot hold. The builder then says
 * what is wrong. One from another copy of core may be laid out otherwise, and also goes row by row.
 */
function insideOf(into: SampleBuilder, times: Float64Array, rows: number): Inside | undefined {
  for (let i = 0; i < rows; i++) if (!(times[i] > 1e-100 && times[i] < 1e100)) return undefined;
  return into instanceof SampleBuilder ? (into as unknown as Inside) : undefined;
}

/** Makes room for `rows` units, and returns the first row. */
function reserve(table: Table, rows: number): number {
  const first = table.rows;
  while (first + rows > table.count.length) table.grow();
  table.rows += rows;
  table.units += rows;
  return first;
}

/** Adds the first `rows` of `times` as failures. */
export function addFailures(into: SampleBuilder, times: Float64Array, rows: number): void {
  const table = insideOf(into, times, rows)?.failures;
  if (!table) {
    for (let i = 0; i < rows; i++) into.failed(times[i]);
    return;
  }
  const first = reserve(table, rows);
  const time = table.keys[0];
  const { count } = table;
  for (let i = 0; i < rows; i++) {
    time[first + i] = times[i];
    count[first + i] = 1;
  }
}

/** The same as `into.blur`. */
export function addTriangles(
  into: SampleBuilder,
  times: Float64Array,
  low: number,
  high: number,
): void {
  const inside = insideOf(into, times, times.length);
  if (!(inside && low >= 0 && low < 1 - 1e-15 && high >= 1 && high < 1e100)) {
    into.blur(times, low, high);
    return;
  }
  const first = reserve(inside.vague, times.length);
  const { keys, count } = inside.vague;
  const a = keys[0];
  const b = keys[1];
  const c = keys[2];
  const d = keys[3];
  for (let i = 0; i < times.length; i++) {
    const t = times[i];
    a[first + i] = low * t;
    b[first + i] = t;
    c[first + i] = t;
    d[first + i] = high * t;
    count[first + i] = 1;
  }
  inside.fuzzyUnits += times.length;
}
