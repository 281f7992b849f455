import { about, checkKeys, InputError } from "../errors.js";
import type { Corners } from "../fuzzy/number.js";
import { SampleBuilder } from "./builder.js";
import type { Sample } from "./sample.js";

/**
 * What is known of a lifetime: an exact time or a fuzzy one, bare or as `failed`; the time at which
 * it was still `running`; or the two times `between` which it failed.
 */
export type Observation =
  | number
  | ((
      | Corners
      | { readonly failed: number | Corners }
      | { readonly running: number }
      | { readonly between: readonly [number, number] }
    ) & {
      /** Units that share this observation. */
      readonly count?: number;
      /** Age when first seen. */
      readonly entry?: number;
    });

const KINDS = ["failed", "running", "between"];
const FUZZY_NUMBER = ["support", "core", "knots", "cut", "membership"];

function cornersOf(observation: Observation): unknown[] {
  if (typeof observation !== "object" || observation === null) return Array(4).fill(observation);
  if ("a" in observation) {
    checkKeys("key", observation, [..."abcd", "count", "entry", ...FUZZY_NUMBER]);
    return [observation.a, observation.b, observation.c, observation.d];
  }
  checkKeys("key", observation, [...KINDS, "count", "entry"]);
  if (KINDS.filter((key) => key in observation).length !== 1) {
    throw new InputError("give exactly one of failed, running and between");
  }
  if ("failed" in observation) return cornersOf(observation.failed);
  if ("running" in observation)
    return [observation.running, observation.running, Infinity, Infinity];
  const { between } = observation;
  if (between?.length !== 2) throw new InputError("between needs two times, as [lower, upper]");
  return [between[0], between[0], between[1], between[1]];
}

/** Makes a sample. Order does not matter, and a count is the same as repeating the row. */
export function sample(observations: Iterable<Observation>): Sample {
  const builder = new SampleBuilder();
  let position = 0;
  for (const observation of observations) {
    about(`observation ${++position}`, () => {
      const corners = cornersOf(observation);
      if (!corners.every((t) => typeof t === "number"))
        throw new InputError("a time is not a number");
      const { count, entry } =
        typeof observation === "number" ? { count: 1, entry: 0 } : observation;
      if (typeof (entry ?? 0) !== "number") throw new InputError("the entry age is not a number");
      builder.add(corners[0], corners[1], corners[2], corners[3], count, entry);
    });
  }
  if (position === 0) throw new InputError("a sample needs at least one observation");
  return builder.build();
}
