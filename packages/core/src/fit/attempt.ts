import type { Random } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import { isInputError, messageOf } from "../errors.js";
import type { Model } from "../model/model.js";
import { inRange, type Params } from "../model/parameter.js";
import { type Estimate, type Failure, failure } from "./estimate.js";
import type { Solver } from "./estimator.js";

/** A plugin's exception, as a failure of one fit. */
export function thrown(error: unknown): Failure {
  return failure(isInputError(error) ? "unsupported" : "error", messageOf(error));
}

/** Why `params` are no estimate, if one of them is missing, NaN or outside its range. */
export function outOfRange({ distribution }: Model, params: Params): Failure | undefined {
  const { parameterNames, parameters } = distribution;
  const name = parameterNames.find((each) => !inRange(parameters[each], params[each]));
  if (name === undefined) return undefined;
  const value = params[name];
  const outcome =
    value === undefined || Number.isNaN(value) ? "is undefined" : `comes out as ${value}`;
  return failure("out-of-range", `The ${distribution.name} ${name} ${outcome} for this sample.`);
}

/** Runs a solver that nobody has vouched for. */
export function attempt(
  model: Model,
  solve: Solver,
  sample: Sample,
  random: Random,
): Estimate | Failure {
  try {
    const estimate = solve(sample, random);
    return estimate.ok ? (outOfRange(model, estimate.params) ?? estimate) : estimate;
  } catch (error) {
    return thrown(error);
  }
}
