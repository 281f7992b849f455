import type { Corners } from "../fuzzy/number.js";
import {
  type Configurable,
  type Configured,
  type Description,
  defineFactory,
  type OptionSchemas,
  type Options,
} from "../options/factory.js";

/** Turns a fuzzy number into a crisp one. */
export interface Defuzzifier extends Configured {
  /** Whether every value lies in [a, d]. */
  readonly staysInSupport: boolean;
  /** The crisp value of a bounded trapezoid. */
  value(corners: Corners): number;
}

export interface DefuzzifierDefinition<S extends OptionSchemas> extends Description<S> {
  /** Whether every value lies in [a, d]. The testkit holds the plugin to it. */
  readonly staysInSupport: boolean;
  value(corners: Corners, options: Options<S>): number;
}

/** A defuzzifier with its default options. Call it for one with others. */
export type DefuzzifierFactory<S extends OptionSchemas = OptionSchemas> = Defuzzifier &
  Configurable<S, Defuzzifier>;

export function defineDefuzzifier<S extends OptionSchemas = Record<never, never>>(
  definition: DefuzzifierDefinition<S>,
): DefuzzifierFactory<S> {
  const { staysInSupport, value } = definition;
  const factory = defineFactory(
    "defuzzifier",
    definition,
    ["value"],
    ["staysInSupport"],
    (options) => ({
      staysInSupport,
      value: (corners: Corners) => value(corners, options),
    }),
  );
  const { name: _, ...defaults } = (factory as () => Defuzzifier)();
  return Object.assign(factory, defaults);
}
