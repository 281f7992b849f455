import { type Estimator, type Failure, isInputError, type Params } from "@hazely/core";
import {
  defineEstimator,
  type Estimate,
  type EstimatorFactory,
  failure,
  type Model,
  modelOf,
  type Solver,
  standardErrorsOf,
  type Traits,
} from "@hazely/core/plugin";
import * as v from "valibot";

function isEstimator(value: unknown): value is Estimator {
  return typeof (value as Estimator | undefined)?.prepare === "function";
}

function isGuess(value: unknown): value is Params {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  const values = Object.values(value);
  return values.length > 0 && values.every(Number.isFinite);
}

const options = {
  base: v.pipe(
    v.custom<Estimator>(isEstimator, "must be an estimator"),
    v.description("The estimator to shrink; it must know its own variance or MSE"),
  ),
  toward: v.pipe(
    v.custom<Estimator | Params>(
      (value) => isEstimator(value) || isGuess(value),
      'must be an estimator or guessed values, such as {"shape": 2}',
    ),
    v.description('An estimator, or guessed values of some parameters, such as {"shape": 2}'),
  ),
};

/** Thompson's rule: the further the estimate is from the guess, the less the guess counts. */
function shrink(estimate: number, guess: number, mse: number): number {
  const gap = estimate - guess;
  // The gap's square may be beyond a double, and an infinite estimate must stay one, to be refused.
  return gap === 0 || !Number.isFinite(gap) ? estimate : guess + gap / (1 + mse / gap / gap);
}

/** Shrinks the named parameters, and keeps the others. */
function shrinker(
  { distribution }: Model,
  names: readonly string[],
): (estimate: Params, guess: Params, mse: Params) => Params {
  if (names.length === 2 && distribution.parameterNames.length === 2) {
    // The usual case. With one key at each site, it takes a fraction of the loop's time.
    const [a, b] = distribution.parameterNames;
    return (estimate, guess, mse) => ({
      [a]: shrink(estimate[a], guess[a], mse[a]),
      [b]: shrink(estimate[b], guess[b], mse[b]),
    });
  }
  return (estimate, guess, mse) => {
    const params = { ...estimate };
    for (const name of names) params[name] = shrink(estimate[name], guess[name], mse[name]);
    return params;
  };
}

/** Guessed values, as an estimator that never looks at the sample. */
function guessed({ distribution, free }: Model, guess: Params): Solver | Failure {
  try {
    modelOf(distribution, guess);
  } catch (error) {
    if (isInputError(error)) return failure("unsupported", `toward: ${error.message}`);
    throw error;
  }
  const held = Object.keys(guess).find((name) => !free.includes(name));
  if (held) return failure("unsupported", `The ${held} is held, so it cannot also be guessed.`);
  const estimate: Estimate = { ok: true, params: guess };
  return () => estimate;
}

function variancesOf(model: Model, estimate: Estimate): Params | undefined {
  const errors = standardErrorsOf(model, estimate);
  // An estimate on an edge has no standard error, and stays where it is.
  return errors && Object.fromEntries(model.free.map((name) => [name, (errors[name] ?? 0) ** 2]));
}

function traitsOf(base: Estimator, toward: Estimator | Params): Partial<Traits> {
  const parts = isEstimator(toward) ? [base, toward] : [base];
  return {
    accepts: base.accepts.filter((each) => parts.every(({ accepts }) => accepts.includes(each))),
    consistent: base.consistent,
    // A guess is made in one unit of time, and does not follow the data into another.
    unitFree: isEstimator(toward) && base.unitFree && toward.unitFree,
    needsFailure: parts.some((part) => part.needsFailure),
  };
}

/** Pulls each of `base`'s estimates toward a guess, as far as its error leaves room for. */
export const shrinkage: EstimatorFactory<typeof options> = /* @__PURE__ */ defineEstimator({
  name: "shrinkage",
  description: "Thompson's shrinkage of one estimator toward another, or toward guessed values",
  options,
  parts: { base: { kind: "estimator", default: "mle" }, toward: { kind: "estimator" } },
  traits: ({ base, toward }) => traitsOf(base, toward),
  prepare(model, { base, toward }) {
    const solveBase = base.prepare(model);
    if (typeof solveBase !== "function") return solveBase;
    const solveGuess = isEstimator(toward) ? toward.prepare(model) : guessed(model, toward);
    if (typeof solveGuess !== "function") return solveGuess;
    const shrinkAll = shrinker(model, isEstimator(toward) ? model.free : Object.keys(toward));
    const noError = failure(
      "unsupported",
      `shrinkage needs the error of its base, and ${base.name} gives none here. Choose a base such as mle.`,
    );

    return (sample, random) => {
      const estimate = solveBase(sample, random);
      if (!estimate.ok) return estimate;
      const guess = solveGuess(sample, random);
      if (!guess.ok) return guess;
      const mse = estimate.meanSquaredErrors?.() ?? variancesOf(model, estimate);
      return mse ? { ok: true, params: shrinkAll(estimate.params, guess.params, mse) } : noError;
    };
  },
});
