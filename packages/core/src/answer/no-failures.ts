import { solveIncreasing } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import { startsOf } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { logLikelihood } from "../likelihood/likelihood.js";
import { fromPoint, type Model, toPoint } from "../model/model.js";
import { plugInOf } from "../model/quantity.js";
import type { Subject } from "./findings.js";

/** Whether the one free parameter only lengthens or shortens life. */
export function hasOnlyScale({
  distribution: { multiplier, parameters, location },
  free,
}: Model): boolean {
  const [name] = free;
  return (
    free.length === 1 &&
    (name === multiplier?.parameter || (name !== location && parameters[name].unit !== undefined))
  );
}

/**
 * The shortest-lived law under which nothing failing still had a chance of 1 − `level`: where
 * Σ H = −ln(1 − level). Undefined if the units have not run at all.
 */
export function leastReliable(model: Model, sample: Sample, level: number): Params | undefined {
  const { distribution } = model;
  const excess = (x: number): number =>
    Math.log(logLikelihood(sample, distribution, fromPoint(model, [x])) / Math.log1p(-level));
  const [start] = toPoint(model, startsOf(sample, distribution)[0]);
  const step = 1e-3 * Math.max(1, Math.abs(start));
  const direction = excess(start + step) > excess(start - step) ? 1 : -1;
  const root = solveIncreasing((x) => direction * excess(x), start, { step, reach: 1e6 * step });
  return Math.abs(excess(root)) < 1e-9 ? fromPoint(model, [root]) : undefined;
}

/** What can be said when nothing has failed: no estimate, and a lower bound on every life and reliability. */
export function boundedBy({ distribution }: Model, sample: Sample, params: Params): Subject {
  return {
    distribution,
    params,
    sample,
    estimate: () => Number.NaN,
    interval(quantity) {
      const share =
        quantity.kind === "reliability" ||
        (quantity.kind === "function" && quantity.back(Infinity) < Infinity);
      return [plugInOf(distribution, quantity)(params), share ? 1 : Infinity];
    },
  };
}
