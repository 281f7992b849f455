import * as v from "valibot";
import type { Plugin } from "../catalog/plugin.js";
import type { Distribution } from "../distribution/distribution.js";
import { InputError } from "../errors.js";
import { checkParams } from "../model/model.js";
import { defineScheme } from "./scheme.js";

const described = <S extends v.GenericSchema>(schema: S, text: string) =>
  v.pipe(schema, v.description(text));
const positive = () => v.pipe(v.number(), v.finite(), v.gtValue(0));
const increasing = (least: number) =>
  v.pipe(
    v.array(v.pipe(v.number(), v.finite(), v.minValue(0))),
    v.check(
      (times) => times.length >= least && times.every((t, i) => i === 0 || t > times[i - 1]),
      `must be ${least} or more times in increasing order`,
    ),
  );

export const complete = /* @__PURE__ */ defineScheme({
  name: "complete",
  description: "Every lifetime, exactly",
  prepare: () => (lifetimes, into) => {
    for (let i = 0; i < lifetimes.length; i++) into.failed(lifetimes[i]);
  },
});

export const fuzzify = /* @__PURE__ */ defineScheme({
  name: "fuzzify",
  description: "Each lifetime t as the triangle ((1 − left)t, t, (1 + right)t)",
  options: {
    left: described(
      v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
      "The spread below, as a share of t",
    ),
    right: described(
      v.pipe(v.number(), v.finite(), v.minValue(0)),
      "The spread above, as a share of t",
    ),
  },
  prepare:
    (_, { left, right }) =>
    (lifetimes, into) =>
      into.blur(lifetimes, 1 - left, 1 + right),
});

export const partition = /* @__PURE__ */ defineScheme({
  name: "partition",
  description:
    "One of a row of overlapping triangles, chosen with its membership as the probability",
  options: { knots: described(increasing(2), "The triangles' peaks, starting at 0") },
  prepare(_, { knots }) {
    if (knots[0] !== 0) throw new InputError(`the first knot must be 0, not ${knots[0]}`);
    const last = knots.length - 1;
    const counts = new Float64Array(knots.length);
    return (lifetimes, into, random) => {
      counts.fill(0);
      let i = 0;
      for (const t of lifetimes) {
        while (i < last && t >= knots[i + 1]) i++;
        const rounded = i < last && random.uniform() * (knots[i + 1] - knots[i]) < t - knots[i];
        counts[rounded ? i + 1 : i]++;
      }
      counts.forEach((count, k) => {
        const [top, end] = k < last ? [knots[k], knots[k + 1]] : [Infinity, Infinity];
        if (count > 0) into.add(knots[Math.max(k - 1, 0)], knots[k], top, end, count);
      });
    };
  },
});

export const typeOne = /* @__PURE__ */ defineScheme({
  name: "type-1",
  description: "The test stops at a set time",
  options: { time: described(positive(), "When the test stops") },
  prepare:
    (n, { time }) =>
    (lifetimes, into) => {
      let failed = 0;
      while (failed < n && lifetimes[failed] <= time) into.failed(lifetimes[failed++]);
      if (failed < n) into.running(time, n - failed);
    },
});

export const typeTwo = /* @__PURE__ */ defineScheme({
  name: "type-2",
  description: "The test stops at failure ⌈fraction · n⌉",
  options: {
    fraction: described(v.pipe(positive(), v.maxValue(1)), "The share of units that fail"),
  },
  prepare(n, { fraction }) {
    // 0.28 · 25 is 7.000000000000001 in doubles, and must not round up to 8.
    const failures = Math.ceil(fraction * n * (1 - 1e-14));
    return (lifetimes, into) => {
      for (let i = 0; i < failures; i++) into.failed(lifetimes[i]);
      if (failures < n) into.running(lifetimes[failures - 1], n - failures);
    };
  },
});

const removalList = () => v.array(v.pipe(v.number(), v.safeInteger(), v.minValue(0)));

export const progressive = /* @__PURE__ */ defineScheme({
  name: "progressive",
  description: "Progressive Type-II: some survivors leave at each failure",
  options: {
    removals: described(
      v.union([removalList(), v.array(removalList())]),
      "Survivors removed at each failure; one list for each sample size",
    ),
  },
  prepare(n, options) {
    const lists = (
      Array.isArray(options.removals[0]) ? options.removals : [options.removals]
    ) as number[][];
    const totals = lists.map((list) => list.reduce((sum, removed) => sum + removed + 1, 0));
    if (totals.filter((total) => total === n).length !== 1) {
      throw new InputError(
        `for n = ${n}, exactly one list of removals must have failures and removals that add up to ${n}; these add up to ${totals.join(", ")}`,
      );
    }
    const removals = lists[totals.indexOf(n)];
    const gone = new Uint8Array(n);
    const queue = new Uint32Array(n);
    return (lifetimes, into, random) => {
      gone.fill(0);
      // Units leave in a shuffled order, which is a random choice among whichever still survive.
      for (let i = 0; i < n; i++) {
        const j = random.integer(i + 1);
        queue[i] = queue[j];
        queue[j] = i;
      }
      let next = 0;
      let leaving = 0;
      for (const removed of removals) {
        while (gone[next]) next++;
        gone[next] = 1;
        into.failed(lifetimes[next]);
        for (let left = removed; left > 0; leaving++) {
          left -= 1 - gone[queue[leaving]];
          gone[queue[leaving]] = 1;
        }
        if (removed > 0) into.running(lifetimes[next], removed);
      }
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
    const params = checkParams(distribution, given);
    if (distribution.origin(params) < 0)
      throw new InputError("withdrawal times must not be negative");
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

export function builtInSchemes(): Plugin["schemes"] {
  return [complete, fuzzify, partition, typeOne, typeTwo, progressive, randomCensoring, inspection];
}
