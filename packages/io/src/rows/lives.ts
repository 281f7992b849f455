import { InputError } from "@hazely/core";
import { ask } from "../advice.js";
import type { Life } from "../cells/life.js";
import { isOpenEnd } from "../cells/notation.js";
import type { Column } from "../columns/column.js";
import { list, quote } from "../messages.js";
import type { Values } from "./values.js";

/** A lower end that the file leaves open. It is the entry age, since the unit was working then. */
export const UNSTATED = -1;

const NOTATIONS = {
  exact: "",
  clock: "120:30 as hours and minutes",
  after: "120+ or >120 as still running",
  before: "<120 as a failure before that time",
  between: "100..120 as a failure between those times",
  spread: "300±20 as the triangle 280, 300, 320",
  share: "300 ± 5% as the triangle 285, 300, 315",
  about: "~300 as a triangle",
};

/** Reads what a row says of a lifetime into `corners`, as a trapezoid. */
export class Lives {
  readonly corners = new Float64Array(4);
  private readonly met = new Set<Life["kind"] | "clock">();
  private readonly spread: { amount: number; share: boolean } | undefined;

  constructor(
    private readonly values: Values,
    private readonly vague: string | undefined,
  ) {
    if (vague === undefined) return;
    const [, amount, percent] = /^±? ?(\d*\.?\d+) ?(%?)$/.exec(vague) ?? [];
    if (!(Number(amount) > 0) || (percent && Number(amount) > 100))
      throw new InputError(
        `--vague takes a share up to 100%, such as 10%, or an amount, not ${quote(vague)}`,
      );
    this.spread = { amount: Number(amount), share: percent === "%" };
  }

  between(lower: number, upper: number): void {
    const { corners } = this;
    corners[0] = corners[1] = lower;
    corners[2] = corners[3] = upper;
  }

  read(times: readonly Column[]): void {
    if (times.length === 1) this.time(times[0]);
    else if (times.length === 2) this.interval(times);
    else {
      const ages = times.map((column, i) => this.values.age(column, times.length === 4 && i > 1));
      this.corners.set(times.length === 4 ? ages : [ages[0], ages[1], ages[1], ages[2]]);
    }
  }

  notes(): string[] {
    const kinds = (Object.keys(NOTATIONS) as (keyof typeof NOTATIONS)[]).filter((kind) =>
      this.met.has(kind),
    );
    const read = kinds.map(
      (kind) => NOTATIONS[kind] + (kind === "about" ? ` of ± ${this.vague}` : ""),
    );
    return read.length > 0 ? [`Read cells like ${list(read)}.`] : [];
  }

  private time(column: Column): void {
    const { kind, values, clock } = this.values.life(column);
    const [time, other = time] = values;
    if (kind !== "exact") this.met.add(kind);
    if (clock) this.met.add("clock");
    if (kind === "spread" || kind === "share") this.triangle(time, other, kind === "share");
    else if (kind !== "about")
      this.between(kind === "before" ? UNSTATED : time, kind === "after" ? Infinity : other);
    else if (this.spread) this.triangle(time, this.spread.amount, this.spread.share);
    else {
      const cell = quote(this.values.cell(column));
      throw ask(
        "vague",
        `${cell} does not say how vague it is`,
        [],
        "Give the spread of such cells, as in --vague 10%, or write each like 300±20",
      );
    }
  }

  private triangle(time: number, amount: number, share: boolean): void {
    const spread = share ? (time * amount) / 100 : amount;
    if (spread > time)
      throw new InputError(
        `a spread of ${spread} about ${time} reaches below 0. Give a smaller one, or a bound such as <${time + spread}`,
      );
    this.corners.set([time - spread, time, time, time + spread]);
  }

  private interval(ends: readonly Column[]): void {
    const [lower, upper] = ends.map((column, i) =>
      isOpenEnd(`${this.values.cell(column)}`)
        ? [UNSTATED, Infinity][i]
        : this.values.age(column, i === 1),
    );
    if (lower === UNSTATED && upper === Infinity)
      throw new InputError("both ends are missing. Fill one in");
    this.between(lower, upper);
  }
}
