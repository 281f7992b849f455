import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { checkKeys, InputError, isInputError } from "../errors.js";
import { checkEstimator, type Estimator } from "../estimate/estimator.js";
import { checkIntervalOptions } from "../interval/intervals.js";
import { byParts } from "../joint/by-parts.js";
import { type Model, modelOf } from "../model/model.js";
import { CALIBRATION_RESAMPLES } from "../resample/calibrated.js";
import { ownValuesOf } from "./settings.js";
import { type MethodSpec, optionsToJson } from "./spec.js";
import type { Method } from "./study.js";

export interface PlannedMethod extends Method {
  readonly label: string;
  readonly distribution: Distribution;
}

const METHOD_KEYS = [
  "label",
  "estimator",
  "defuzzifier",
  "distribution",
  "fixed",
  "shared",
  "interval",
  "level",
  "resamples",
];

/** The default number of resamples, of the intervals that draw any. */
const RESAMPLES: Readonly<Record<string, number>> = {
  bootstrap: 1000,
  calibrated: CALIBRATION_RESAMPLES,
};

/** `joint` says whether the study has groups or covariates. */
export function methodOf(
  given: Estimator | Method,
  truth: Distribution,
  joint: boolean,
): PlannedMethod {
  const method: Method = "estimator" in given ? given : { estimator: given };
  const { estimator, distribution = truth, interval } = method;
  checkEstimator(estimator);
  checkKeys("key", method, METHOD_KEYS);
  checkIntervalOptions(method);
  if (!interval && (method.level ?? method.resamples) !== undefined) {
    throw new InputError("a level or a number of resamples needs an interval, such as wald");
  }
  if ((interval === "profile" || interval === "calibrated") && !estimator.maximisesLikelihood) {
    throw new InputError(
      `${interval} intervals belong to maximum likelihood, not to ${estimator.name}`,
    );
  }
  const label =
    distribution.name === truth.name ? estimator.name : `${estimator.name} (${distribution.name})`;
  return {
    ...method,
    label: method.label ?? label,
    distribution,
    ...(joint && { estimator: byParts(estimator) }),
  };
}

export function methodSpec(method: PlannedMethod): MethodSpec {
  const {
    label,
    estimator,
    defuzzifier,
    distribution,
    fixed,
    shared,
    interval,
    level = 0.95,
    resamples,
  } = method;
  return {
    label,
    estimator: estimator.name,
    options: optionsToJson(estimator.options),
    ...optionsToJson({ defuzzifier, distribution, fixed, shared }),
    ...(interval && { interval, level }),
    ...(interval && interval in RESAMPLES && { resamples: resamples ?? RESAMPLES[interval] }),
  };
}

/**
 * What a method fits: `distribution`, which is its family or a model of several parts, with `known`
 * held. Its own values win over the known ones, under whichever name it gives them.
 */
export function heldModel(
  distribution: Distribution,
  { fixed = {} }: PlannedMethod,
  known: Params,
): Model {
  try {
    const held = { ...ownValuesOf(distribution, known), ...ownValuesOf(distribution, fixed) };
    return modelOf(distribution, held);
  } catch (error) {
    // A derived value may settle a parameter only once the known ones are given too.
    if (!isInputError(error)) throw error;
    return modelOf(distribution, ownValuesOf(distribution, { ...known, ...fixed }));
  }
}
