import type { Catalog } from "../catalog/catalog.js";
import type { Sample } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { checkKeys, type InputError, isInputError } from "../errors.js";
import { thrown } from "../estimate/attempt.js";
import type { Failure } from "../estimate/estimate.js";
import { forEveryPart, jointModel, type Structure, standsFor } from "../joint/model.js";
import { resolveDerived } from "../model/derived.js";
import { type Model, modelOf } from "../model/model.js";

/** Which families to fit, and in what form. */
export interface FamilyRequest extends Structure {
  /**
   * Names or expressions. `all`, the default, is the usual families and any loaded ones, and `every`
   * adds the rest; of those, only the ones that have the fixed and shared parameters are fitted.
   */
  readonly distributions?: readonly string[];
  /** Each is held in the families that have it. */
  readonly fixed?: Params;
  /** One more start for the search, in the families that have these parameters. */
  readonly start?: Params;
}

/** A family, and the model that the request makes of it. */
export interface Candidate {
  readonly family: Distribution;
  readonly model: Model | Failure;
}

/** What `build` gives, or the InputError that it throws. */
export function orMistake<T>(build: () => T): T | InputError {
  try {
    return build();
  } catch (error) {
    if (isInputError(error)) return error;
    throw error;
  }
}

function namesOf({ parameterNames, derivedNames, joint }: Distribution): string[] {
  return [
    ...parameterNames,
    ...(joint ? [] : derivedNames),
    ...(joint
      ? [
          ...namesOf(joint.family),
          ...joint.columns.filter((column) =>
            parameterNames.some((name) => standsFor(column, name)),
          ),
        ]
      : []),
  ];
}

export function only<T>(
  values: Readonly<Record<string, T>>,
  keys: readonly string[],
): Record<string, T> {
  return Object.fromEntries(Object.entries(values).filter(([key]) => keys.includes(key)));
}

/** Turns the family's derived parameters among `values` into those that they determine. */
function ownNames(family: Distribution, values: Params): Params {
  const others = Object.keys(values).filter((name) => !namesOf(family).includes(name));
  return { ...resolveDerived(family, only(values, namesOf(family))), ...only(values, others) };
}

export function candidatesOf(
  sample: Sample,
  catalog: Catalog,
  request: FamilyRequest,
): Candidate[] {
  const { distributions = ["all"], fixed = {}, start = {}, ...structure } = request;
  const isSet = (name: string): name is "all" | "every" => name === "all" || name === "every";
  const listed = distributions.flatMap((name) =>
    isSet(name) ? catalog.families(name) : catalog.distribution(name),
  );
  const named = distributions
    .filter((name) => !isSet(name))
    .map((name) => catalog.distribution(name).name);
  const all = [...new Map(listed.map((family) => [family.name, family])).values()].map((family) => {
    const distribution = orMistake(() => jointModel(family, sample, structure, fixed));
    const names = "parameterNames" in distribution ? namesOf(distribution) : [];
    return { family, distribution, names };
  });
  const [first] = all.map(({ distribution }) => distribution).filter(isInputError);
  if (first && !all.some(({ names }) => names.length > 0)) throw first;
  const known = all.flatMap(({ family, names }) => (names.length > 0 ? names : namesOf(family)));
  checkKeys("parameter", { ...fixed, ...start }, known);

  const suits = ({ distribution, names }: (typeof all)[number]): boolean =>
    !(isInputError(distribution) && structure.shared?.length) &&
    Object.keys(fixed).every((name) => names.includes(name));
  const kept = all.some(suits)
    ? all.filter((each) => suits(each) || named.includes(each.family.name))
    : all;
  return kept.map(({ family, distribution, names }) => {
    if (isInputError(distribution)) return { family, model: thrown(distribution) };
    if ("ok" in distribution) return { family, model: distribution };
    const [held, guess] = [fixed, start].map((values) =>
      forEveryPart(distribution, ownNames(family, only(values, names))),
    );
    return { family, model: modelOf(distribution, held, guess) };
  });
}
