import type { Random } from "@hazely/numerics";
import type { SampleBuilder } from "../data/builder.js";
import {
  type Configurable,
  type Configured,
  type Description,
  defineFactory,
  type OptionSchemas,
  type Options,
} from "../options/factory.js";

/** Adds what is seen of `lifetimes`, which are in ascending order, to an empty builder. */
export type Recorder = ((lifetimes: Float64Array, into: SampleBuilder, random: Random) => void) & {
  /** If it reads only so many of the first lifetimes, a study need not work out the others. */
  readonly reads?: number;
};

/** How a study's lifetimes are recorded. A study without one records them exactly. */
export interface Scheme extends Configured {
  /**
   * Whether each record is true of its unit, and a unit leaves for no reason that foretells its life.
   * Default: true, and the testkit holds it to that. A scheme that misleads on purpose says false.
   */
  readonly faithful?: boolean;
  /** Called once for each sample size. It throws an InputError if the options do not suit `n`. */
  prepare(n: number): Recorder;
}

export interface SchemeDefinition<S extends OptionSchemas>
  extends Description<S>,
    Pick<Scheme, "faithful"> {
  prepare(n: number, options: Options<S>): Recorder;
}

export type SchemeFactory<S extends OptionSchemas = OptionSchemas> = Configurable<S, Scheme>;

export function defineScheme<S extends OptionSchemas = Record<never, never>>(
  definition: SchemeDefinition<S>,
): SchemeFactory<S> {
  return defineFactory("scheme", definition, ["prepare"], ["faithful"], (options) => ({
    faithful: definition.faithful,
    prepare: (n: number) => definition.prepare(n, options),
  }));
}
