import type { Failure, Params } from "@hazely/core";
import { failure } from "@hazely/core/plugin";
import { cholesky, type Matrix, maximise, squareMatrix } from "@hazely/numerics";
import { type Density, densityOf, logDensityOf } from "./density.js";
import type { Approximator } from "./interpolant.js";
import { pivotOf } from "./pivot.js";
import type { Problem } from "./problem.js";

/** A normal approximation: x = mode + factor · z, for a standard normal z. */
export interface Laplace {
  readonly mode: readonly number[];
  /** The Cholesky factor of the covariance, or a guess where the peak is not smooth. */
  readonly factor: Matrix;
  readonly smooth: boolean;
}

/** A posterior, laid out on axes where it is as near to normal as can be arranged. */
export interface Chart extends Laplace {
  /** Exact, unless `approximate` stands in for a family's sums. */
  density(approximate?: Approximator): Density;
  /** Every parameter, at a point of the axes. */
  paramsAt(x: readonly number[]): Params;
}

/** The origin, or failing that some point along an axis, where the density is positive. */
function foothold(logDensity: (x: number[]) => number, dimension: number): number[] | undefined {
  const origin: number[] = Array(dimension).fill(0);
  if (logDensity(origin) > -Infinity) return origin;
  for (let tried = 0; tried < 20 * dimension; tried++) {
    const distance = (tried % 2 ? -1 : 1) * 2 ** Math.floor(tried / 2 / dimension);
    const x = origin.with((tried >> 1) % dimension, distance);
    if (logDensity(x) > -Infinity) return x;
  }
  return undefined;
}

/**
 * The peak that holds the most probability, of those found from `starts`, or else from the origin.
 * `width` guesses that of a peak. Undefined if no point of positive density can be found.
 */
export function laplace(
  density: Density,
  width: number,
  starts: readonly number[][] = [],
): Laplace | undefined {
  const { dimension } = density;
  const logDensity = logDensityOf(density);
  let best: Laplace | undefined;
  let greatest = -Infinity;
  const usable = starts.filter((start) => logDensity(start) > -Infinity);
  for (const start of usable.length > 0 ? usable : [foothold(logDensity, dimension)]) {
    if (!start) break;
    const { x, covariance } = maximise(logDensity, start, width);
    const exact = covariance && cholesky(covariance);
    const factor = exact ?? squareMatrix(dimension, (i, j) => (i === j ? width : 0));
    const mode = logDensity(x) > -Infinity ? x : start;
    const logMass = factor.reduce((sum, row, i) => sum + Math.log(row[i]), logDensity(mode));
    // By a margin, or rounding would choose between two searches that end on the same peak.
    if (!(logMass > greatest + 0.01)) continue;
    greatest = logMass;
    best = { mode, factor, smooth: exact !== undefined };
  }
  return best;
}

/** Lays a posterior out, and finds its peak. With `plain`, each axis is that of one unknown. */
export function chartOf(problem: Problem, plain = false): Chart | Failure {
  const { unknowns, sample, model } = problem;
  const pivot = plain || problem.starts.length > 1 ? undefined : pivotOf(problem);
  const starts = problem.starts.map((start) =>
    unknowns.map(({ name, axis }, i) => (i === pivot?.slot ? 0 : axis.to(start[name]))),
  );
  const density = (approximate?: Approximator): Density => densityOf(problem, approximate, pivot);
  // The search takes differences, which the seams of an interpolant would spoil.
  const peak = laplace(density(), 1 / Math.sqrt(sample.units), starts);
  const paramsAt = (x: readonly number[]): Params => {
    const params = { ...problem.anchor };
    for (const [i, { name, axis }] of unknowns.entries()) params[name] = axis.from(x[i]);
    pivot?.place(x[pivot.slot], params);
    return params;
  };
  if (peak) return { ...peak, density, paramsAt };
  if (pivot) return chartOf(problem, true);
  return failure(
    "not-converged",
    `No ${model.distribution.name} could be found that both the priors and the data allow. Widen the priors, or try another family.`,
  );
}
