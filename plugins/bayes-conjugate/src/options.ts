import { lossOf, lossSchemas } from "@hazely/bayes";
import { InputError } from "@hazely/core";
import type { Options } from "@hazely/core/plugin";
import * as v from "valibot";

const positive = v.pipe(v.number(), v.finite("must be finite"), v.gtValue(0, "must be above 0"));

export const JEFFREYS = 0.5;

export const schemas = {
  ...lossSchemas,
  jeffreys: v.pipe(
    v.optional(v.pipe(v.number(), v.finite("must be finite")), JEFFREYS),
    v.description("j in the prior θ^(−2j)"),
  ),
  inverseGamma: v.pipe(
    v.optional(v.pipe(v.array(positive), v.length(2, "must hold two numbers"))),
    v.description("[shape, scale] of an inverse-gamma prior on θ, in place of Jeffreys's"),
  ),
};

export type Settings = Options<typeof schemas>;

export function checkSettings(settings: Settings): void {
  const { jeffreys, inverseGamma } = settings;
  const { form, c } = lossOf(settings);
  if (form === "mlinex" && Math.abs(c) > 1000) {
    throw new InputError(`option "c" must be from -1000 to 1000, not ${c}`);
  }
  if (inverseGamma && jeffreys !== JEFFREYS) {
    throw new InputError('"jeffreys" and "inverseGamma" each set the prior: give only one');
  }
}
