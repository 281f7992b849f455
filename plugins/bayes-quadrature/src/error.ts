import { type Loss, meanOf, standardDeviation } from "@hazely/bayes";
import type { Rule } from "./lattice.js";

/** The function of a parameter whose expectation gives its estimate, on a scale that doubles hold. */
function integrandOf(loss: Loss, values: Float64Array, logWeights: Float64Array): Float64Array {
  if (loss.form === "squared") return values;
  const exponents = values.map(loss.exponent);
  const base = exponents.reduce((most, each, i) => Math.max(most, each + logWeights[i]), -Infinity);
  return exponents.map((each) => Math.expm1(Math.min(each - base, 300)));
}

/**
 * How far the lattices of twice the step stray from the whole: in their share of the probability,
 * or in an expectation, measured in standard deviations of its integrand.
 */
export function coarseError({ columns, weights, logWeights, parities }: Rule, loss: Loss): number {
  const count = 2 ** columns.length;
  const sums = new Float64Array(count);
  const worst = (centre: number, unit: number): number =>
    sums.reduce((most, sum) => Math.max(most, Math.abs(count * sum - centre) / unit), 0);
  for (let i = 0; i < weights.length; i++) sums[parities[i]] += weights[i];
  let error = worst(1, 1);
  for (const column of columns) {
    const values = integrandOf(loss, column, logWeights);
    const mean = meanOf(values, weights);
    sums.fill(0);
    for (let i = 0; i < weights.length; i++) sums[parities[i]] += weights[i] * (values[i] - mean);
    // A steep exponential has a vast spread, and its mean is then the stricter unit.
    const most = loss.form === "squared" ? Infinity : Math.abs(1 + mean);
    error = Math.max(
      error,
      worst(0, Math.min(standardDeviation(values, weights) || Infinity, most)),
    );
  }
  return error;
}
