import { isInputError, Random, type Sample, SampleBuilder, type Scheme } from "@hazely/core";
import type { Recorder } from "@hazely/core/plugin";
import { demand } from "../law.js";

const LARGEST = 200;

/** A scheme's options may suit only some sample sizes. */
export function sizesOf(scheme: Scheme): number[] {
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

export function recordWith(recorder: Recorder, lifetimes: Float64Array, seed = 1): Sample {
  const builder = new SampleBuilder();
  recorder(lifetimes, builder, new Random(seed));
  return builder.build();
}
