import type { Sample } from "../data/sample.js";

/** A rough picture of a sample, for a starting guess. */
export interface Guide {
  /** A lifetime near the middle. */
  readonly typical: number;
  /** Roughly the standard deviation of ln t; always positive. */
  readonly spread: number;
  /** A time by which some unit had certainly failed. The support must start below it. */
  readonly earliest: number;
}

/** The time by which some unit had certainly failed, or Infinity if none need have. */
export function firstFailure({ failures, vague }: Sample): number {
  let earliest = failures.units > 0 ? failures.time[0] : Infinity;
  for (let i = 0; i < vague.d.length; i++) earliest = Math.min(earliest, vague.d[i]);
  return earliest;
}

function middleTimes({ failures, vague: { a, b, c, d } }: Sample): Float64Array {
  const times = new Float64Array(failures.time.length + a.length);
  times.set(failures.time, a.length);
  for (let i = 0; i < a.length; i++) {
    times[i] = d[i] === Infinity ? b[i] : (a[i] + b[i] + c[i] + d[i]) / 4;
  }
  return times.sort();
}

export function guideOf(sample: Sample): Guide {
  const times = sample.vague.units > 0 ? middleTimes(sample) : sample.failures.time;
  const { time: running } = sample.running;
  const longest = running.length > 0 ? running[running.length - 1] : 0;
  const n = times.length;
  if (n === 0) return { typical: longest || 1, spread: 1, earliest: longest || 1 };

  const quarter = n >> 2;
  const byQuartiles = Math.log(times[n - 1 - quarter] / times[quarter]) / 1.35;
  // An outlier must not be so many spreads away that its likelihood underflows.
  const byRange = Math.log(Math.max(times[n - 1], longest) / times[0]) / 8;
  const typical = times[n >> 1];
  return {
    typical,
    spread: Math.min(Math.max(byQuartiles, byRange), 100) || 1,
    earliest: Math.min(firstFailure(sample), typical),
  };
}
