import { Random, type Row, type Scheme } from "@hazely/core";
import type { Recorder } from "@hazely/core/plugin";
import fc from "fast-check";
import { demand, forAll, type Law, rounded } from "../law.js";
import { checkFairness } from "./fairness.js";
import { recordWith, sizesOf } from "./record.js";

const OPT_OUT = "A scheme that misleads on purpose declares faithful: false";

const records = ({ samples }: Scheme): boolean => !samples;
const isFaithful = ({ faithful = true, samples }: Scheme): boolean => faithful && !samples;

function describe({ a, d }: Row): string {
  if (d === Infinity) return `still running at ${a}`;
  return a === d ? `failed at ${a}` : `failed between ${a} and ${d}`;
}

/** Gives each record a lifetime of its own that it allows. Those that end soonest choose first. */
function checkTruth(recorder: Recorder, lifetimes: Float64Array): void {
  const left = [...lifetimes];
  const rows = [...recordWith(recorder, lifetimes.slice()).rows()];
  for (const row of rows.sort((x, y) => x.d - y.d || 0)) {
    for (let unit = 0; unit < row.count; unit++) {
      const i = left.findIndex((t) => t >= row.a * (1 - 1e-9) && t <= row.d * (1 + 1e-9));
      demand(i >= 0, `it records a unit as ${describe(row)}, which fits no lifetime. ${OPT_OUT}`);
      left.splice(i, 1);
    }
  }
}

function onLifetimes(
  name: string,
  check: (recorder: Recorder, lifetimes: Float64Array) => void,
): Law<Scheme> {
  return {
    name,
    applies: records,
    check(scheme, effort) {
      const cases = fc
        .tuple(fc.constantFrom(...sizesOf(scheme)), fc.integer({ min: -2, max: 5 }), fc.nat())
        .map(([n, power, seed]) => {
          const draws = new Float64Array(n);
          new Random(seed).sortedExponentials(draws);
          return { lifetimes: Array.from(draws, (h) => rounded(h * 10 ** power)) };
        });
      forAll(cases, effort, ({ lifetimes }) =>
        check(scheme.prepare(lifetimes.length), Float64Array.from(lifetimes)),
      );
    },
  };
}

export const schemeLaws: readonly Law<Scheme>[] = [
  onLifetimes("it records every unit once", (recorder, lifetimes) => {
    const { length: n } = lifetimes;
    const seen = recordWith(recorder, lifetimes);
    // Units that fail before they are first seen, or too late to be seen, are rightly missing.
    const truncated =
      seen.units < n && (seen.has("late-entry") || seen.has("truncated") || seen.units === 0);
    demand(seen.units === n || truncated, `it records ${seen.units} of ${n} units`);
  }),
  onLifetimes("it is repeatable for a seed", (recorder, lifetimes) => {
    const rows = (seed: number): string =>
      JSON.stringify([...recordWith(recorder, lifetimes.slice(), seed).rows()]);
    const [first, , again] = [1, 2, 1].map(rows);
    demand(first === again, "the same lifetimes and seed are recorded in two ways");
  }),
  onLifetimes("it leaves the lifetimes unchanged", (recorder, lifetimes) => {
    const before = lifetimes.join();
    recordWith(recorder, lifetimes);
    demand(lifetimes.join() === before, "the lifetimes are different afterwards");
  }),
  { ...onLifetimes("what it records is true of the lifetimes", checkTruth), applies: isFaithful },
  {
    name: "what it hides leaves the likelihood unbiased",
    applies: isFaithful,
    check: (scheme, { seed }) => checkFairness(scheme, seed, OPT_OUT),
  },
];
