import { logLikelihood, logMultiplier, type Params } from "@hazely/core";
import { isInside } from "./axis.js";
import type { Approximator } from "./interpolant.js";
import type { Pivot } from "./pivot.js";
import type { Problem } from "./problem.js";
import { otherOf, sumsOf, type Target } from "./target.js";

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
    const { logHazard, logExposure } = sums(sample, value);
    out[0] = logHazard - r * logExposure;
    out[1] = weight * logExposure;
  };
  const other = otherOf(problem);
  const axis = unknowns.find(({ name }) => name === other)?.axis;
  const curves = axis && approximate({ evaluate: (x, out) => reduce(axis.from(x), out) }, r);
  const values = new Float64Array(2);
  if (!curves) reduce(model.fixed[other], values);
  return (params) => {
    if (axis) curves?.evaluate(axis.to(params[other]), values);
    const logTotalHazard = logMultiplier(multiplier, params) + values[1] / weight;
    return values[0] + r * logTotalHazard - Math.exp(logTotalHazard);
  };
}

/** The posterior of all the unknowns together. */
export function joint(problem: Problem, approximate: Approximator, pivot?: Pivot): Target {
  const { unknowns } = problem;
  const likelihood = likelihoodOf(problem, approximate);
  const params = { ...problem.anchor };
  const record = new Float64Array(unknowns.length);
  return {
    dimension: unknowns.length,
    record,
    logDensity(x) {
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
      for (let i = 0; i < unknowns.length; i++) {
        const { name, prior, support } = unknowns[i];
        record[i] = params[name];
        if (!isInside(support, record[i])) return -Infinity;
        total += prior.logDensity(record[i]);
      }
      total += likelihood(params);
      return total < Infinity ? total : -Infinity;
    },
  };
}
