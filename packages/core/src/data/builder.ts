import { InputError } from "../errors.js";
import {
  type Conditions,
  NO_TIMES,
  NO_TRAPEZOIDS,
  type Row,
  Sample,
  type Times,
  type Trapezoids,
} from "./sample.js";
import { Table } from "./table.js";

function whatIsWrong(a: number, b: number, c: number, d: number, count: number, entry: number) {
  if ([a, b, c, d].some((t) => typeof t !== "number" || Number.isNaN(t))) {
    return "a time is not a number";
  }
  if (Math.min(a, b, c, d) < 0) return `the time ${Math.min(a, b, c, d)} is negative`;
  if (b === Infinity || a === Infinity) return "a time is infinite; only an upper end may be";
  if (d === 0 && a === 0 && b === 0 && c === 0) {
    return "a failure at time 0 fits no lifetime distribution; give a bound instead, such as <1";
  }
  if (!(a <= b && b <= c && c <= d)) {
    const shown = a === b && c === d ? [a, d] : b === c ? [a, b, d] : [a, b, c, d];
    return `the values ${shown.join(", ")} are not in increasing order`;
  }
  if (c < Infinity && d === Infinity) return "if d is infinite, c must be infinite too";
  if (!(Number.isSafeInteger(count) && count > 0)) {
    return `the count ${count} is not a whole number of at least 1`;
  }
  if (!(entry >= 0)) return `the entry age ${entry} is not a number of at least 0`;
  return `the entry age ${entry} is after the time ${a}: a unit cannot fail or leave before it is first seen`;
}

function refuse(a: number, b: number, c: number, d: number, count: number, entry: number): never {
  throw new InputError(whatIsWrong(a, b, c, d, count, entry));
}

function fits(count: number, entry: number, earliest: number): boolean {
  return count > 0 && Number.isSafeInteger(count) && entry >= 0 && entry <= earliest;
}

function checkTruncation(latest: number, truncatedAt: number): void {
  if (latest <= truncatedAt) return;
  if (!(truncatedAt > 0))
    throw new InputError(`the truncation age ${truncatedAt} is not a positive number`);
  const what = latest < Infinity ? `may have failed as late as ${latest}` : "has not failed";
  throw new InputError(`this unit ${what}, but could be seen only if it failed by ${truncatedAt}`);
}

function times(table: Table): Times {
  const { keys, count, entry, truncatedAt, condition } = table.columns();
  return { time: keys[0], count, entry, truncatedAt, condition, units: table.units };
}

function trapezoids(table: Table): Trapezoids {
  const { keys, count, entry, truncatedAt, condition } = table.columns();
  return {
    a: keys[0],
    b: keys[1],
    c: keys[2],
    d: keys[3],
    count,
    entry,
    truncatedAt,
    condition,
    units: table.units,
  };
}

/**
 * Collects rows without an object for each. A row that cannot be a lifetime throws an InputError.
 * A row's `condition` is its position in the conditions that are given to `build`.
 */
export class SampleBuilder {
  private readonly failures = new Table(1);
  private readonly survivors = new Table(1);
  private readonly vague = new Table(4);
  private fuzzyUnits = 0;

  /** `count` units failed at `time`. */
  failed(time: number, count = 1, entry = 0, truncatedAt = Infinity, condition = 0): void {
    if (!(time > 0 && time < Infinity && fits(count, entry, time))) {
      refuse(time, time, time, time, count, entry);
    }
    if (truncatedAt !== Infinity) checkTruncation(time, truncatedAt);
    const row = this.failures.append(count, entry, truncatedAt, condition);
    this.failures.keys[0][row] = time;
  }

  /** `count` units were still running at `time`. */
  running(time: number, count = 1, entry = 0, condition = 0): void {
    if (!(time < Infinity && fits(count, entry, time))) {
      refuse(time, time, Infinity, Infinity, count, entry);
    }
    const row = this.survivors.append(count, entry, Infinity, condition);
    this.survivors.keys[0][row] = time;
  }

  /** Any observation, as the trapezoid a ≤ b ≤ c ≤ d. */
  add(
    a: number,
    b: number,
    c: number,
    d: number,
    count = 1,
    entry = 0,
    truncatedAt = Infinity,
    condition = 0,
  ): void {
    const ordered = a <= b && b <= c && c <= d && b < Infinity && (d < Infinity || c === d);
    if (!(ordered && fits(count, entry, a))) refuse(a, b, c, d, count, entry);
    if (truncatedAt !== Infinity) checkTruncation(d, truncatedAt);
    if (a === d) this.failed(a, count, entry, truncatedAt, condition);
    else if (a === b && c === Infinity) this.running(a, count, entry, condition);
    else {
      const row = this.vague.append(count, entry, truncatedAt, condition);
      const { keys } = this.vague;
      keys[0][row] = a;
      keys[1][row] = b;
      keys[2][row] = c;
      keys[3][row] = d;
      if (a < b || c < d) this.fuzzyUnits += count;
    }
  }

  /** A row as `Sample.rows` gives it. */
  addRow({ a, b, c, d, count, entry, truncatedAt, condition }: Row): void {
    this.add(a, b, c, d, count, entry, truncatedAt, condition);
  }

  /** Adds the triangle (low · t, t, high · t) for each of `times`. */
  blur(times: Float64Array, low: number, high: number): void {
    for (const t of times) this.add(low * t, t, t, high * t);
  }

  /** The sample so far. It shares the builder's memory, so it is valid until the builder changes. */
  build(conditions?: Conditions): Sample {
    const { failures, survivors, vague } = this;
    return new Sample(
      failures.rows > 0 ? times(failures) : NO_TIMES,
      survivors.rows > 0 ? times(survivors) : NO_TIMES,
      vague.rows > 0 ? trapezoids(vague) : NO_TRAPEZOIDS,
      this.fuzzyUnits,
      conditions,
    );
  }

  /** Starts again in the same memory. */
  clear(): void {
    this.failures.clear();
    this.survivors.clear();
    this.vague.clear();
    this.fuzzyUnits = 0;
  }
}
