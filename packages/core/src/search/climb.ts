import { type Maximum, maximise, newton } from "@hazely/numerics";
import type { Space, Surface } from "./space.js";

/** A coordinate that has moved this far is running off. */
export const FAR = 4;

/**
 * Finds the best proper peak, unless a ridge or an edge leads higher: then, the point where the search
 * of that stopped. With `thorough`, it may add starts of its own where the first peak is in doubt.
 */
export type Explorer = (
  space: Space,
  surface: Surface,
  starts: readonly number[][],
  thorough: boolean,
) => Maximum;

/** A guess at the width of a peak. */
export function widthOf({ guide, sample }: Space): number {
  return Math.min(1, guide.spread) / Math.sqrt(sample.units);
}

/** Line searches settle what Newton's method, which stopped at `top`, cannot: a kink, say. */
export function settled({ f }: Surface, start: number[], width: number, top: Maximum): Maximum {
  const slow = maximise(f, start, width);
  return slow.value > top.value - 1e-6 || slow.ending !== "peak" ? slow : top;
}

/** For a function with one peak at most. */
export const climb: Explorer = (space, surface, starts) => {
  const width = widthOf(space);
  let top: Maximum = { x: starts[0], value: -Infinity, ending: "stalled" };
  for (const start of starts) {
    const run = newton(surface.f, start, width, surface);
    if (run.value > top.value + (run.covariance ? -1e-6 : 1e-6) && run.value < Infinity)
      top = { ...run, ending: run.covariance ? "peak" : "stalled" };
  }
  return top.covariance ? top : settled(surface, starts[0], width, top);
};
