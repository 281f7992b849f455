import type { Sample } from "@hazely/core";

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
  const { failures, running, vague } = sample;
  let from = Math.max(failures.time.at(-1) ?? 0, running.time.at(-1) ?? 0);
  let to = failures.time.at(0) ?? Infinity;
  for (let i = 0; i < vague.a.length; i++) {
    from = Math.max(from, vague.a[i]);
    to = Math.min(to, vague.d[i]);
  }
  if (from > to) return undefined;
  // The log membership is concave, so thirds of the range can be ruled out in turn.
  for (let step = 0; step < 80 && from < to; step++) {
    const third = (to - from) / 3;
    if (logMembership(sample, from + third) < logMembership(sample, to - third)) from += third;
    else to -= third;
  }
  return { time: to, limit: failures.units > 0 ? Infinity : logMembership(sample, to) };
}
