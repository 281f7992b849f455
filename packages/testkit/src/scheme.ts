import { isInputError, Random, type Sample, SampleBuilder, type Scheme } from "@hazely/core";
import type { Recorder } from "@hazely/core/plugin";
import fc from "fast-check";
import { demand, forAll, type Law, rounded } from "./law.js";

const LARGEST = 200;

/** A scheme's options may suit only some sample sizes. */
function sizesOf(scheme: Scheme): number[] {
  let refusal = "";
  const sizes = Array.from({ length: LARGEST }, (_, i) => i + 1).filter((n) => {
    try {
      scheme.prepare(n);
      return true;
    } catch (error) {
      if (!isInputError(error)) throw error;
      refusal = error.message;
      return false;
    }
  });
  demand(sizes.length > 0, `it refuses every size up to ${LARGEST}: ${refusal}`);
  return sizes;
}

function recordWith(recorder: Recorder, lifetimes: Float64Array, seed = 1): Sample {
  const builder = new SampleBuilder();
  recorder(lifetimes, builder, new Random(seed));
  return builder.build();
}

function onLifetimes(
  name: string,
  check: (recorder: Recorder, lifetimes: Float64Array) => void,
): Law<Scheme> {
  return {
    name,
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
    // Units that fail before they are first seen are rightly missing.
    const truncated = seen.units < n && (seen.has("late-entry") || seen.units === 0);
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
];
