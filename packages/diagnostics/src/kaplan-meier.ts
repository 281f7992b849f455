import { InputError, type Sample } from "@hazely/core";
import { countUpTo } from "@hazely/numerics";
import { checkSample, curveOf, type ReliabilityCurve } from "./curve.js";

/** It has a step at each distinct failure time. */
export interface KaplanMeierCurve extends ReliabilityCurve {
  readonly standardError: Float64Array;
  /** Units under observation just before the step. */
  readonly atRisk: Float64Array;
  /** Units that failed at it. */
  readonly failed: Float64Array;
}

/** A unit is at risk after its entry age, up to and including the time at which it fails or leaves. */
function tally({ failures, running }: Sample, times: Float64Array) {
  const failed = new Float64Array(times.length);
  const changes = new Float64Array(times.length + 1);
  for (const group of [failures, running]) {
    const { time, count, entry } = group;
    for (let i = 0, passed = 0; i < time.length; i++) {
      while (passed < times.length && times[passed] <= time[i]) passed++;
      let first = entry ? countUpTo(times, entry[i]) : 0;
      if (group === failures) {
        failed[passed - 1] += count[i];
        // A unit that fails at its entry age was at risk for that instant.
        first = Math.min(first, passed - 1);
      }
      changes[first] += count[i];
      changes[passed] -= count[i];
    }
  }
  for (let j = 1; j < times.length; j++) changes[j] += changes[j - 1];
  return { failed, atRisk: changes.subarray(0, times.length) };
}

function distinct(sorted: Float64Array): Float64Array {
  const values = sorted.slice();
  let size = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (i === 0 || sorted[i] > sorted[i - 1]) values[size++] = sorted[i];
  }
  return values.subarray(0, size);
}

/** The product-limit estimate from exact failures and running units, with or without late entry. */
export function kaplanMeier(sample: Sample): KaplanMeierCurve {
  checkSample(sample);
  if (sample.vague.units > 0) {
    throw new InputError(
      "Kaplan-Meier cannot use intervals or fuzzy times; use turnbull, or defuzzify the sample first",
    );
  }
  const times = distinct(sample.failures.time);
  const { failed, atRisk } = tally(sample, times);
  const reliability = new Float64Array(times.length);
  const standardError = new Float64Array(times.length);
  for (let j = 0, level = 1, greenwood = 0; j < times.length; j++) {
    const survivors = atRisk[j] - failed[j];
    level *= survivors / atRisk[j];
    greenwood += failed[j] / (atRisk[j] * survivors);
    reliability[j] = level;
    standardError[j] = level * Math.sqrt(greenwood);
  }
  const steps = { from: times, to: times, reliability, standardError };
  return {
    ...curveOf(sample, { method: "kaplan-meier", ...steps }),
    standardError,
    atRisk,
    failed,
  };
}
