import type { Params } from "@hazely/core";
import type { Choice } from "./box.js";

/**
 * What a choice of times leads to: its estimate, or where it has none, three estimates ever nearer
 * to it. It is empty inside a whole region of choices without one.
 */
export type Outcome = readonly Params[];

const STEPS = [1e-2, 1e-4, 1e-6];

export function reachesZero(choice: Choice): boolean {
  return choice.some(({ time }) => time === 0);
}

/** A cut may reach down to a failure at time 0, or let all the times coincide. Neither can be fitted. */
export function outcomeOf(choice: Choice, fit: (choice: Choice) => Params | undefined): Outcome {
  const atZero = reachesZero(choice);
  const estimate = atZero ? undefined : fit(choice);
  if (estimate) return [estimate];
  const nearby: Params[] = [];
  for (const step of STEPS) {
    const near = fit(
      choice.map(({ range, time, count }) => {
        if (!atZero) return { range, count, time: time + step * (range.middle - time) };
        // Many estimates move with ln t, which takes far shorter times to show where it is going.
        const instant = step ** 25 * (range.middle || range.row.d) || Number.MIN_VALUE;
        return { range, count, time: time || instant };
      }),
    );
    if (!near) return [];
    nearby.push(near);
  }
  return nearby;
}

/** `f` of the estimate, or its limit. Infinity where nothing is known to bound it. */
export function valueAt(outcome: Outcome, f: (params: Params) => number): number {
  const values = outcome.map((params) => f(params));
  if (values.length === 0 || values.some(Number.isNaN)) return Infinity;
  if (values.length === 1) return values[0];
  const [far, near, nearest] = values;
  const step = nearest - near;
  if (!(Math.abs(step) > 1e-6 * Math.abs(nearest))) return nearest;
  const ratio = step / (near - far);
  return Math.abs(ratio) < 0.1 ? nearest + (step * ratio) / (1 - ratio) : step * Infinity;
}
