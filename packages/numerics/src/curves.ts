import { exp } from "./fast-math.js";
import { LOG_ROOT_TWO_PI, ROOT_TWO_PI, scaledTail } from "./normal.js";

/** A function's value at one point, with its first two derivatives. */
export interface CurvePoint {
  value: number;
  slope: number;
  curvature: number;
}

/** A distribution of z with no parameters. Each function writes its answer `into` a point. */
export interface StandardCurve {
  cumulativeHazard(z: number, into: CurvePoint): void;
  logDensity(z: number, into: CurvePoint): void;
  /** Whether the log density is a parabola, so that failures count only by their mean and variance. */
  readonly quadratic?: boolean;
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
  quadratic: true,
};
