import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { about, InputError, unknownName } from "../errors.js";
import { resolveDerived } from "../model/derived.js";
import { checkParams } from "../model/model.js";
import { checkCount, checkDistinct, STUDY_LIMITS } from "./limits.js";
import type { Study } from "./study.js";

/** One set of true parameters. */
export interface Setting {
  readonly params: Params;
  /** As the study gives them, which may be by a derived name. */
  readonly given: Params;
  /** Those that every method of the true family holds. */
  readonly known: Params;
}

function listed({ params, sizes }: Study): readonly Partial<Params>[] {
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

function pick(values: Partial<Params>, names: readonly string[]): Params {
  const present = names.filter((name) => values[name] !== undefined);
  return Object.fromEntries(present.map((name) => [name, values[name] as number]));
}

function checkTruth(distribution: Distribution, params: Params, observed: boolean): void {
  const { location } = distribution;
  if (location && params[location] < 0)
    throw new InputError(`a negative ${location} would draw negative lifetimes`);
  if (!observed && distribution.neverFail?.(params)) {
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

/** `observed` says whether a scheme records the lifetimes. */
export function settingsOf(study: Study, distribution: Distribution, observed: boolean): Setting[] {
  const { known = [] } = study;
  const names = [...distribution.parameterNames, ...distribution.derivedNames];
  for (const name of known)
    if (!names.includes(name)) throw unknownName("known parameter", name, names);

  const settings = listed(study).map((values) => {
    const params = about("params", () => {
      const checked = checkParams(distribution, resolveDerived(distribution, values));
      checkTruth(distribution, checked, observed);
      return checked;
    });
    const all = { ...distribution.derived(params), ...params };
    const held = about("known", () => resolveDerived(distribution, pick(all, known)));
    return { params, given: pick(values, names), known: pick(params, Object.keys(held)) };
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
