import type { Params } from "@hazely/core";
import { along, type Matrix, type Objective } from "@hazely/numerics";
import type { Chart } from "./chart.js";
import { logDensityOf } from "./density.js";

/** In standard deviations: long enough that rounding spares a third difference. */
const STEP = 0.04;

/** Derivatives by central differences, in standard coordinates z, where x = centre + factor · z. */
export class Frame {
  readonly centre: readonly number[];
  /** How x moves with each z. */
  readonly axes: Matrix;

  constructor(centre: readonly number[], factor: Matrix) {
    this.centre = centre;
    this.axes = factor.map((_, j) => factor.map((row) => row[j]));
  }

  /** How x moves with the step `z`. */
  direction(z: readonly number[]): number[] {
    return this.centre.map((_, i) => this.axes.reduce((sum, axis, j) => sum + z[j] * axis[i], 0));
  }

  /** The first derivative of `f` in a direction of x, at the centre. */
  slope(f: Objective, direction: readonly number[]): number {
    const [up, down] = [STEP, -STEP].map((step) => f(along(this.centre, direction, step)));
    return (up - down) / (2 * STEP);
  }

  /** The second derivatives of `f` in some directions, added up, as a function of x. */
  bend(f: Objective, directions: Matrix = this.axes): Objective {
    return (x) => {
      const middle = f(x);
      let total = 0;
      for (const each of directions) {
        total += f(along(x, each, STEP)) - middle + (f(along(x, each, -STEP)) - middle);
      }
      return total / STEP ** 2;
    };
  }

  /** How far the third derivatives of a log density carry its mean from its peak, as a step in x. */
  drift(logDensity: Objective): number[] {
    const bend = this.bend(logDensity);
    return this.direction(this.axes.map((axis) => this.slope(bend, axis) / 2));
  }
}

/** The posterior of one function of the parameters. */
export interface Marginal {
  /** Of the function's most nearly normal scale; 0 for a normal posterior. */
  readonly skewness: number;
  /** The point of the posterior that matches the normal deviate `w`. */
  at(w: number): number;
}

/**
 * Marginals by the Cornish-Fisher expansion about the posterior's peak. A quantile is the function's
 * own value somewhere along the line on which it rises fastest, so it never leaves its range.
 */
export function marginalsOf(chart: Chart): (f: (params: Params) => number) => Marginal {
  const logDensity = logDensityOf(chart.density());
  const frame = new Frame(chart.mode, chart.factor);
  const { centre } = frame;
  const drift = frame.drift(logDensity);
  return (f) => {
    const value: Objective = (x) => {
      return f(chart.paramsAt(x));
    };
    const gradient = frame.axes.map((axis) => frame.slope(value, axis));
    const steepness = Math.hypot(...gradient);
    const middle = value(centre);
    // A constant has one value, and so has a life that is infinite all about the peak.
    if (steepness === 0 || middle === Infinity) return { skewness: 0, at: () => middle };

    const line = frame.direction(gradient.map((each) => each / steepness));
    const skewness = frame.slope(frame.bend(logDensity, [line]), line);
    // Where its level sets curve, the function gains from the spread across the line.
    const across = frame.bend(value)(centre) - frame.bend(value, [line])(centre);
    const shift = (frame.slope(value, drift) + across / 2) / steepness - skewness / 6;
    // w + skewness · w²/6, in a form that always rises with w.
    const skewed = (w: number): number =>
      w + (skewness * w * w) / 6 + (skewness ** 2 * w ** 3) / 108;
    return { skewness, at: (w) => value(along(centre, line, shift + skewed(w))) };
  };
}
