import { fromWorking, toWorking, workingSlope } from "@hazely/core/plugin";
import { exp } from "@hazely/numerics";

/** An open interval. */
export interface Range {
  readonly lower: number;
  readonly upper: number;
}

export function isInside({ lower, upper }: Range, value: number): boolean {
  return value > lower && value < upper;
}

/** One parameter without its bounds: 0 at `anchor`, and alike in every unit of time. */
export class Axis {
  readonly range: Range;
  /** Whether the range is the whole line, or the positive numbers. */
  private readonly linear: boolean;
  private readonly logarithmic: boolean;
  private readonly offset: number;
  private readonly stretch: number;

  /** `unit` is the size of a unit step where the range has no end to take a logarithm from. */
  constructor(range: Range, anchor: number, unit = 1) {
    this.range = range;
    this.linear = range.lower === -Infinity && range.upper === Infinity;
    this.logarithmic = range.lower === 0 && range.upper === Infinity;
    this.offset = toWorking(range, anchor);
    this.stretch = this.linear ? unit : 1;
  }

  to(value: number): number {
    return (toWorking(this.range, value) - this.offset) / this.stretch;
  }

  /** On the working scale of the range. */
  working(x: number): number {
    return this.offset + this.stretch * x;
  }

  from(x: number): number {
    const u = this.working(x);
    if (this.linear) return u;
    return this.logarithmic ? exp(u) : fromWorking(this.range, u);
  }

  /** In place. */
  fromEach(xs: Float64Array): void {
    const { offset } = this;
    if (this.logarithmic) for (let i = 0; i < xs.length; i++) xs[i] = exp(offset + xs[i]);
    else for (let i = 0; i < xs.length; i++) xs[i] = this.from(xs[i]);
  }

  /** How fast the parameter moves with x, at `value`. */
  slope(value: number): number {
    return this.stretch * workingSlope(this.range, value);
  }

  logJacobian(value: number): number {
    return Math.log(this.slope(value));
  }
}
