import type { Corners } from "../fuzzy/number.js";

/** Columns of crisp times, in ascending order. Never write to them. */
export interface Times {
  readonly time: Float64Array;
  /** Units in each row. */
  readonly count: Float64Array;
  /** Age when first seen. Absent if every unit was seen from age 0. */
  readonly entry: Float64Array | undefined;
  /** The age by which a unit had to fail to be seen. Absent if it is Infinity for every row. */
  readonly truncatedAt?: Float64Array;
  /** Each row's position in the sample's `conditions`. Absent if it is 0 for every row. */
  readonly condition?: Float64Array;
  /** The sum of `count`. */
  readonly units: number;
}

/** Columns of trapezoids a ≤ b ≤ c ≤ d, in ascending order of `a`. Never write to them. */
export interface Trapezoids extends Omit<Times, "time"> {
  readonly a: Float64Array;
  readonly b: Float64Array;
  readonly c: Float64Array;
  readonly d: Float64Array;
}

const NONE = /* @__PURE__ */ new Float64Array(0);
export const NO_TIMES: Times = {
  time: NONE,
  count: NONE,
  entry: undefined,
  truncatedAt: undefined,
  condition: undefined,
  units: 0,
};
export const NO_TRAPEZOIDS: Trapezoids = {
  a: NONE,
  b: NONE,
  c: NONE,
  d: NONE,
  count: NONE,
  entry: undefined,
  truncatedAt: undefined,
  condition: undefined,
  units: 0,
};

/** What a sample can hold besides exact failure times. */
export type Feature = "running" | "interval" | "fuzzy" | "late-entry" | "truncated";

/**
 * What else is known of the units, such as their supplier, temperature or cause of failure: columns
 * of one length, by name. Rows point into them, and may share a position. A blank is "".
 */
export type Conditions = ReadonlyMap<string, ArrayLike<number | string>>;

/** One row of a sample, whatever its kind, as a trapezoid. */
export interface Row extends Corners {
  readonly count: number;
  readonly entry: number;
  readonly truncatedAt?: number;
  readonly condition?: number;
}

export interface Moments {
  readonly mean: number;
  /** With divisor n − 1. */
  readonly variance: number;
  /** The second L-moment. */
  readonly l2: number;
}

/** Lifetimes, grouped by what is known of them. Make one with `sample()` or a `SampleBuilder`. */
export class Sample {
  // The constructor sets these, and `declare` spares them being made undefined first.

  /** Failed at a known time. */
  declare readonly failures: Times;
  /** Still running at a known time. */
  declare readonly running: Times;
  /** Intervals and fuzzy times. */
  declare readonly vague: Trapezoids;
  /** Units of `vague` with a sloping side. */
  declare readonly fuzzyUnits: number;
  declare readonly units: number;
  /** For groups, causes and covariates. */
  declare readonly conditions: Conditions | undefined;
  private cachedMoments: Moments | undefined = undefined;

  constructor(
    failures: Times,
    running: Times,
    vague: Trapezoids,
    fuzzyUnits: number,
    conditions?: Conditions,
  ) {
    this.conditions = conditions;
    this.failures = failures;
    this.running = running;
    this.vague = vague;
    this.fuzzyUnits = fuzzyUnits;
    this.units = failures.units + running.units + vague.units;
  }

  has(feature: Feature): boolean {
    if (feature === "running") return this.running.units > 0;
    if (feature === "fuzzy") return this.fuzzyUnits > 0;
    if (feature === "interval") return this.vague.units > this.fuzzyUnits;
    if (feature === "truncated")
      return (this.failures.truncatedAt ?? this.vague.truncatedAt) !== undefined;
    return (this.failures.entry ?? this.running.entry ?? this.vague.entry) !== undefined;
  }

  /** Whether it holds exact failure times, seen from age 0, and nothing else. */
  get complete(): boolean {
    const { units, entry, truncatedAt } = this.failures;
    return units === this.units && entry === undefined && truncatedAt === undefined;
  }

  /** Units that are known to have failed, however roughly. */
  get failedUnits(): number {
    const { count, d } = this.vague;
    let { units } = this.failures;
    for (let i = 0; i < d.length; i++) if (d[i] < Infinity) units += count[i];
    return units;
  }

  /** The greatest age that any unit is known to have reached. */
  get longest(): number {
    return Math.max(lastOf(this.failures.time), lastOf(this.running.time), lastOf(this.vague.a));
  }

  /** Of the exact failure times. Computed once, for every estimator that asks. */
  get moments(): Moments {
    this.cachedMoments ??= momentsOf(this.failures);
    return this.cachedMoments;
  }

  /** The p-quantile of the exact failure times, interpolated at (i − ½)/n. */
  quantile(p: number): number {
    const n = this.failures.units;
    const position = Math.min(Math.max(p * n - 0.5, 0), n - 1);
    const rank = Math.floor(position);
    const below = orderStatistic(this.failures, rank);
    const share = position - rank;
    return share > 0 ? below + share * (orderStatistic(this.failures, rank + 1) - below) : below;
  }

  /** Every row as a trapezoid. It allocates, so hot loops should read the columns. */
  *rows(): Generator<Row> {
    for (const group of [this.failures, this.running]) {
      for (let i = 0; i < group.time.length; i++) {
        const t = group.time[i];
        const end = group === this.failures ? t : Infinity;
        yield { a: t, b: t, c: end, d: end, ...restOf(group, i) };
      }
    }
    const { a, b, c, d } = this.vague;
    for (let i = 0; i < a.length; i++) {
      yield { a: a[i], b: b[i], c: c[i], d: d[i], ...restOf(this.vague, i) };
    }
  }
}

/** Or 0. A typed array's own `at` takes ten times as long, which a small fit would feel. */
function lastOf(column: Float64Array): number {
  return column.length > 0 ? column[column.length - 1] : 0;
}

function restOf(
  { count, entry, truncatedAt, condition }: Omit<Times, "time">,
  i: number,
): Omit<Row, keyof Corners> {
  return {
    count: count[i],
    entry: entry?.[i] ?? 0,
    ...(truncatedAt && { truncatedAt: truncatedAt[i] }),
    ...(condition && { condition: condition[i] }),
  };
}

function orderStatistic({ time, count, units }: Times, rank: number): number {
  if (units === time.length) return time[rank];
  let row = 0;
  for (let passed = count[0]; passed <= rank; passed += count[row]) row++;
  return time[row];
}

function momentsOf(times: Times): Moments {
  const { time, count, units: n } = times;
  let sum = 0;
  let squares = 0;
  let ranked = 0;
  let weight = -n;
  // Measured from the median, one pass is as accurate as two.
  const centre = orderStatistic(times, Math.floor(n / 2));
  for (let i = 0; i < time.length; i++) {
    const units = count[i];
    const offset = time[i] - centre;
    const total = units * offset;
    sum += total;
    squares += total * offset;
    ranked += total * (weight + units);
    weight += 2 * units;
  }
  return {
    mean: centre + sum / n,
    variance: squares === Infinity ? squares : (squares - sum * (sum / n)) / (n - 1),
    l2: ranked / (n * (n - 1)),
  };
}
