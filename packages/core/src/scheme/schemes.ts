import * as v from "valibot";
import type { SampleBuilder } from "../data/builder.js";
import type { Distribution } from "../distribution/distribution.js";
import { InputError } from "../errors.js";
import { resolveDerived } from "../model/derived.js";
import { checkParams } from "../model/model.js";
import { addFailures } from "./columns.js";
import { described, increasing, positive } from "./options.js";
import { defineScheme, type Recorder } from "./scheme.js";

export const complete = /* @__PURE__ */ defineScheme({
  name: "complete",
  description: "Every lifetime, exactly",
  prepare: () => (lifetimes, into) => addFailures(into, lifetimes, lifetimes.length),
});

/** Ends a test at `time`, or at failure number `most` if that comes first. */
function stopAt(time: number, most: number, lifetimes: Float64Array, into: SampleBuilder): void {
  let failed = most;
  while (failed > 0 && lifetimes[failed - 1] > time) failed--;
  addFailures(into, lifetimes, failed);
  const end = failed === most ? lifetimes[most - 1] : time;
  if (failed < lifetimes.length) into.running(end, lifetimes.length - failed);
}

const share = () => described(v.pipe(positive(), v.maxValue(1)), "The share of units that fail");

function failuresAmong(n: number, fraction: number): number {
  // 0.28 · 25 is 7.000000000000001 in doubles, and must not round up to 8.
  return Math.ceil(fraction * n * (1 - 1e-14));
}

export const typeOne = /* @__PURE__ */ defineScheme({
  name: "type-1",
  description: "The test stops at a set time",
  options: { time: described(positive(), "When the test stops") },
  prepare:
    (n, { time }) =>
    (lifetimes, into) =>
      stopAt(time, n, lifetimes, into),
});

export const typeTwo = /* @__PURE__ */ defineScheme({
  name: "type-2",
  description: "The test stops at failure ⌈fraction · n⌉",
  options: { fraction: share() },
  prepare(n, { fraction }) {
    const failures = failuresAmong(n, fraction);
    const record: Recorder = (lifetimes, into) => stopAt(Infinity, failures, lifetimes, into);
    return Object.assign(record, { reads: failures });
  },
});

export const hybrid = /* @__PURE__ */ defineScheme({
  name: "hybrid",
  description: "The test stops at a set time or at failure ⌈fraction · n⌉",
  options: {
    fraction: share(),
    time: described(positive(), "The set time"),
    stop: described(
      v.optional(v.picklist(["first", "last"]), "first"),
      "Which of the two ends the test",
    ),
  },
  prepare(n, { fraction, time, stop }) {
    const failures = failuresAmong(n, fraction);
    return (lifetimes, into) => {
      if (stop === "first") stopAt(time, failures, lifetimes, into);
      else if (lifetimes[failures - 1] <= time) stopAt(time, n, lifetimes, into);
      else stopAt(Infinity, failures, lifetimes, into);
    };
  },
});

export const randomCensoring = /* @__PURE__ */ defineScheme({
  name: "random",
  description: "Each unit is withdrawn at an independent random time",
  options: {
    distribution: described(
      v.custom<Distribution>(
        (value) => Array.isArray((value as Distribution)?.parameterNames),
        "must be a distribution",
      ),
      "The family of the withdrawal times",
    ),
    params: described(v.record(v.string(), v.number()), "Its parameters"),
  },
  parts: { distribution: { kind: "distribution" } },
  prepare(_, { distribution, params: given }) {
    const params = checkParams(distribution, resolveDerived(distribution, given));
    const negative = distribution.cdf(0, params);
    // A law on the whole line will do if so little of it lies below 0 that a study hardly meets it.
    if (negative > 1e-9) {
      const share = Number(negative.toPrecision(2));
      throw new InputError(
        `withdrawal times must not be negative, and a share ${share} of these is`,
      );
    }
    return (lifetimes, into, random) => {
      for (const t of lifetimes) {
        const end = distribution.draw(random, params);
        if (t <= end) into.failed(t);
        else into.running(end);
      }
    };
  },
});

export const inspection = /* @__PURE__ */ defineScheme({
  name: "inspection",
  description: "Only the interval between two inspections",
  options: { times: described(increasing(1), "When the units are inspected") },
  prepare(n, { times }) {
    return (lifetimes, into) => {
      let from = 0;
      let seen = 0;
      for (const to of [...times, Infinity]) {
        const before = seen;
        while (seen < n && lifetimes[seen] <= to) seen++;
        if (seen > before) into.add(from, from, to, to, seen - before);
        from = to;
      }
    };
  },
});
