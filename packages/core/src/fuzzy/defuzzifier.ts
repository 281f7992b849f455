import { SampleBuilder } from "../data/builder.js";
import type { Sample } from "../data/sample.js";
import { InputError } from "../errors.js";
import {
  type Configurable,
  type Configured,
  type Description,
  defineFactory,
  type OptionSchemas,
  type Options,
} from "../plugin/factory.js";
import type { Corners } from "./number.js";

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
  const factory = defineFactory("defuzzifier", definition, ["value"], (options) => ({
    staysInSupport,
    value: (corners: Corners) => value(corners, options),
  }));
  const { name: _, ...defaults } = (factory as () => Defuzzifier)();
  return Object.assign(factory, defaults);
}

/**
 * Makes each bounded interval or fuzzy time exact, and each open-ended one "still running at
 * (a + b)/2". The result lives in `builder`, if one is given.
 */
export function defuzzify(
  sample: Sample,
  defuzzifier: Pick<Defuzzifier, "name" | "value">,
  builder?: SampleBuilder,
): Sample {
  if (sample.vague.units === 0) return sample;
  const crisp = builder ?? new SampleBuilder();
  crisp.clear();
  const { failures, running, vague } = sample;
  for (let i = 0; i < failures.time.length; i++) {
    crisp.failed(failures.time[i], failures.count[i], failures.entry?.[i]);
  }
  for (let i = 0; i < running.time.length; i++) {
    crisp.running(running.time[i], running.count[i], running.entry?.[i]);
  }
  const { a, b, c, d, count, entry } = vague;
  for (let i = 0; i < a.length; i++) {
    const age = entry ? entry[i] : 0;
    if (d[i] === Infinity) {
      crisp.running((a[i] + b[i]) / 2, count[i], age);
      continue;
    }
    const time = defuzzifier.value({ a: a[i], b: b[i], c: c[i], d: d[i] });
    if (!(time > 0 && time < Infinity && time >= age)) {
      const row = [a[i], b[i], c[i], d[i]].join(", ");
      throw new InputError(
        `${defuzzifier.name} turns (${row}) into ${time}, which cannot be its lifetime`,
      );
    }
    crisp.failed(time, count[i], age);
  }
  return crisp.build();
}
