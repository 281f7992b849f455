import {
  type Corners,
  type Estimator,
  type Failure,
  type Params,
  Random,
  type Warning,
} from "@hazely/core";
import {
  defineEstimator,
  type Estimate,
  type EstimatorFactory,
  failure,
  inRange,
  type Model,
  type Solver,
} from "@hazely/core/plugin";
import * as v from "valibot";
import { Box, type Choice } from "./box.js";
import { extending } from "./cuts.js";
import { type Outcome, outcomeOf, reachesZero, valueAt } from "./outcome.js";

/** The work grows as the square of the number of vague rows. */
const MOST_ROWS = 1000;

const options = {
  base: v.pipe(
    v.custom<Estimator>(
      (value) => typeof (value as Estimator | undefined)?.prepare === "function",
      "must be an estimator",
    ),
    v.description("The estimator of exact times to extend"),
  ),
};

function cornersOf(
  { distribution, free }: Model,
  fuzzy: NonNullable<Estimate["fuzzy"]>,
): Record<string, Corners> {
  const corners = free.map((name) => {
    const { lower = -Infinity, upper = Infinity } = distribution.parameters[name];
    const { support, core } = fuzzy((params) => params[name], [lower, upper]);
    return [name, { a: support[0], b: core[0], c: core[1], d: support[1] }];
  });
  return Object.fromEntries(corners);
}

function unbounded({ distribution }: Model, corners: Record<string, Corners>): Warning[] {
  const names = Object.keys(corners).filter((name) =>
    [corners[name].a, corners[name].d].some((end) => !inRange(distribution.parameters[name], end)),
  );
  if (names.length === 0) return [];
  const message = `The widest cut of the ${names.join(" and the ")} runs to the edge of its range: the sets allow times, such as 0 or all alike, that have no estimate.`;
  return [{ code: "unbounded-cut", message }];
}

function limitAt({ distribution }: Model, outcome: Outcome): Estimate | Failure {
  const { parameterNames: names, parameters } = distribution;
  const params = Object.fromEntries(names.map((name) => [name, valueAt(outcome, (p) => p[name])]));
  if (names.every((name) => inRange(parameters[name], params[name]))) return { ok: true, params };
  return failure(
    "no-maximum",
    `A fuzzy time peaks at 0, and no ${distribution.name} fits a failure there. Use mle, or defuzzify by centroid.`,
  );
}

function extended(model: Model, solve: Solver): Solver {
  return (sample, random) => {
    if (sample.vague.a.length > MOST_ROWS) {
      return failure(
        "unsupported",
        `extension moves each vague row in turn, and takes up to ${MOST_ROWS} different ones, not ${sample.vague.a.length}. Round them, or use mle.`,
      );
    }
    const box = new Box(sample);
    // With the same random numbers each time, a base that draws them is a function of the times alone.
    const seed = random.integer(2 ** 31);
    const estimateAt = (choice: Choice) => solve(box.sampleAt(choice), new Random(seed));
    const fit = (choice: Choice): Params | undefined => {
      const estimate = estimateAt(choice);
      return estimate.ok ? { ...estimate.params } : undefined;
    };
    const centre = box.centre(1);
    const point = reachesZero(centre) ? limitAt(model, outcomeOf(centre, fit)) : estimateAt(centre);
    if (!point.ok) return point;
    // Copied now, since a solver may reuse the memory behind its last estimate.
    const [params, inherited] = [{ ...point.params }, point.warnings?.() ?? []];
    const fuzzy = extending(box, fit);
    let corners: Record<string, Corners> | undefined;
    const fuzzyParams = () => (corners ??= cornersOf(model, fuzzy));
    return {
      ok: true,
      params,
      fuzzy,
      fuzzyParams,
      warnings: () => [...inherited, ...unbounded(model, fuzzyParams())],
    };
  };
}

/** Fits the middles of the cores, and gives the range of that fit as each time moves within its α-cut. */
export const extension: EstimatorFactory<typeof options> = /* @__PURE__ */ defineEstimator({
  name: "extension",
  description: "Fuzzy estimates from fuzzy times, by Zadeh's extension of another estimator",
  options,
  parts: { base: { kind: "estimator", default: "mle" } },
  traits: ({ base: { accepts, unitFree, needsFailure, joint } }) => ({
    accepts: [...new Set([...accepts, "interval", "fuzzy"] as const)],
    // The middle of a core need not be the true time, even on average.
    consistent: false,
    unitFree,
    needsFailure,
    joint,
  }),
  prepare(model, { base }) {
    const solve = base.prepare(model);
    return typeof solve === "function" ? extended(model, solve) : solve;
  },
});
