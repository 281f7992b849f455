import { type Random, sortedQuantile } from "@hazely/numerics";
import { SampleBuilder } from "../data/builder.js";
import type { Row, Sample } from "../data/sample.js";
import type { Params } from "../distribution/parameter.js";
import { attempt } from "../estimate/attempt.js";
import { plugInOf } from "../model/quantity.js";
import type { IntervalMethod } from "./intervals.js";

/** Returns a function that draws units with replacement. Each draw overwrites the one before. */
function resampler(sample: Sample): (random: Random) => Sample {
  const rows: Row[] = [...sample.rows()];
  const builder = new SampleBuilder();
  return (random) => {
    builder.clear();
    // A multinomial, row by row, so that a count of a billion costs no more than a count of one.
    let toDraw = sample.units;
    let unseen = sample.units;
    for (const { a, b, c, d, count, entry, truncatedAt, condition } of rows) {
      const drawn = random.binomial(toDraw, count / unseen);
      if (drawn > 0) builder.add(a, b, c, d, drawn, entry, truncatedAt, condition);
      toDraw -= drawn;
      unseen -= count;
    }
    return builder.build(sample.conditions);
  };
}

/** Percentile intervals, from fits to units drawn with replacement. */
export const bootstrapIntervals: IntervalMethod = (
  { model, sample, estimator },
  { level, resamples = 1000, monitor },
  random,
) => {
  // A solver of its own, since a solver may reuse the memory behind its last estimate.
  const solve = estimator.prepare(model);
  const resample = resampler(sample);
  const estimates: Params[] = [];
  for (let i = 0; i < resamples && typeof solve === "function"; i++) {
    const estimate = attempt(model, solve, resample(random), random);
    if (estimate.ok) estimates.push(estimate.params);
    monitor?.("bootstrap", i + 1, resamples);
  }
  const failed = `${resamples - estimates.length} of ${resamples} bootstrap resamples could not be fitted`;
  if (estimates.length < resamples / 2) {
    const message = `${failed}, so there are no intervals.`;
    return { kind: undefined, warnings: [{ code: "no-interval", message }], of: () => undefined };
  }
  const message = `${failed}. The intervals rest on the others, and may be too narrow.`;
  return {
    kind: "bootstrap",
    warnings: estimates.length < resamples ? [{ code: "bootstrap-failures", message }] : [],
    of(quantity) {
      const values = Float64Array.from(estimates, plugInOf(model.distribution, quantity)).sort();
      const [lower, upper] = [1 - level, 1 + level].map((twice) =>
        sortedQuantile(values, twice / 2),
      );
      return Number.isNaN(lower) || Number.isNaN(upper) ? undefined : [lower, upper];
    },
  };
};
