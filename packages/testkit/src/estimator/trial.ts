import {
  type Distribution,
  type Estimator,
  type Failure,
  isInputError,
  type Observation,
  type Params,
  Random,
  type Sample,
  sample,
} from "@hazely/core";
import { type Estimate, failure, type Model, modelOf } from "@hazely/core/plugin";
import { demand, describeError, Violation } from "../law.js";
import { evenly, observer } from "../observe.js";
import { plausibleParams, strayParameter, widthOf } from "../parameters.js";

/** An estimator, a model that it can fit, and the distribution from which samples are drawn. */
export interface Trial {
  readonly estimator: Estimator;
  readonly model: Model;
  readonly truth: Params;
  /** What its estimate from a clean sample had besides parameters. */
  readonly offers: ReadonlySet<(typeof OPTIONAL)[number]>;
}

const OPTIONAL = [
  "covariance",
  "standardErrors",
  "meanSquaredErrors",
  "interval",
  "posteriorQuantiles",
  "fuzzy",
] as const;

/** An InputError is a refusal, as it is in `fit`. Anything else that is thrown breaks a law. */
function refusing<T>(action: () => T): T | Failure {
  try {
    return action();
  } catch (error) {
    if (isInputError(error)) return failure("unsupported", error.message);
    throw error;
  }
}

/** The solver, with its refusals as values and its estimates as they come. */
export function solverOf({
  estimator,
  model,
}: Trial): (data: Sample, seed?: number) => Estimate | Failure {
  const solve = refusing(() => estimator.prepare(model));
  if (typeof solve !== "function") return () => solve;
  return (data, seed = 1) => refusing(() => solve(data, new Random(seed)));
}

/** What `fit` would report: a value outside its range is no estimate. */
export function estimate(trial: Trial, rows: readonly Observation[], seed = 1): Estimate | Failure {
  const result = solverOf(trial)(sample(rows), seed);
  const stray = result.ok ? strayParameter(trial.model.distribution, result.params) : undefined;
  return stray === undefined ? result : failure("out-of-range", `The ${stray} is out of range.`);
}

export function holding(trial: Trial, fixed: Params): Trial {
  return { ...trial, model: modelOf(trial.model.distribution, fixed) };
}

/** How an example names its model. */
export function contextOf({ model: { distribution, fixed } }: Trial): object {
  return { distribution: distribution.name, ...(Object.keys(fixed).length > 0 && { fixed }) };
}

/** Three quantiles stand for a fit. Unlike parameters, they are well conditioned in every family. */
export const LANDMARKS = [0.1, 0.5, 0.9];

export function landmarksOf({ model }: Trial, params: Params): number[] {
  return LANDMARKS.map((p) => model.distribution.quantile(p, params));
}

export function scaleOf({ model, truth }: Trial): number {
  return widthOf(model.distribution, truth);
}

/** Nothing held, then each parameter alone, then all but each. */
function waysToHold({ parameterNames: names }: Distribution): string[][] {
  if (names.length === 1) return [[]];
  const allBut = names.map((name) => names.filter((other) => other !== name));
  return [[], ...names.map((name) => [name]), ...(names.length > 2 ? allBut : [])];
}

/** For each family, the freest model that the estimator fits to a clean sample. Throws if there is none. */
export function trialsOf(
  configure: (family: Distribution) => Estimator,
  families: readonly Distribution[],
): Trial[] {
  const reasons = new Set<string>();
  const trialOn = (family: Distribution): Trial | undefined => {
    const truth = plausibleParams(family, 100, 0.4);
    const rows = evenly(observer(family, truth, "exact"), 30);
    for (const held of waysToHold(family)) {
      const model = modelOf(family, Object.fromEntries(held.map((name) => [name, truth[name]])));
      const result = refusing(() => {
        const trial = { estimator: configure(family), model, truth, offers: new Set<never>() };
        const fitted = estimate(trial, rows);
        if (!fitted.ok) return fitted;
        return { ...trial, offers: new Set(OPTIONAL.filter((member) => fitted[member])) };
      });
      if ("estimator" in result) return result;
      reasons.add(result.message);
    }
    return undefined;
  };
  const trials = families.flatMap((family) => {
    try {
      return trialOn(family) ?? [];
    } catch (error) {
      throw new Violation(describeError(error), { distribution: family.name });
    }
  });
  const names = families.map(({ name }) => name).join(", ");
  demand(
    trials.length > 0,
    `it fits none of ${names}, so no law could run. Give it the options or the distributions that it needs. It said: ${[...reasons].slice(0, 2).join(" ")}`,
  );
  return trials;
}
