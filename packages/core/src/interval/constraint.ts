import { dot, type Matrix, solveIncreasing } from "@hazely/numerics";
import type { Params } from "../distribution/parameter.js";
import { fromPoint, type Model, toPoint } from "../model/model.js";
import { type Estimand, type Link, linkOf } from "../model/quantity.js";
import { deltaMethod } from "./wald.js";

/**
 * The parameters at which a quantity has a set value. One of them, the pivot, is solved for. The
 * others are free, and are measured from the estimate in about a standard error each.
 */
export interface Constraint {
  readonly link: Link;
  /** The estimate, on the link's scale, and its standard error there. */
  readonly centre: number;
  readonly error: number;
  /** How the best values of the others follow the quantity, near the estimate. */
  readonly drift: readonly number[];
  /** Undefined where no value of the pivot gives `target`. */
  paramsAt(target: number, others: readonly number[]): Params | undefined;
}

/** The pivot must move the quantity one way only, as a multiplier of H or a scale does. */
function choosePivot({ distribution, free }: Model, quantity: Estimand, slopes: number[]): number {
  const sizes = slopes.map((slope) => Math.abs(slope) || 0);
  const scales = free.filter(
    (name) => distribution.parameters[name].unit && name !== distribution.location,
  );
  const size = (name = ""): number => sizes[free.indexOf(name)] ?? 0;
  const preferred = [
    quantity.kind === "parameter" ? quantity.name : undefined,
    // Of a model's several scales, the one that matters most here.
    ...scales.sort((a, b) => size(b) - size(a)),
    distribution.multiplier?.parameter,
  ].find((name) => size(name) > 1e-6 * Math.max(...sizes));
  return preferred ? free.indexOf(preferred) : sizes.indexOf(Math.max(...sizes));
}

export function constraintOf(
  model: Model,
  params: Params,
  covariance: Matrix,
  quantity: Estimand,
): Constraint {
  const { distribution, free } = model;
  const link = linkOf(model, quantity, params);
  const centre = link.at(params);
  const error = deltaMethod(model, params, covariance, link.at);

  // On a log scale a standard error can be vast, so a unit there is at most 1.
  const best = toPoint(model, params);
  const units = free.map((name, i) => {
    const { lower, upper } = distribution.parameters[name];
    return Math.min(Math.sqrt(covariance[i][i]), (lower ?? upper) === undefined ? Infinity : 1);
  });
  const moved = (x: readonly number[]): Params =>
    fromPoint(
      model,
      x.map((each, i) => best[i] + each * units[i]),
    );
  const origin = free.map(() => 0);
  const slopes = free.map((_, i) => 1e4 * (link.at(moved(origin.with(i, 1e-4))) - centre));
  const pivot = choosePivot(model, quantity, slopes);
  const gradient = slopes.map((slope, i) => slope / units[i]);
  const drift = covariance.map((row, i) => dot(row, gradient) / (units[i] * error * error) || 0);

  function paramsAt(target: number, others: readonly number[]): Params | undefined {
    const point = others.toSpliced(pivot, 0, 0);
    let reached = params;
    const gap = (x: number): number => {
      point[pivot] = x;
      reached = moved(point);
      return link.at(reached) - target;
    };
    // Most quantities are straight in their pivot, so a secant or two usually does it.
    let slope = slopes[pivot];
    for (let step = 0, x = 0, off = gap(0); step < 5 && slope / slopes[pivot] > 0; step++) {
      const move = -off / slope;
      x += move;
      const next = gap(x);
      if (Math.abs(next) < 1e-13 * (error + Math.abs(target))) return reached;
      slope = (next - off) / move;
      off = next;
    }
    const root = solveIncreasing((x) => Math.sign(slopes[pivot]) * gap(x), 0, { reach: 1e9 });
    return Math.abs(gap(root)) < 1e-6 * error ? reached : undefined;
  }
  return { link, centre, error, drift: drift.toSpliced(pivot, 1), paramsAt };
}
