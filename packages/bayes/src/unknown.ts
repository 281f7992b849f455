import { type Axis, isInside, type Range } from "./axis.js";
import type { Prior } from "./prior.js";

/** A free parameter, with its prior. */
export class Unknown {
  readonly name: string;
  readonly prior: Prior;
  /** The values that the family, the prior and the data all allow. */
  readonly support: Range;
  readonly axis: Axis;
  /**
   * On the working scale u of its own support, a normal or gamma prior needs no logarithm: its log
   * density there is shape · u − rate · θ − ((u − mean) · precision)²/2.
   */
  private readonly onOwnScale: boolean;
  private readonly shape: number;
  private readonly rate: number;
  private readonly mean: number;
  private readonly precision: number;

  constructor(name: string, prior: Prior, support: Range, axis: Axis) {
    const { lower, upper, gamma, normal } = prior;
    this.name = name;
    this.prior = prior;
    this.support = support;
    this.axis = axis;
    this.onOwnScale =
      (gamma ?? normal) !== undefined && axis.range.lower === lower && axis.range.upper === upper;
    this.shape = gamma?.[0] ?? 0;
    this.rate = gamma?.[1] ?? 0;
    this.mean = normal?.[0] ?? 0;
    this.precision = normal ? 1 / normal[1] : 0;
  }

  /** The prior's log density along the axis, give or take a constant, at `x`, where θ is `value`. */
  logPrior(x: number, value: number): number {
    if (!isInside(this.support, value)) return -Infinity;
    if (!this.onOwnScale) return this.prior.logDensity(value) + this.axis.logJacobian(value);
    const u = this.axis.working(x);
    const z = (u - this.mean) * this.precision;
    return this.shape * u - this.rate * value - (z * z) / 2;
  }
}
