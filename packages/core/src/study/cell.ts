import type { Distribution } from "../distribution/distribution.js";
import { type Risk, risksOf } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { about, InputError } from "../errors.js";
import type { Model } from "../model/model.js";
import { type Arms, modelFor } from "./arms.js";
import { heldModel, type PlannedMethod } from "./method.js";
import type { Setting } from "./settings.js";
import type { AnyStudy } from "./study.js";
import { type Target, targetOf } from "./target.js";

/** One setting of the parameters at one sample size. */
export interface Cell extends Setting, Arms {
  /** The true family, or the model that groups and covariates make of it. */
  readonly truth: Distribution;
  readonly targets: readonly Target[];
  /** What each method fits. */
  readonly models: readonly Model[];
}

/** How results name a cell. */
export interface CellName {
  /** As the study gives them, which may be by a derived name. */
  readonly params: Params;
  /** The size as given, or the sum of a list of sizes. */
  readonly n: number;
  /** That list, if there is one. */
  readonly sizes?: readonly number[];
}

export function nameOf({ given, n, sizes }: Cell): CellName {
  return { params: given, n, ...(sizes && { sizes }) };
}

/** The law of the lifetimes in one arm. */
export function lawOf({ truth, conditions }: Cell, arm: number, params: Params): Risk {
  return risksOf(truth, params, conditions, arm)[0];
}

/** A parameter of one family says nothing about another's, whatever its name. */
export function measures(
  truth: Distribution,
  { distribution }: Model,
  { measures }: Target,
): boolean {
  if (measures.kind !== "parameter") return true;
  const { name, parameterNames, derivedNames } = distribution;
  return name === truth.name && [...parameterNames, ...derivedNames].includes(measures.name);
}

export function cellOf(
  study: AnyStudy,
  names: readonly string[],
  methods: readonly PlannedMethod[],
  setting: Setting,
  { arms, truth }: { arms: Arms; truth: Distribution },
): Cell {
  const targets = names.map((name) => targetOf(name, truth, setting.params));
  const { observe } = study;
  if (observe?.samples) {
    about("observe", () => observe.samples?.sampler(truth, setting.params));
    const curve = targets.find(({ measures }) => measures.kind === "curve" && !measures.times);
    if (curve) {
      throw new InputError(
        `the target ${curve.name} looks at every unit's lifetime, which ${observe.name} does not draw. Use one such as IMSE(10..100).`,
      );
    }
  }
  const models = methods.map((method) =>
    about(`the method ${method.label}`, () => {
      const { distribution: family, shared = study.shared, fixed } = method;
      const sameFamily = family.name === truth.name;
      const held = [...((sameFamily && study.known) || []), ...Object.keys(fixed ?? {})];
      const fitted = modelFor(family, { ...study, shared }, arms, held);
      const model = heldModel(fitted, method, sameFamily ? setting.known : {});
      const solve = method.estimator.prepare(model);
      if (typeof solve !== "function") throw new InputError(solve.message);
      if (targets.some((target) => measures(truth, model, target))) return model;
      const other = sameFamily ? "has other parameters" : "fits another family";
      throw new InputError(`it ${other}, so it needs a target such as B10 or R(q0.5)`);
    }),
  );
  return { ...setting, ...arms, truth, targets, models };
}
