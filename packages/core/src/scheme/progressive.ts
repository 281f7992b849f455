import type { Random } from "@hazely/numerics";
import * as v from "valibot";
import { InputError } from "../errors.js";
import { described, positive } from "./options.js";
import { defineScheme, type Recorder } from "./scheme.js";

const removalList = () => v.array(v.pipe(v.number(), v.safeInteger(), v.minValue(0)));
const removalLists = () => v.union([removalList(), v.array(removalList())]);

/** The list of removals that accounts for `count` units or groups. `size` says so in words. */
function removalsFor(given: number[] | number[][], count: number, size: string): number[] {
  const lists = (Array.isArray(given[0]) ? given : [given]) as number[][];
  const totals = lists.map((list) => list.reduce((sum, removed) => sum + removed + 1, 0));
  if (totals.filter((total) => total === count).length === 1) return lists[totals.indexOf(count)];
  throw new InputError(
    `for ${size}, exactly one list of removals must have failures and removals that add up to ${count}; these add up to ${totals.join(", ")}`,
  );
}

/** Fills `order` with 0, 1, 2, … in a random order. */
function shuffle(order: Uint32Array, random: Random): void {
  for (let i = 0; i < order.length; i++) {
    const j = random.integer(i + 1);
    order[i] = order[j];
    order[j] = i;
  }
}

/**
 * Records `count` groups of `size` units, from the time of each group's first failure. After `until`,
 * no group is removed before the last failure.
 */
function withRemovals(count: number, removals: number[], size: number, until = Infinity): Recorder {
  const gone = new Uint8Array(count);
  const queue = new Uint32Array(count);
  return (lifetimes, into, random) => {
    gone.fill(0);
    // Units leave in a shuffled order, which is a random choice among whichever still survive.
    shuffle(queue, random);
    let next = 0;
    let leaving = 0;
    let owed = 0;
    for (let i = 0; i < removals.length; i++) {
      while (gone[next]) next++;
      gone[next] = 1;
      into.failed(lifetimes[next]);
      owed += removals[i];
      const removed = lifetimes[next] > until && i < removals.length - 1 ? 0 : owed;
      owed -= removed;
      for (let left = removed; left > 0; leaving++) {
        left -= 1 - gone[queue[leaving]];
        gone[queue[leaving]] = 1;
      }
      const running = size * (removed + 1) - 1;
      if (running > 0) into.running(lifetimes[next], running);
    }
  };
}

export const progressive = /* @__PURE__ */ defineScheme({
  name: "progressive",
  description: "Progressive Type-II: some survivors leave at each failure",
  options: {
    removals: described(
      removalLists(),
      "Survivors removed at each failure; one list for each sample size",
    ),
    time: described(
      v.optional(positive()),
      "Makes it adaptive: after this time, none is removed until the last failure",
    ),
  },
  prepare: (n, { removals, time }) =>
    withRemovals(n, removalsFor(removals, n, `n = ${n}`), 1, time),
});

export const firstFailureCensoring = /* @__PURE__ */ defineScheme({
  name: "first-failure",
  description: "The units stand in groups, and a group leaves at its first failure",
  options: {
    size: described(v.pipe(v.number(), v.safeInteger(), v.minValue(1)), "Units in each group"),
    removals: described(
      v.optional(removalLists()),
      "Further groups removed at each failure; one list for each sample size. Default: none",
    ),
  },
  prepare(n, { size, removals }) {
    if (n % size !== 0) throw new InputError(`${n} units do not make whole groups of ${size}`);
    const groups = n / size;
    const planned = removals
      ? removalsFor(removals, groups, `n = ${n}, which is ${groups} groups`)
      : Array(groups).fill(0);
    const record = withRemovals(groups, planned, size);
    const places = new Uint32Array(n);
    const firsts = new Float64Array(groups);
    return (lifetimes, into, random) => {
      shuffle(places, random);
      // From the longest life down, so that each group is left with its shortest.
      for (let i = n - 1; i >= 0; i--) firsts[places[i] % groups] = lifetimes[i];
      record(firsts.sort(), into, random);
    };
  },
});
