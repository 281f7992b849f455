import type { Random } from "@hazely/numerics";
import type { SampleBuilder } from "../data/builder.js";
import type { Sample } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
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

/** How a scheme draws whole samples, whose units keep an entry age, a group or a stress of their own. */
export interface WholeSamples {
  /** The model that the samples' conditions make of a family. `held` need not be estimated. */
  model(family: Distribution, shared: readonly string[], held: Params): Distribution;
  /** Draws from that model. A sample may overwrite the one before. */
  sampler(model: Distribution, params: Params): (random: Random) => Sample;
}

/** How a study's lifetimes are recorded. A study without one records them exactly. */
export interface Scheme extends Configured {
  /**
   * Whether each record is true of its unit, and a unit leaves for no reason that foretells its life.
   * Default: true, and the testkit holds it to that. A scheme that misleads on purpose says false.
   */
  readonly faithful?: boolean;
  /** Called once for each sample size. It throws an InputError if the options do not suit `n`. */
  prepare(n: number): Recorder;
  /** With this, a study draws no lifetimes itself, and calls `prepare` only to check the size. */
  readonly samples?: WholeSamples;
}

export interface SchemeDefinition<S extends OptionSchemas>
  extends Description<S>,
    Pick<Scheme, "faithful"> {
  prepare(n: number, options: Options<S>): Recorder;
  samples?(options: Options<S>): WholeSamples;
}

export type SchemeFactory<S extends OptionSchemas = OptionSchemas> = Configurable<S, Scheme>;

export function defineScheme<S extends OptionSchemas = Record<never, never>>(
  definition: SchemeDefinition<S>,
): SchemeFactory<S> {
  return defineFactory("scheme", definition, ["prepare"], ["faithful", "samples"], (options) => ({
    faithful: definition.faithful,
    samples: definition.samples?.(options),
    prepare: (n: number) => definition.prepare(n, options),
  }));
}
