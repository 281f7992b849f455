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
  /** An age that some unit certainly reached. The support must end above it. */
  readonly latest?: number;
  /** The share of units that have failed. */
  readonly failed?: number;
  /** The time by which the share `p` of the failures had come. */
  readonly quantile?: (p: number) => number;
}

/** A guide as a family's `start` receives it. */
export type FullGuide = Required<Guide>;

/** Fills in what a guide lacks, as if ln t were spread evenly. */
export function fullGuide(guide: Guide): FullGuide {
  if (guide.quantile && guide.latest && guide.failed) return guide as FullGuide;
  const { typical, spread, earliest } = guide;
  const quantile = (p: number) => Math.max(earliest, typical * Math.exp(3 * spread * (p - 0.5)));
  return { latest: quantile(1), failed: 1, quantile, ...guide };
}

/** Roughly the standard deviation of ln t, from the ratios of the quartiles and of the extremes. */
function spreadOf(quartiles: number, extremes: number): number {
  // An outlier must not be so many spreads away that its likelihood underflows.
  return Math.min(Math.max(Math.log(quartiles) / 1.35, Math.log(extremes) / 8), 100) || 1;
}

/** The guide to failures that have these quantiles: some of a sample's, say, or their reciprocals. */
export function guideFrom(quantile: (p: number) => number): FullGuide {
  const [earliest, early, low, typical, high, latest] = [0, 1 / 6, 0.25, 0.5, 0.75, 1].map(
    quantile,
  );
  const spread = spreadOf(high / low, latest / earliest);
  return { typical, early, spread, earliest, latest, failed: 1, quantile };
}

/** The time by which some unit had certainly failed, or Infinity if none need have. */
export function firstFailure({ failures, vague }: Sample): number {
  let earliest = failures.units > 0 ? failures.time[0] : Infinity;
  for (let i = 0; i < vague.a.length && vague.a[i] < earliest; i++)
    earliest = Math.min(earliest, vague.d[i]);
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
  const typical = times[n >> 1];
  const latest = Math.max(times[n - 1], longest);
  return {
    typical,
    early: times[(n / 6) | 0],
    spread: spreadOf(times[n - 1 - quarter] / times[quarter], latest / times[0]),
    earliest: Math.min(firstFailure(sample), typical),
    latest: Math.max(latest, sample.longest),
    failed: sample.failedUnits / sample.units,
    quantile: (p) => times[Math.round(p * (n - 1))],
  };
}
