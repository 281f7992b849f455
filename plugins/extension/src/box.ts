import { type Conditions, type Row, type Sample, SampleBuilder } from "@hazely/core";

/** Where the units of one vague row may lie, at some α. */
export interface Range {
  readonly row: Row;
  readonly lower: number;
  readonly middle: number;
  readonly upper: number;
}

/** Some of a row's units, at one time. The units of a row need not stay together. */
export interface Spot {
  readonly range: Range;
  readonly time: number;
  readonly count: number;
}

/** A time for every vague unit. */
export type Choice = readonly Spot[];

function rangeOf(row: Row, alpha: number): Range {
  const { a, b, c, d } = row;
  const lower = Math.min(a + alpha * (b - a), b);
  // "At least about b" is a unit still running, whose age is what is vague.
  if (d === Infinity) return { row, lower, middle: b, upper: b };
  return { row, lower, middle: (b + c) / 2, upper: Math.max(d - alpha * (d - c), c) };
}

const isCrisp = ({ a, b, d }: Row): boolean => a === (d === Infinity ? b : d);

/** Every crisp sample that a vague one could be. */
export class Box {
  private readonly crisp: readonly Row[];
  private readonly vague: readonly Row[];
  private readonly conditions: Conditions | undefined;
  private readonly builder = new SampleBuilder();

  constructor(sample: Sample) {
    const rows = [...sample.rows()];
    this.crisp = rows.filter(isCrisp);
    this.vague = rows.filter((row) => !isCrisp(row));
    this.conditions = sample.conditions;
  }

  /** Each vague unit at the middle of its core, free to move within its α-cut. */
  centre(alpha: number): Choice {
    return this.vague.map((row) => {
      const range = rangeOf(row, alpha);
      return { range, time: range.middle, count: row.count };
    });
  }

  /** It is valid until the next call. */
  sampleAt(choice: Choice): Sample {
    const { builder } = this;
    builder.clear();
    for (const row of this.crisp) builder.addRow(row);
    for (const { range, time, count } of choice) {
      const { d, entry, truncatedAt, condition } = range.row;
      if (d === Infinity) builder.running(time, count, entry, condition);
      else builder.failed(time, count, entry, truncatedAt, condition);
    }
    return builder.build(this.conditions);
  }
}

/** The spot, as near to `time` as its range allows. */
export function toward({ range, count }: Spot, time: number): Spot {
  return { range, count, time: Math.min(Math.max(time, range.lower), range.upper) };
}

/** The choice with `count` units of its i-th spot moved to `time`. */
export function moved(choice: Choice, i: number, time: number, count = choice[i].count): Choice {
  const from = choice[i];
  const twin = choice.find((to) => to !== from && to.range === from.range && to.time === time);
  const arrived = { range: from.range, time, count: count + (twin?.count ?? 0) };
  const spots = choice.with(i, arrived).filter((spot) => spot !== twin);
  return count < from.count ? [...spots, { ...from, count: from.count - count }] : spots;
}
