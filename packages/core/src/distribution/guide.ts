import type { Sample } from "../data/sample.js";

/** A rough picture of a sample, for a starting guess. */
export interface Guide {
  /** A lifetime near the middle. */
  readonly typical: number;
  /** One about a sixth of the way through the failures. */
  readonly early: number;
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
  // A rough picture needs only some of a large sample's rows.
  const every = Math.ceil((failures.time.length + a.length) / 1000);
  const times: number[] = [];
  for (let i = 0; i < failures.time.length; i += every) times.push(failures.time[i]);
  for (let i = 0; i < a.length; i += every) {
    times.push(d[i] === Infinity ? b[i] : (a[i] + b[i] + c[i] + d[i]) / 4);
  }
  return new Float64Array(times).sort();
}

/** The guide where there is no sample to go by. */
export function guideAround(t: number): Guide {
  return { typical: t, early: t, spread: 1, earliest: t };
}

export function guideOf(sample: Sample): Guide {
  const times = sample.vague.units > 0 ? middleTimes(sample) : sample.failures.time;
  const { time: running } = sample.running;
  const longest = running.length > 0 ? running[running.length - 1] : 0;
  const n = times.length;
  if (n === 0) return guideAround(longest || 1);

  const quarter = n >> 2;
  const byQuartiles = Math.log(times[n - 1 - quarter] / times[quarter]) / 1.35;
  // An outlier must not be so many spreads away that its likelihood underflows.
  const byRange = Math.log(Math.max(times[n - 1], longest) / times[0]) / 8;
  const typical = times[n >> 1];
  return {
    typical,
    early: times[(n / 6) | 0],
    spread: Math.min(Math.max(byQuartiles, byRange), 100) || 1,
    earliest: Math.min(firstFailure(sample), typical),
  };
}
