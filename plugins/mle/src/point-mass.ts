import type { Sample } from "@hazely/core";
import { firstFailure } from "@hazely/core/plugin";

/** The best that a distribution can do by narrowing to one time. */
export interface PointMass {
  readonly time: number;
  /** The log-likelihood approaches this, or stays below it. With an exact failure it is Infinity. */
  readonly limit: number;
}

function logMembership({ vague: { a, b, c, d, count } }: Sample, t: number): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) {
    if (t < b[i]) total += count[i] * Math.log((t - a[i]) / (b[i] - a[i]));
    else if (t > c[i]) total += count[i] * Math.log((d[i] - t) / (d[i] - c[i]));
  }
  return total;
}

/** Undefined unless there is a time at which every unit could have failed. */
export function pointMassOf(sample: Sample): PointMass | undefined {
  let from = sample.longest;
  let to = firstFailure(sample);
  if (from > to) return undefined;
  // The log membership is concave, so thirds of the range can be ruled out in turn.
  for (let step = 0; step < 80 && from < to; step++) {
    const third = (to - from) / 3;
    if (logMembership(sample, from + third) < logMembership(sample, to - third)) from += third;
    else to -= third;
  }
  return { time: to, limit: sample.failures.units > 0 ? Infinity : logMembership(sample, to) };
}
