import type { Objective } from "./differences.js";
import { climb, type Ending } from "./line-search.js";
import type { Matrix } from "./matrix.js";
import { newton } from "./newton.js";

export interface Maximum {
  readonly x: number[];
  readonly value: number;
  /** Only a `peak` is a maximum. Otherwise `x` is merely where the search stopped. */
  readonly ending: Ending;
  /** The inverse of minus the Hessian, where the peak is smooth enough to have one. */
  readonly covariance?: Matrix;
}

/** Maximises over coordinate `axis`, with every later one maximised out at each step. */
function nested(f: Objective, start: readonly number[], axis: number): Maximum {
  if (axis === start.length) return { x: [...start], value: f(start), ending: "peak" };
  let best: Maximum = { x: [...start], value: -Infinity, ending: "edge" };
  const { ending } = climb((value) => {
    const inner = nested(f, best.x.with(axis, value), axis + 1);
    if (inner.value > best.value && inner.value < Infinity) best = inner;
    return inner.value;
  }, start[axis]);
  return ending === "peak" ? best : { ...best, ending };
}

/**
 * Maximises a smooth function of a few variables, each of which moves on a scale near 1.
 * `f` returns NaN or −∞ outside its domain. `scale` guesses the width of the peak.
 *
 * Newton-Raphson comes first. Where it fails, nested line searches either bracket the peak or
 * show that there is none.
 */
export function maximise(f: Objective, start: readonly number[], scale = 0.1): Maximum {
  if (start.length === 0) return { x: [], value: f(start), ending: "peak", covariance: [] };
  const quick = newton(f, start, scale);
  if (quick.covariance) return { ...quick, ending: "peak" };
  if (start.length > 3) return { ...quick, ending: "stalled" };

  const slow = nested(f, start, 0);
  if (slow.ending !== "peak") return slow;
  const polished = newton(f, slow.x, scale);
  if (polished.covariance) return { ...polished, ending: "peak" };
  // A ridge that runs into the edge of the domain looks like a peak to the outer search.
  const hemmedIn = slow.x.some((x, i) =>
    [-1, 1].some((side) => Number.isNaN(f(slow.x.with(i, x + side)))),
  );
  return hemmedIn ? { ...slow, ending: "edge" } : slow;
}
