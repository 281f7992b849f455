import type { Random } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import { inRange } from "../distribution/parameter.js";
import { isInputError, messageOf } from "../errors.js";
import type { Model } from "../model/model.js";
import { type Estimate, type Failure, failure } from "./estimate.js";
import type { Solver } from "./estimator.js";

/** A plugin's exception, as a failure of one fit. */
export function thrown(error: unknown): Failure {
  return failure(isInputError(error) ? "unsupported" : "error", messageOf(error));
}

/** A solver's result that is not an estimate, as a failure. */
export function asFailure(result: Failure | undefined): Failure {
  if (result?.ok === false && typeof result.reason === "string") return result;
  return failure("error", "A solver must return { ok: true, params } or failure(reason, message).");
}

/** Why an estimate is none, if a parameter is missing, outside its range, or not held as asked. */
export function faultOf({ distribution, fixed }: Model, { params }: Estimate): Failure | undefined {
  if (!params) return asFailure(undefined);
  for (const name of distribution.parameterNames) {
    const value = params[name];
    if (value === undefined) return failure("error", `The estimator gave no value for ${name}.`);
    if (!inRange(distribution.parameters[name], value)) {
      const outcome = Number.isNaN(value) ? "is undefined" : `comes out as ${value}`;
      return failure(
        "out-of-range",
        `The ${distribution.name} ${name} ${outcome} for this sample.`,
      );
    }
    if (value !== (fixed[name] ?? value)) {
      return failure(
        "error",
        `The estimator moved ${name}, which is held at ${fixed[name]}. It must honour model.fixed, or refuse the model.`,
      );
    }
  }
  return undefined;
}

/** Runs a solver that nobody has vouched for. */
export function attempt(
  model: Model,
  solve: Solver,
  sample: Sample,
  random: Random,
  progress?: (share: number) => void,
): Estimate | Failure {
  try {
    const estimate = solve(sample, random, progress);
    return estimate?.ok ? (faultOf(model, estimate) ?? estimate) : asFailure(estimate);
  } catch (error) {
    return thrown(error);
  }
}
