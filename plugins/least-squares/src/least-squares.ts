import { type Failure, logLikelihood, type Params, type Sample } from "@hazely/core";
import {
  defineEstimator,
  type Estimate,
  type EstimatorFactory,
  failure,
  type Model,
  type Optimum,
  optimise,
  type Times,
} from "@hazely/core/plugin";
import { meanOverUnits } from "./ties.js";

/** For each row, the mean of its units' −ln(1 − (i − ½)/n). Their scatter about it is a constant. */
function empiricalHazards({ count, units: n }: Times): Float64Array {
  let before = 0;
  return count.map((units) => {
    const survivors = n - before - 0.5;
    before += units;
    return meanOverUnits((i) => Math.log(n / (survivors - i)), units);
  });
}

/** With no more different times than this, the sum can have several minima. */
const FEW = 15;

function moves({ distribution, free }: Model): boolean {
  return free.includes(distribution.location ?? "");
}

/**
 * The sum is level wherever H is near 0, so a curve that gives up on the early failures may be a
 * minimum. Some of these starts heed every failure, and some only the last few.
 */
function otherStarts(model: Model, sample: Sample): Params[] {
  const { distribution } = model;
  const { time } = sample.failures;
  const likeliest = optimise(model, sample, (p) => logLikelihood(sample, distribution, p));
  const last = time[time.length - 1];
  // A free location can step over any cluster of early failures, and each step is a minimum.
  const eighths = moves(model) ? [1, 2, 3, 4, 5, 6] : [4];
  const rows = eighths.map((eighth) => (eighth * time.length) >> 3);
  const late = [...new Set([time.length - 2, time.length - 3, ...rows])]
    .map((i) => time[i])
    .filter((from) => from < last)
    .map((from) =>
      distribution.start({
        typical: from,
        early: from,
        spread: Math.log(last / from),
        earliest: from,
      }),
    );
  return likeliest.ok ? [likeliest.params, ...late] : late;
}

function solve(model: Model, sample: Sample): Estimate | Failure {
  const { distribution, free } = model;
  const { time, count } = sample.failures;
  if (time.length < free.length) {
    return failure(
      "no-maximum",
      `Least squares needs ${free.length} different failure times to settle ${free.length} parameters. Hold one, or fit a family with fewer.`,
    );
  }
  const hazards = empiricalHazards(sample.failures);
  // The closest point that any search has seen, whether or not it came to rest there.
  let closest: { value: number; params?: Params } = { value: -Infinity };
  const closeness = (params: Params): number => {
    let value = 0;
    for (let i = 0; i < time.length; i++) {
      const gap = distribution.cumulativeHazard(time[i], params) - hazards[i];
      value -= count[i] * gap * gap;
    }
    if (value > closest.value) closest = { value, params };
    return value;
  };
  const search = (start?: Params): Optimum | Failure =>
    optimise(model, sample, closeness, { coverFailures: false, start });
  // Without a curvature, a search has only stopped, as it can in a narrow valley.
  const isLeast = (found: Optimum | Failure): found is Optimum =>
    found.ok &&
    found.inverseCurvature !== undefined &&
    found.value >= closest.value - 1e-9 * (1 - closest.value);

  // A curve that gives up on a quarter of the failures may be a false minimum at any sample size.
  const quarter = time.length >> 2;
  const givesUp = ({ params }: Optimum): boolean =>
    distribution.cumulativeHazard(time[quarter], params) < hazards[quarter] / 10;

  const results = [search()];
  if (!isLeast(results[0]) || time.length <= FEW || moves(model) || givesUp(results[0])) {
    results.push(...otherStarts(model, sample).map((start) => search(start)));
  }
  const found = results.find(isLeast) ?? search(closest.params);
  if (isLeast(found)) return { ok: true, params: found.params };
  return (
    [found, ...results].find((each) => !each.ok) ??
    failure(
      "not-converged",
      `The sum of squares was still falling where the search for a ${distribution.name} stopped. Use mle, or try another family.`,
    )
  );
}

/** Minimises Σ (H(t₍ᵢ₎) + ln(1 − (i − ½)/n))². */
export const leastSquares: EstimatorFactory<Record<never, never>> = /* @__PURE__ */ defineEstimator(
  {
    name: "least-squares",
    description: "Least squares between the fitted and the empirical cumulative hazard",
    prepare: (model) => (sample) => solve(model, sample),
  },
);
