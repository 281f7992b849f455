import type { Sample } from "@hazely/core";

/** A fall in the estimated reliability, somewhere from one time to another. */
export interface Drop {
  readonly from: number;
  readonly to: number;
  readonly before: number;
  readonly after: number;
}

/** The reliability that the data show without a model. */
export interface Empirical {
  readonly name: string;
  readonly note: string;
  readonly drops: readonly Drop[];
}

export function empiricalOf(_sample: Sample): Empirical | undefined {
  return undefined;
}
