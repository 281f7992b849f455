import { exp } from "./fast-math.js";
import { LOG_ROOT_TWO_PI, ROOT_TWO_PI, scaledTail } from "./normal.js";

/** A function's value at one point, with its first two derivatives. */
export interface CurvePoint {
  value: number;
  slope: number;
  curvature: number;
}

/** Points on a line, each counted some number of times. */
export interface Points {
  readonly x: ArrayLike<number>;
  readonly count: ArrayLike<number>;
}

/** A distribution of z with no parameters. Each function writes its answer `into` a point. */
export interface StandardCurve {
  cumulativeHazard(z: number, into: CurvePoint): void;
  logDensity(z: number, into: CurvePoint): void;
  /** Fewer points with the same sum, whose log densities have the same sum wherever the curve is placed. */
  condense?(points: Points): Points;
}

/** H = e^z: the law of a Weibull's logarithm. */
export const smallestExtremeCurve: StandardCurve = {
  cumulativeHazard(z, into) {
    into.value = into.slope = into.curvature = exp(z);
  },
  logDensity(z, into) {
    const hazard = exp(z);
    into.value = z - hazard;
    into.slope = 1 - hazard;
    into.curvature = -hazard;
  },
};

/** The standard normal. */
export const normalCurve: StandardCurve = {
  cumulativeHazard(z, into) {
    const tail = scaledTail(Math.abs(z));
    if (z > 0) {
      into.value = (z * z) / 2 - Math.log(tail);
      into.slope = 1 / (ROOT_TWO_PI * tail);
    } else {
      const bell = exp((-z * z) / 2);
      into.value = -Math.log1p(-bell * tail);
      into.slope = bell / (ROOT_TWO_PI * (1 - bell * tail));
    }
    // Far out, the hazard's excess over z is lost in rounding.
    into.curvature = z > 1e4 ? 1 - 1 / (z * z) : into.slope * (into.slope - z);
  },
  logDensity(z, into) {
    into.value = (-z * z) / 2 - LOG_ROOT_TWO_PI;
    into.slope = -z;
    into.curvature = -1;
  },
  // The log density is a parabola, so two points with the same mean and variance serve.
  condense({ x, count }) {
    if (x.length < 3) return { x, count };
    let units = 0;
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < x.length; i++) {
      units += count[i];
      sum += count[i] * x[i];
    }
    const mean = sum / units;
    for (let i = 0; i < x.length; i++) squares += count[i] * (x[i] - mean) * (x[i] - mean);
    const spread = Math.sqrt(squares / units);
    return { x: [mean - spread, mean + spread], count: [units / 2, units / 2] };
  },
};
