import { along, type NewtonResult, newton } from "@hazely/numerics";
import type { Surface } from "./space.js";

/** A walk along a profile takes these steps, to 16 from where it began. */
const STRIDES = [0.7, 0.8, 1, 1.5, 2, 4, 6];
/** It ends this far below the best that it has seen. */
const HOPELESS = 4;

/**
 * Starts that may lead to another peak or to an edge: the tops of the profile along one coordinate.
 * A start that is merely far away would slide back to the same peak.
 */
export function profileTops(
  { f, derivatives }: Surface,
  width: number,
  from: NewtonResult | number[],
  axis: number,
): number[][] {
  function ascend(start: readonly number[]): NewtonResult {
    let steps = 0;
    const enough = (_x: unknown, _value: number, gain: number): boolean =>
      gain < 3e-3 || ++steps > 8;
    return newton(f, start, width, { derivatives, held: axis, enough });
  }
  const centre = Array.isArray(from) ? ascend(from) : from;
  const [before, after] = [-1, 1].map((side) => {
    const points: NewtonResult[] = [];
    let { x, value: best } = centre;
    const column = centre.covariance?.[axis] ?? x.map((_, i) => (i === axis ? 1 : 0));
    let heading = column.map((each) => (side * each) / column[axis]);
    for (const stride of STRIDES) {
      let point = ascend(along(x, heading, stride));
      // On a sharp bend, going straight on can land where nothing can be computed.
      if (!(point.value > best - HOPELESS) && points.length > 0)
        point = ascend(x.with(axis, x[axis] + side * stride));
      points.push(point);
      if (!(point.value > best - HOPELESS)) break;
      heading = point.x.map((each, i) => (each - x[i]) / stride);
      x = point.x;
      best = Math.max(best, point.value);
    }
    return points;
  });
  const profile = [...before.reverse(), centre, ...after];
  return profile
    .filter(
      ({ value, covariance }, i) =>
        !covariance && value > -Infinity && ![i - 1, i + 1].some((j) => profile[j]?.value > value),
    )
    .map(({ x }) => x);
}
