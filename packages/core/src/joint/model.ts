import type { Sample } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { InputError, unknownName } from "../errors.js";
import { type Failure, failure } from "../estimate/estimate.js";
import { isScalable } from "../family/scale.js";
import { causeModel } from "./causes.js";
import { covariateModel } from "./covariates.js";
import { groupModel } from "./groups.js";
import type { Covariate } from "./terms.js";

/** Which of a sample's conditions set its parts apart. Any of the three may be combined. */
export interface Structure {
  /** The condition that names each unit's group. */
  readonly by?: string;
  /** Parameters common to all groups, or without groups, to all causes. */
  readonly shared?: readonly string[];
  /** The condition that names each failure's cause. */
  readonly cause?: string;
  /** Conditions that lengthen or shorten life, by name. */
  readonly covariates?: Readonly<Record<string, Covariate>>;
}

/**
 * The model of `family` with this structure, for `sample` and others with the same groups, causes and
 * levels. `held` says which coefficients need not be estimated. With no structure, it is the family.
 */
export function jointModel(
  family: Distribution,
  sample: Sample,
  { by, shared = [], cause, covariates = {} }: Structure,
  held: Partial<Params> = {},
): Distribution | Failure {
  const columns = [by, cause, ...Object.keys(covariates)].filter((name) => name !== undefined);
  const twice = columns.find((name, i) => columns.indexOf(name) < i);
  if (twice)
    throw new InputError("it can be only one of a group, a cause and a covariate", {
      column: twice,
    });
  if (shared.length > 0 && (by ?? cause) === undefined) {
    throw new InputError("shared parameters need groups or causes to share them");
  }
  let model = family;
  if (Object.keys(covariates).length > 0) {
    if (!isScalable(family))
      return failure(
        "unsupported",
        `The ${family.name} has no scale, so covariates cannot lengthen its life.`,
      );
    model = covariateModel(model, sample, covariates, held);
  }
  const sharedIn = ({ parameterNames }: Distribution): string[] =>
    shared.flatMap((name) => {
      const matches = parameterNames.filter((each) => standsFor(name, each));
      if (matches.length === 0)
        throw unknownName(`shared ${family.name} parameter`, name, parameterNames);
      return matches;
    });
  if (cause !== undefined)
    model = causeModel(model, sample, cause, by === undefined ? sharedIn(model) : []);
  return by === undefined ? model : groupModel(model, sample, by, sharedIn(model));
}

/** A plain name, such as `shape`, stands for every part's: `shape[north]` and `shape[south]`. */
export function standsFor(name: string, parameter: string): boolean {
  return parameter === name || parameter.startsWith(`${name}[`);
}

/** Gives each value to every parameter that its name stands for. A part's own value wins. */
export function forEveryPart(
  { joint, parameterNames }: Distribution,
  values: Partial<Params> = {},
): Partial<Params> {
  if (!joint) return values;
  const byLength = Object.entries(values).sort(([a], [b]) => a.length - b.length);
  return Object.fromEntries(
    byLength.flatMap(([name, value]) => {
      const matches = parameterNames.filter((each) => standsFor(name, each));
      return (matches.length > 0 ? matches : [name]).map((each) => [each, value]);
    }),
  );
}
