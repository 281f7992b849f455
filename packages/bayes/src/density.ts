import type { Params } from "@hazely/core";
import { type Likelihood, logMultiplier } from "@hazely/core/plugin";
import { exp } from "@hazely/numerics";
import { isInside } from "./axis.js";
import type { Approximator } from "./interpolant.js";
import type { Pivot } from "./pivot.js";
import type { Problem } from "./problem.js";
import { sumsOf } from "./sums.js";

/** A posterior density, on axes without bounds. */
export interface Density {
  readonly dimension: number;
  /**
   * Writes the log density at `x` into `out[0]`, give or take a constant; it is −∞ or NaN outside
   * the support. After it goes one number for each unknown: as a rule, its value. Arrays carry
   * the numbers because a double that crosses a call is allocated.
   */
  evaluate(x: Float64Array, out: Float64Array): void;
  /** Writes the unknowns alone, at a point inside the support. */
  locate?(x: Float64Array, out: Float64Array): void;
}

/** The log density alone, for callers that are in no hurry. */
export function logDensityOf(density: Density): (x: readonly number[]) => number {
  const point = new Float64Array(density.dimension);
  const out = new Float64Array(density.dimension + 2);
  return (x) => {
    for (let i = 0; i < x.length; i++) point[i] = x[i];
    density.evaluate(point, out);
    return out[0];
  };
}

/** The log-likelihood, give or take a constant. From a family's sums, it costs the same for any n. */
function quickLikelihood(problem: Problem, approximate: Approximator): Likelihood {
  const { model, sample, unknowns } = problem;
  const { distribution } = model;
  const { multiplier } = distribution;
  const sums = sumsOf(problem);
  if (!sums || !multiplier) return problem.likelihood;

  const r = sample.failures.units;
  // The likelihood feels an error in ln T about √r times over.
  const weight = Math.sqrt(r);
  const reduce = (value: number, out: Float64Array): void => {
    const { logHazard, logExposure } = sums.at(value);
    out[0] = logHazard - r * logExposure;
    out[1] = weight * logExposure;
  };
  const { other } = sums;
  const axis = unknowns.find(({ name }) => name === other)?.axis;
  const curves = axis && approximate({ evaluate: (x, out) => reduce(axis.from(x[0]), out) }, r);
  const point = new Float64Array(1);
  const values = new Float64Array(2);
  if (!curves) reduce(model.fixed[other], values);
  const at = (params: Params): number => {
    if (axis) point[0] = axis.to(params[other]);
    curves?.evaluate(point, values);
    const logTotalHazard = logMultiplier(multiplier, params) + values[1] / weight;
    return values[0] + r * logTotalHazard - exp(logTotalHazard);
  };
  return { at };
}

/**
 * Whether the parameters are a relabelling of others with the same law, such as a mixture's with its
 * components swapped. Averaged over both, the posterior would describe neither component.
 */
function isRelabelled({ model: { distribution, fixed, free } }: Problem, params: Params): boolean {
  const usual = distribution.canonical?.(params) ?? params;
  const moves = (name: string): boolean => usual[name] !== params[name];
  // A held parameter tells the components apart by itself.
  return free.some(moves) && !Object.keys(fixed).some(moves);
}

/** The posterior of all the unknowns together. */
export function densityOf(problem: Problem, approximate?: Approximator, pivot?: Pivot): Density {
  const { unknowns } = problem;
  const likelihood = approximate ? quickLikelihood(problem, approximate) : problem.likelihood;
  const params = { ...problem.anchor };
  const labelled = problem.model.distribution.canonical !== undefined;
  const [first, second] = unknowns;
  const slot = pivot?.slot ?? -1;
  return {
    dimension: unknowns.length,
    evaluate(x, out) {
      let total = 0;
      // The first two are written out: a store that always meets one name is several times faster.
      if (slot !== 0) {
        out[1] = params[first.name] = first.axis.from(x[0]);
        total += first.logPrior(x[0], out[1]);
      }
      if (second && slot !== 1) {
        out[2] = params[second.name] = second.axis.from(x[1]);
        total += second.logPrior(x[1], out[2]);
      }
      for (let i = 2; i < unknowns.length; i++) {
        if (i === slot) continue;
        out[i + 1] = params[unknowns[i].name] = unknowns[i].axis.from(x[i]);
        total += unknowns[i].logPrior(x[i], out[i + 1]);
      }
      if (pivot && total > -Infinity) {
        const { name, prior, support } = unknowns[slot];
        total += pivot.place(x[slot], params);
        out[slot + 1] = params[name];
        total += isInside(support, params[name]) ? prior.logDensity(params[name]) : -Infinity;
      }
      const allowed = total > -Infinity && !(labelled && isRelabelled(problem, params));
      total += allowed ? likelihood.at(params) : -Infinity;
      out[0] = total < Infinity ? total : -Infinity;
    },
    locate(x, out) {
      for (let i = 0; i < unknowns.length; i++) out[i + 1] = unknowns[i].axis.from(x[i]);
      if (!pivot) return;
      for (let i = 0; i < unknowns.length; i++) params[unknowns[i].name] = out[i + 1];
      pivot.place(x[slot], params);
      out[slot + 1] = params[unknowns[slot].name];
    },
  };
}
