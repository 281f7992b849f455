import { InputError } from "@hazely/core";
import type { Options } from "@hazely/core/plugin";
import * as v from "valibot";

const positive = v.pipe(v.number(), v.finite("must be finite"), v.gtValue(0, "must be above 0"));

export const JEFFREYS = 0.5;

export const schemas = {
  loss: v.pipe(
    v.optional(v.picklist(["squared", "quadratic", "mlinex"]), "squared"),
    v.description("The loss function, applied to θ"),
  ),
  c: v.pipe(
    v.optional(
      v.pipe(
        v.number(),
        v.check((c) => c !== 0 && Math.abs(c) <= 1000, "must be from -1000 to 1000, and not 0"),
      ),
    ),
    v.description("The constant of the mlinex loss; above 0, an overestimate of θ costs more"),
  ),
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

export function checkSettings({ loss, c, jeffreys, inverseGamma }: Settings): void {
  if (loss === "mlinex" && c === undefined) {
    throw new InputError('the mlinex loss needs its constant: add the option "c", such as 1');
  }
  if (loss !== "mlinex" && c !== undefined) {
    throw new InputError(`the ${loss} loss takes no "c": drop it, or set "loss" to "mlinex"`);
  }
  if (inverseGamma && jeffreys !== JEFFREYS) {
    throw new InputError('"jeffreys" and "inverseGamma" each set the prior: give only one');
  }
}
