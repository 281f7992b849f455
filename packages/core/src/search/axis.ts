import type { Guide } from "../distribution/guide.js";
import {
  fromWorking,
  inRange,
  type Parameter,
  toWorking,
  workingSlope,
} from "../distribution/parameter.js";

/** How a search sees one parameter: unbounded, and moving on a scale near 1 in any unit of time. */
export interface Axis {
  /** The values that the search may try. */
  readonly range: Parameter;
  /** A noticeable change in the parameter's working value. */
  readonly unit: number;
  to(value: number): number;
  /** NaN outside the range, and where doubles give out. */
  from(x: number): number;
  /** Of the parameter's working value, against x. */
  slope(x: number): number;
  /** The closed end of the range that x stands for, if any. */
  edge(x: number): number | undefined;
}

/** e^x is a normal double, with room to spare, up to here. */
export const REACH = 700;

/**
 * `range` is the parameter's own, or as much of it as the data allow. A closed end is folded, as
 * x² folds the line at 0, so that a maximum there is a smooth peak like any other.
 */
export function axisOf(parameter: Parameter, range: Parameter, { typical, spread }: Guide): Axis {
  const { lower = -Infinity, upper = Infinity, closed } = range;
  const size =
    range.step ??
    (range.unit === "time" ? typical * spread : range.unit === "rate" ? 1 / typical : 1);
  const unit = (parameter.lower ?? parameter.upper) === undefined ? size : 1;
  const wholeLine = lower === -Infinity && upper === Infinity;
  const stretch = wholeLine ? size : 1;
  const side = closed === "lower" ? 1 : -1;
  const offset = upper - lower < Infinity ? 0 : Math.log(size);
  const [fold, unfold, bend] =
    closed === "both" ? [Math.tan, Math.atan, Math.sin] : [Math.sinh, Math.asinh, Math.tanh];
  const working = (x: number): number =>
    closed ? side * (2 * Math.log(Math.abs(fold(x / 2))) + offset) : x * stretch;
  const from = (x: number): number => {
    const value = fromWorking(range, working(x));
    return (wholeLine || Math.abs(x) < REACH) && inRange(range, value) ? value : Number.NaN;
  };
  return {
    range,
    unit,
    from,
    to(value) {
      // A guess outside the range says nothing, and one on a fold has no slope to follow.
      if (!inRange(range, value)) return closed ? 1 : side * Math.log(size);
      const u = toWorking(range, value);
      if (!closed) return u / stretch;
      const x = Math.max(0.1, 2 * unfold(Math.exp((side * u - offset) / 2)));
      return closed === "both" ? Math.min(x, 3) : x;
    },
    slope(x) {
      const own = closed ? (closed === "both" ? -2 / bend(x) : side / bend(x / 2)) : stretch;
      if (range === parameter) return own;
      return (own * workingSlope(range, from(x))) / workingSlope(parameter, from(x));
    },
    edge(x) {
      if (!closed || Math.abs(bend(x)) > 1e-5) return undefined;
      return closed === "lower" || Math.cos(x) < 0 ? lower : upper;
    },
  };
}
