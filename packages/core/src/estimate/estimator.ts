import type { Random } from "@hazely/numerics";
import type { Feature, Sample } from "../data/sample.js";
import { checkKeys, InputError } from "../errors.js";
import type { Model } from "../model/model.js";
import {
  type Configurable,
  type Configured,
  type Description,
  defineFactory,
  factoryOf,
  type OptionSchemas,
  type Options,
} from "../options/factory.js";
import { type Estimate, type Failure, failure } from "./estimate.js";

/**
 * Estimates from one sample. It must not change the sample, and draws only from `random`. A slow one
 * calls `progress` now and then with the share done; that throws if the user has stopped the fit.
 */
export type Solver = (
  sample: Sample,
  random: Random,
  progress?: (share: number) => void,
) => Estimate | Failure;

/** What an estimator claims. The testkit holds it to each claim. */
export interface Traits {
  /** What it can use besides exact failure times. Default: nothing. */
  readonly accepts: readonly Feature[];
  /** Whether it tends to the truth as n grows. Default: true. */
  readonly consistent: boolean;
  /** Whether a change of time unit changes only the unit of its answer. Default: true. */
  readonly unitFree: boolean;
  /** Whether some unit must have failed. Default: true. */
  readonly needsFailure: boolean;
  /** Whether it is the maximum of the likelihood, as profile intervals need. Default: false. */
  readonly maximisesLikelihood: boolean;
  /**
   * Whether it reads the data only through the likelihood, and so can fit a model whose parts share
   * parameters. Default: false, and it meets groups and causes one at a time.
   */
  readonly joint?: boolean;
}

export interface Estimator extends Configured, Traits {
  /** Does once whatever depends on the model alone, or says why it cannot fit the model. */
  prepare(model: Model): Solver | Failure;
}

/** An estimate, and what it was made from. */
export interface Fitted {
  readonly model: Model;
  readonly sample: Sample;
  readonly estimator: Estimator;
  readonly estimate: Estimate;
}

export interface EstimatorDefinition<S extends OptionSchemas>
  extends Description<S>,
    Partial<Traits> {
  /** Claims that depend on the options. */
  traits?(options: Options<S>): Partial<Traits>;
  /** The solver is given only samples that the estimator `accepts`. */
  prepare(model: Model, options: Options<S>): Solver | Failure;
}

/** Call it, with any options, for an estimator. */
export type EstimatorFactory<S extends OptionSchemas = OptionSchemas> = Configurable<S, Estimator>;

const FEATURES: Record<Feature, string> = {
  running: "units that are still running",
  interval: "failures known only to an interval",
  fuzzy: "fuzzy times",
  "late-entry": "units first seen late",
  truncated: "units that are seen only if they fail by some age",
};

/** Why an estimator cannot use a sample, if it cannot. */
export function refusal(estimator: Traits & { name: string }, sample: Sample): Failure | undefined {
  const refused = (Object.keys(FEATURES) as Feature[]).filter(
    (feature) => sample.has(feature) && !estimator.accepts.includes(feature),
  );
  if (refused.length > 0) {
    const vagueOnly = refused.every((feature) => feature === "interval" || feature === "fuzzy");
    const what = refused.map((feature) => FEATURES[feature]).join(" or ");
    const advice = vagueOnly ? "Defuzzify the sample first, or use" : "Use";
    return failure(
      "unsupported",
      `${estimator.name} cannot use ${what}. ${advice} an estimator built on the likelihood.`,
    );
  }
  if (
    estimator.needsFailure &&
    sample.failures.units === 0 &&
    !sample.vague.d.some(Number.isFinite)
  ) {
    return failure(
      estimator.maximisesLikelihood ? "no-maximum" : "unsupported",
      "Nothing has failed yet, so the data bound the life from below but cannot estimate it. For that bound, give --bound lower, and --fix every parameter but the scale.",
    );
  }
  return undefined;
}

const TRAITS = [
  "traits",
  "accepts",
  "consistent",
  "unitFree",
  "needsFailure",
  "maximisesLikelihood",
  "joint",
];

function configured<S extends OptionSchemas>(
  definition: EstimatorDefinition<S>,
  options: Options<S>,
): Omit<Estimator, "options"> {
  const {
    accepts = [],
    consistent = true,
    unitFree = true,
    needsFailure = true,
    maximisesLikelihood = false,
    joint = false,
  } = { ...definition, ...definition.traits?.(options) };
  const { name } = definition;
  const traits = {
    name,
    accepts,
    consistent,
    unitFree,
    needsFailure,
    maximisesLikelihood,
    joint,
  };
  return {
    ...traits,
    prepare(model: Model): Solver | Failure {
      const solve = definition.prepare(model, options);
      if (typeof solve !== "function") return solve;
      return (sample, random, progress) =>
        (sample.complete && sample.units > 0 ? undefined : refusal(traits, sample)) ??
        solve(sample, random, progress);
    },
  };
}

export function defineEstimator<S extends OptionSchemas = Record<never, never>>(
  definition: EstimatorDefinition<S>,
): EstimatorFactory<S> {
  return defineFactory("estimator", definition, ["prepare"], TRAITS, (options) =>
    configured(definition, options),
  );
}

/** `defineEstimator` for one with no options. A program that uses only such does not carry the checking of them. */
export function bareEstimator(
  definition: Omit<EstimatorDefinition<Record<never, never>>, "options" | "parts">,
): EstimatorFactory<Record<never, never>> {
  return factoryOf(definition, (given = {}) => {
    checkKeys("option", given, []);
    return { ...configured(definition, {}), options: {} };
  });
}

/** Catches the easy slip of passing `mle` for `mle()`. */
export function checkEstimator(estimator: Estimator): void {
  if (typeof estimator?.prepare === "function") return;
  throw new InputError(
    typeof estimator === "function"
      ? `call the estimator to configure it, as in ${(estimator as Estimator).name}()`
      : "an estimator is needed",
  );
}
