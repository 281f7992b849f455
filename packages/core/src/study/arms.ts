import { SampleBuilder } from "../data/builder.js";
import type { Conditions } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import { checkKeys, InputError } from "../errors.js";
import { jointModel } from "../joint/model.js";
import { checkCount, checkDistinct, STUDY_LIMITS } from "./limits.js";
import type { AnyStudy, Size, StudyStructure } from "./study.js";

/** The condition that holds each unit's group. */
const GROUP = "group";

/**
 * The arms of a test at one size: one for each group at each level of the covariates, or just one.
 * Each is drawn and recorded by itself.
 */
export interface Arms {
  /** The size as given, or the sum of a list. */
  readonly n: number;
  /** The size, if it is given as a list. */
  readonly sizes?: readonly number[];
  /** In each arm. */
  readonly units: readonly number[];
  /** With a position for each arm. Undefined for one population. */
  readonly conditions: Conditions | undefined;
}

/** Each condition's values, the one that changes slowest first. */
function factorsOf({ groups, covariates = {} }: StudyStructure) {
  const factors = Object.entries(covariates).map(([name, covariate]) => {
    checkKeys(`key of the covariate ${name}`, covariate, ["law", "levels", "use"]);
    return { name, what: `level of ${name}`, values: covariate.levels };
  });
  if (groups) factors.unshift({ name: GROUP, what: "group", values: groups });
  for (const { what, values } of factors) {
    if (!values?.length) throw new InputError(`a study needs at least one ${what}`);
    checkDistinct(what, values);
  }
  if (groups?.length === 1) throw new InputError("groups needs at least two names");
  return factors;
}

export function armsOf(structure: AnyStudy, sizes: readonly Size[]): Arms[] {
  const factors = factorsOf(structure);
  if (factors.length > 0 && structure.observe?.samples) {
    throw new InputError(
      `the scheme ${structure.observe.name} brings its own groups and covariates, so the study can have none`,
    );
  }
  const count = factors.reduce((product, { values }) => product * values.length, 1);
  checkCount("the number of arms (groups × levels)", count, STUDY_LIMITS.arms);
  let run = count;
  const columns = factors.map(({ name, values }) => {
    run /= values.length;
    const valueAt = (_: unknown, arm: number) => values[Math.floor(arm / run) % values.length];
    return [name, Array.from({ length: count }, valueAt)] as const;
  });
  const conditions = columns.length > 0 ? new Map(columns) : undefined;

  return sizes.map((size) => {
    const list = typeof size === "number" ? [size] : size;
    if (!Array.isArray(list) || (list === size && !conditions))
      throw new InputError("each size must be a number, unless the study has groups or covariates");
    if (list === size && ![count, structure.groups?.length].includes(list.length)) {
      throw new InputError(
        `the size [${list.join(", ")}] needs ${count} numbers, one for each group or level`,
      );
    }
    for (const n of list) checkCount("each size", n, STUDY_LIMITS.size);
    const units = Array.from(
      { length: count },
      (_, arm) => list[Math.floor((arm * list.length) / count)],
    );
    checkCount("the number of units in all arms", sumOf(units), STUDY_LIMITS.size);
    return { n: sumOf(list), ...(list === size && { sizes: list }), units, conditions };
  });
}

export function sumOf(units: readonly number[]): number {
  return units.reduce((sum, each) => sum + each, 0);
}

/** The model that a study's structure makes of a family. `held` names what need not be estimated. */
export function modelFor(
  family: Distribution,
  { groups, shared, covariates = {}, observe }: AnyStudy,
  { units, conditions }: Arms,
  held: readonly string[],
): Distribution {
  const values = Object.fromEntries(held.map((name) => [name, 0]));
  if (observe?.samples) return observe.samples.model(family, shared ?? [], values);
  if (shared?.length && !groups)
    throw new InputError("shared parameters need groups to share them");
  if (!conditions) return family;
  // Only the arms' proportions matter. Doubled, an arm of one unit does not pass for an id.
  const design = new SampleBuilder();
  for (const [arm, count] of units.entries()) design.failed(1, 2 * count, 0, Infinity, arm);
  const laws = Object.entries(covariates).map(([name, { law, use }]) => [name, { law, use }]);
  const structure = { by: groups && GROUP, shared, covariates: Object.fromEntries(laws) };
  const model = jointModel(family, design.build(conditions), structure, values);
  if ("ok" in model) throw new InputError(model.message);
  return model;
}
