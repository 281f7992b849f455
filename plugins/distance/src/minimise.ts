import type { Distribution, Failure, Params, Sample } from "@hazely/core";
import {
  type Estimate,
  failure,
  guideFrom,
  type Model,
  type Optimum,
  optimise,
} from "@hazely/core/plugin";
import { type Rank, ranksOf } from "./ranks.js";

/** A distance between a family and a sample, as a sum over the failures in order. */
export interface Distance {
  /** What the i-th failure, at `t`, adds. Searches expect sums that curve about as a log-likelihood does. */
  term(family: Distribution, sample: Sample): (t: number, i: number, params: Params) => number;
  /** Whether the distance is infinite when a failure lies outside the support. */
  readonly coverFailures?: boolean;
}

/** A curve that misses the empirical CDF by more than this may have given up on a cluster. */
const FAR = 0.15;

/** Shares of the sample between which a curve may pass closely while it ignores the rest. */
const WINDOWS = [
  [0, 1],
  [0, 0.75],
  [0.25, 1],
  [0, 0.5],
  [0.25, 0.75],
  [0.5, 1],
];

/** The parameters at which the distance is least. */
export function minimise(distance: Distance, model: Model, sample: Sample): Estimate | Failure {
  const { distribution, free } = model;
  if (sample.failures.time.length < free.length) {
    return failure(
      "no-maximum",
      `A distance needs ${free.length} different failure times to settle ${free.length} parameters. Hold one, or fit a family with fewer.`,
    );
  }
  const ranks = ranksOf(sample.failures);
  const term = distance.term(distribution, sample);
  // The best that any search has seen, whether or not it came to rest there.
  let closest = -Infinity;
  const closeness = (params: Params): number => {
    let value = 0;
    for (const { time, rank, weight } of ranks) value -= weight * term(time, rank, params);
    if (value > closest) closest = value;
    return value;
  };
  const { coverFailures = false } = distance;
  const search = (start?: Params) => optimise(model, sample, closeness, { coverFailures, start });
  const isLeast = (found: Optimum | Failure): found is Optimum =>
    found.ok && found.value >= closest - 1e-8 * (1 + Math.abs(closest));

  const first = search();
  const misses = ({ params }: Optimum, { time, rank }: Rank): boolean =>
    Math.abs(distribution.cdf(time, params) - (rank - 0.5) / sample.units) > FAR;
  const results = [first];
  if (!isLeast(first) || ranks.some((rank) => misses(first, rank))) {
    for (const [from, to] of WINDOWS) {
      const guide = guideFrom((p) => sample.quantile(from + p * (to - from)));
      results.push(search({ ...distribution.start(guide), ...model.fixed }));
    }
  }
  const least = results.find(isLeast);
  if (least) return { ok: true, params: least.params };
  return (
    results.find((each) => !each.ok) ??
    failure(
      "not-converged",
      `The distance was still falling where the search for a ${distribution.name} stopped. Use mle, or try another family.`,
    )
  );
}
