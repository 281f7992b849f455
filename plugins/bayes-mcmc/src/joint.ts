import { logLikelihood, type Params } from "@hazely/core";
import { logMultiplier } from "@hazely/core/plugin";
import { isInside } from "./axis.js";
import type { Approximator } from "./interpolant.js";
import type { Pivot } from "./pivot.js";
import type { Problem } from "./problem.js";
import { sumsOf } from "./sums.js";
import type { Target } from "./target.js";

/** The log-likelihood, give or take a constant. From a family's sums, it costs the same for any n. */
function likelihoodOf(problem: Problem, approximate: Approximator): (params: Params) => number {
  const { model, sample, unknowns } = problem;
  const { distribution } = model;
  const { multiplier } = distribution;
  const sums = sumsOf(problem);
  if (!sums || !multiplier) return (params) => logLikelihood(sample, distribution, params);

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
  return (params) => {
    if (axis) point[0] = axis.to(params[other]);
    curves?.evaluate(point, values);
    const logTotalHazard = logMultiplier(multiplier, params) + values[1] / weight;
    return values[0] + r * logTotalHazard - Math.exp(logTotalHazard);
  };
}

/** The posterior of all the unknowns together. */
export function joint(problem: Problem, approximate: Approximator, pivot?: Pivot): Target {
  const { unknowns } = problem;
  const likelihood = likelihoodOf(problem, approximate);
  const params = { ...problem.anchor };
  const logDensity = (x: Float64Array): number => {
    let total = 0;
    for (let i = 0; i < unknowns.length; i++) {
      if (i === pivot?.slot) continue;
      const { name, axis, support } = unknowns[i];
      const value = axis.from(x[i]);
      if (!isInside(support, value)) return -Infinity;
      params[name] = value;
      total += axis.logJacobian(value);
    }
    if (pivot) total += pivot.place(x[pivot.slot], params);
    for (const { name, prior, support } of unknowns) {
      if (!isInside(support, params[name])) return -Infinity;
      total += prior.logDensity(params[name]);
    }
    total += likelihood(params);
    return total < Infinity ? total : -Infinity;
  };
  return {
    dimension: unknowns.length,
    evaluate(x, out) {
      out[0] = logDensity(x);
      for (let i = 0; i < unknowns.length; i++) out[i + 1] = params[unknowns[i].name];
    },
  };
}
