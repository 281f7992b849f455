import { fromWorking, toWorking, workingSlope } from "@hazely/core/plugin";
import { exponentiate } from "./exponentiate.js";

/** An open interval. */
export interface Range {
  readonly lower: number;
  readonly upper: number;
}

export function isInside({ lower, upper }: Range, value: number): boolean {
  return value > lower && value < upper;
}

/** How a chain sees one parameter: without bounds, 0 at `anchor`, and alike in every unit of time. */
export class Axis {
  private readonly range: Range;
  private readonly offset: number;
  private readonly stretch: number;

  /** `unit` is the size of a unit step where the range has no end to take a logarithm from. */
  constructor(range: Range, anchor: number, unit = 1) {
    this.range = range;
    this.offset = toWorking(range, anchor);
    this.stretch = range.lower === -Infinity && range.upper === Infinity ? unit : 1;
  }

  to(value: number): number {
    return (toWorking(this.range, value) - this.offset) / this.stretch;
  }

  from(x: number): number {
    return fromWorking(this.range, this.offset + this.stretch * x);
  }

  /** In place. */
  fromEach(xs: Float64Array): void {
    const { range, offset } = this;
    if (range.lower === 0 && range.upper === Infinity) exponentiate(xs, offset, 1);
    else for (let i = 0; i < xs.length; i++) xs[i] = this.from(xs[i]);
  }

  /** Give or take a constant. */
  logJacobian(value: number): number {
    return Math.log(workingSlope(this.range, value));
  }
}
