import type { Params } from "@hazely/core";
import { fromPoint, type Model, toPoint, workingSlope } from "@hazely/core/plugin";
import { type Matrix, squareMatrix } from "@hazely/numerics";
import { holdsNothing, standardise, workingUnits } from "./match.js";
import { ordinary, standardMoment } from "./ordinary.js";
import { inverseJacobian, times } from "./system.js";

/** The covariance of the linear combinations in `rows`. */
function sandwich(rows: Matrix, covariance: Matrix): Matrix {
  return rows.map((row) => times(rows, times(covariance, row)));
}

/** By the delta method, from the model's moments up to twice the order of those matched. */
function numericalCovariance(model: Model, params: Params): Matrix | undefined {
  const { distribution } = model;
  const count = model.free.length;
  const mean = distribution.mean(params);
  const variation = Math.sqrt(distribution.variance(params)) / mean;
  const moments = [1, 0, 1];
  while (moments.length <= 2 * count)
    moments.push(standardMoment(distribution, params, moments.length));
  if (![variation, ...moments].every(Number.isFinite)) return undefined;

  // What one lifetime, z deviations from the mean, adds to each figure: coefficients of 1, z, z², z³.
  const skewness = moments[3];
  const influences = [
    [0, variation],
    [-0.5, -variation, 0.5],
    [skewness / 2, -3, -1.5 * skewness, 1],
  ]
    .slice(0, count)
    .map((row) => Array.from({ length: count + 1 }, (_, power) => row[power] ?? 0));
  const slopes = inverseJacobian(
    (point) => standardise(ordinary.ofModel(distribution, fromPoint(model, point), count)),
    toPoint(model, params),
    workingUnits(model, mean).map((unit) => 1e-4 * unit),
  );
  const ofPowers = squareMatrix(count + 1, (i, j) => moments[i + j]);
  return slopes && sandwich(slopes, sandwich(influences, ofPowers));
}

/** The large-sample covariance on the working scale, unless the tail is too heavy to have one. */
export function momentCovariance(model: Model, params: Params, n: number): Matrix | undefined {
  const { distribution, free } = model;
  if (free.length === 0) return [];
  if (!distribution.momentCovariance || !holdsNothing(model)) {
    return numericalCovariance(model, params)?.map((row) => row.map((entry) => entry / n));
  }
  const exact = distribution.momentCovariance(params);
  const slopes = free.map((name) => workingSlope(distribution.parameters[name], params[name]));
  return squareMatrix(free.length, (i, j) => exact[i][j] / slopes[i] / slopes[j] / n);
}
