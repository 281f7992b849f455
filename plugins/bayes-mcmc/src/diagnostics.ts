import { meanOf, standardDeviation } from "@hazely/bayes";
import type { Interval, PosteriorSummary } from "@hazely/core";
import { normalQuantile, sortedQuantile } from "@hazely/numerics";
import { meanAutocovariance } from "./autocovariance.js";

// After Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), as R's posterior package has them.
// Draws lie in one array, chain after chain.

export type Diagnostics = Omit<PosteriorSummary, "hpd" | "prior">;

/** Views of `count` equal parts. */
export function partsOf(values: Float64Array, count: number): Float64Array[] {
  const length = values.length / count;
  return Array.from({ length: count }, (_, i) => values.subarray(i * length, (i + 1) * length));
}

/** Drops the middle draw of chains whose length is odd, so that they split into equal halves. */
function evened(draws: Float64Array, chains: number): Float64Array {
  const length = draws.length / chains;
  return length % 2 === 0 ? draws : draws.filter((_, i) => i % length !== length >> 1);
}

/** Replaces each value with the normal score of its rank. Ties share their mean rank. */
function normalScores(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const size = sorted.length;
  const scores = new Float64Array(size);
  for (let first = 0, end = 1; first < size; first = end++) {
    while (end < size && sorted[end] === sorted[first]) end++;
    scores[first] = normalQuantile(((first + 1 + end) / 2 - 3 / 8) / (size + 1 / 4));
  }
  return values.map((value) => {
    let low = 0;
    for (let high = size - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < value) low = middle + 1;
      else high = middle;
    }
    return scores[low];
  });
}

function splitRHat(values: Float64Array, chains: number): number {
  const halves = partsOf(values, 2 * chains);
  const within = meanOf(Float64Array.from(halves, (half) => standardDeviation(half) ** 2));
  const between = standardDeviation(Float64Array.from(halves, (each) => meanOf(each))) ** 2;
  return Math.sqrt(between / within + 1 - 1 / halves[0].length);
}

/** By Geyer's initial monotone sequence: pairs of autocorrelations, while they stay positive. */
function splitEss(values: Float64Array, chains: number): number {
  const halves = partsOf(values, 2 * chains);
  const n = halves[0].length;
  const means = Float64Array.from(halves, (each) => meanOf(each));
  const covariance = meanAutocovariance(halves.map((half, i) => half.map((x) => x - means[i])));
  const within = (covariance[0] * n) / (n - 1);
  const total = covariance[0] + standardDeviation(means) ** 2;
  const correlation = (lag: number) => (lag === 0 ? 1 : 1 - (within - covariance[lag]) / total);
  const pairAt = (lag: number): number => correlation(lag) + correlation(lag + 1);
  if (values.every((value) => value === values[0])) return Number.NaN;

  let time = -1;
  let lag = 0;
  for (let least = Infinity; lag < n - 5 && pairAt(lag) > 0; lag += 2) {
    least = Math.min(least, pairAt(lag));
    time += 2 * least;
  }
  if (pairAt(lag) >= 0 || correlation(lag) > 0) time += correlation(lag);
  return values.length / Math.max(time, 1 / Math.log10(values.length));
}

export function diagnose(draws: Float64Array, chains: number): Diagnostics {
  const sorted = draws.toSorted();
  const [low, high] = [0.05, 0.95].map((p) => sortedQuantile(sorted, p));
  // Interpolation would round differently, and break the ties that folding makes.
  const median = sorted[(sorted.length - 1) >> 1] / 2 + sorted[sorted.length >> 1] / 2;
  const centre = meanOf(draws);
  const sd = standardDeviation(draws);
  const even = evened(draws, chains);
  const scores = normalScores(even);
  const folded = normalScores(even.map((x) => Math.abs(x - median)));
  const essOf = (f: (x: number) => number): number => splitEss(even.map(f), chains);
  return {
    mean: centre,
    sd,
    mcse: sd / Math.sqrt(essOf((x) => (x - centre) / sd)),
    rHat: Math.max(splitRHat(scores, chains), splitRHat(folded, chains)),
    essBulk: splitEss(scores, chains),
    essTail: Math.min(...[low, high].map((end) => essOf((x) => Number(x <= end)))),
  };
}

/** The shortest interval that holds the share `level` of the draws. */
export function highestDensityInterval(draws: Float64Array, level: number): Interval {
  const sorted = draws.toSorted();
  const span = Math.max(1, Math.ceil(level * sorted.length) - 1);
  let best = 0;
  for (let i = 1; i + span < sorted.length; i++) {
    if (sorted[i + span] - sorted[i] < sorted[best + span] - sorted[best]) best = i;
  }
  return [sorted[best], sorted[best + span]];
}
