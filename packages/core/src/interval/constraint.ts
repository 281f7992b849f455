import { dot, type Matrix, solveIncreasing } from "@hazely/numerics";
import type { Params } from "../distribution/parameter.js";
import { fromPoint, type Model, toPoint } from "../model/model.js";
import { type Estimand, functional, type Link, linkOf } from "../model/quantity.js";
import { deltaMethod } from "./wald.js";

export type OnInfinite = (params: Params, side: number) => void;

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
  /** For a mean: the constraint on the tail index, at or below 1 of which there is no mean. */
  readonly tail?: Constraint;
  /** The same with another pivot, to go on `from` where this one lost the way. */
  readonly other?: (from?: Params) => Constraint;
  /** Undefined where no value of the pivot gives `target`. `onInfinite` hears of points where the quantity is infinite. */
  paramsAt(target: number, others: readonly number[], onInfinite?: OnInfinite): Params | undefined;
}

/**
 * The pivots to try, in order. One must move the quantity one way only, as a scale, a share of the
 * units or a multiplier of H does. Between two populations, a scale hardly moves the reliability.
 */
function pivotsOf({ distribution, free }: Model, quantity: Estimand, slopes: number[]): number[] {
  const { parameters, location, multiplier } = distribution;
  const size = (name = ""): number => Math.abs(slopes[free.indexOf(name)]) || 0;
  const steepest = [...free].sort((a, b) => size(b) - size(a));
  const scale = [
    quantity.kind === "parameter" ? quantity.name : undefined,
    ...steepest.filter((name) => parameters[name].unit && name !== location),
    multiplier?.parameter,
  ].find((name) => size(name) > 1e-6 * size(steepest[0]));
  const usual = free.indexOf(scale ?? steepest[0]);
  const share = steepest.find((name) => parameters[name].upper === 1 && size(name) > 0);
  if (!share) return [usual];
  return size(share) > 10 * size(scale)
    ? [free.indexOf(share), usual]
    : [usual, free.indexOf(share)];
}

export function constraintOf(
  model: Model,
  params: Params,
  covariance: Matrix,
  quantity: Estimand,
  tried = -1,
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
  const [first, spare] = pivotsOf(model, quantity, slopes);
  const pivot = first === tried ? (spare ?? first) : first;
  const gradient = slopes.map((slope, i) => slope / units[i]);
  const drift = covariance.map((row, i) => dot(row, gradient) / (units[i] * error * error) || 0);

  let solved = 0;
  const paramsAt: Constraint["paramsAt"] = (target, others, onInfinite) => {
    const point = others.toSpliced(pivot, 0, 0);
    let reached = params;
    const gap = (x: number): number => {
      point[pivot] = x;
      reached = moved(point);
      return link.at(reached) - target;
    };
    let [x, off, slope] = [solved, gap(solved), slopes[pivot]];
    if (Math.abs(off) === Infinity) {
      onInfinite?.(reached, Math.sign(off));
      [x, off] = [0, gap(0)];
      if (Math.abs(off) === Infinity) return undefined;
    }
    // Most quantities are straight in their pivot, so a secant or two usually does it.
    const close = (): boolean => Math.abs(off) < 1e-13 * (error + Math.abs(target));
    for (let step = 0; step < 5 && !close() && slope / slopes[pivot] > 0; step++) {
      const [move, before] = [-off / slope, off];
      x += move;
      off = gap(x);
      slope = (off - before) / move;
    }
    if (!close()) {
      x = solveIncreasing((at) => Math.sign(slopes[pivot]) * gap(at), 0, { reach: 1e9 });
      if (!(Math.abs(gap(x)) < 1e-6 * error)) return undefined;
    }
    solved = x;
    return reached;
  };
  const { tailIndex } = distribution;
  const tail =
    quantity.kind === "mean" && tailIndex
      ? constraintOf(model, params, covariance, functional(tailIndex, { lower: 0 }))
      : undefined;
  const other =
    spare >= 0
      ? (from = params) => constraintOf(model, from, covariance, quantity, pivot)
      : undefined;
  return { link, centre, error, tail, other, drift: drift.toSpliced(pivot, 1), paramsAt };
}
