import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { about, InputError, unknownName } from "../errors.js";
import { forEveryPart, standsFor } from "../joint/model.js";
import { resolveDerived } from "../model/derived.js";
import { checkParams } from "../model/model.js";
import type { Scheme } from "../scheme/scheme.js";
import { checkCount, checkDistinct, STUDY_LIMITS } from "./limits.js";
import type { AnyStudy } from "./study.js";

/** One set of true parameters. */
export interface Setting {
  readonly params: Params;
  /** As the study gives them, which may be by a derived name. */
  readonly given: Params;
  /** Those that every method of the true family holds. */
  readonly known: Params;
}

function listed({ params, sizes }: AnyStudy): readonly Partial<Params>[] {
  const lists = Array.isArray(params)
    ? []
    : Object.entries(params).map(([name, values]) => ({ name, values: [values].flat() }));
  const count = Array.isArray(params)
    ? params.length
    : lists.reduce((product, { values }) => product * values.length, 1);
  checkCount("the number of cells (settings × sizes)", count * sizes.length, STUDY_LIMITS.cells);
  if (Array.isArray(params)) return params;
  return lists.reduce<Partial<Params>[]>(
    (partial, { name, values }) =>
      partial.flatMap((setting) => values.map((value) => ({ ...setting, [name]: value }))),
    [{}],
  );
}

/** The names that a study's `params` gives values for. */
export function namesGiven({ params }: AnyStudy): string[] {
  return Object.keys((Array.isArray(params) ? params[0] : params) ?? {});
}

/** Values by the model's own names, from names that may be derived or stand for every group's. */
export function ownValuesOf(model: Distribution, values: Partial<Params>): Params {
  const parameterNames = [...model.parameterNames, ...model.derivedNames];
  return resolveDerived(model, forEveryPart({ ...model, parameterNames }, values));
}

function pick(values: Partial<Params>, names: readonly string[]): Params {
  const present = names.filter((name) => values[name] !== undefined);
  return Object.fromEntries(present.map((name) => [name, values[name] as number]));
}

function checkTruth(distribution: Distribution, params: Params, scheme?: Scheme): void {
  const { location, joint } = distribution;
  if (joint) for (const part of joint.parts) checkTruth(joint.family, part.params(params), scheme);
  // Whole samples are of units that have lasted to age 0.
  if (location && params[location] < 0 && !scheme?.samples)
    throw new InputError(`a negative ${location} would draw negative lifetimes`);
  if (!scheme && distribution.neverFail?.(params)) {
    throw new InputError(
      "some of these units never fail, so the test must end. Set observe to a scheme such as type-1.",
    );
  }
  const reported = distribution.canonical?.(params) ?? params;
  if (distribution.parameterNames.some((name) => reported[name] !== params[name])) {
    throw new InputError(
      `a fit reports this law as ${JSON.stringify(reported)}. Give it so, or each estimate would be held against another parameter.`,
    );
  }
}

/** Without a `scheme`, every lifetime is recorded exactly. */
export function settingsOf(
  study: AnyStudy,
  distribution: Distribution,
  scheme: Scheme | undefined,
): Setting[] {
  const { known = [] } = study;
  const names = [...distribution.parameterNames, ...distribution.derivedNames];
  const means = (name: string, each: string): boolean =>
    distribution.joint ? standsFor(name, each) : name === each;
  for (const name of known)
    if (!names.some((each) => means(name, each))) throw unknownName("known parameter", name, names);
  const knownNames = names.filter((each) => known.some((name) => means(name, each)));
  /** The keys of `values`, in the order of the parameters. */
  const inOrder = (values: object): string[] => {
    const placeOf = (name: string): number => {
      const own = names.indexOf(name);
      return own < 0 ? names.findIndex((each) => means(name, each)) : own;
    };
    return Object.keys(values).sort((a, b) => placeOf(a) - placeOf(b));
  };

  const settings = listed(study).map((values) => {
    const params = about("params", () => {
      const checked = checkParams(distribution, ownValuesOf(distribution, values));
      checkTruth(distribution, checked, scheme);
      return checked;
    });
    const all = { ...distribution.derived(params), ...params };
    const held = about("known", () => resolveDerived(distribution, pick(all, knownNames)));
    return { params, given: pick(values, inOrder(values)), known: pick(params, Object.keys(held)) };
  });
  const [first, other] = new Set(settings.map(({ given }) => Object.keys(given).join(", ")));
  if (other)
    throw new InputError(
      `params: one setting gives ${first}, and another ${other}. Use the same names in all.`,
    );
  checkDistinct(
    "setting",
    settings.map(({ given }) => given),
  );
  return settings;
}
