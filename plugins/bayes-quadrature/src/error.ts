import { type Density, type Laplace, type Loss, meanOf, standardDeviation } from "@hazely/bayes";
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

/**
 * How far the log density jumps between points that all but coincide. Noise in a likelihood can
 * cancel by chance in `coarseError`, since a rule has so few nodes.
 */
export function roughnessOf(density: Density, { mode, factor }: Laplace): number {
  const out = new Float64Array(mode.length + 1);
  const direction = factor.map((row) => row.reduce((sum, entry) => sum + entry));
  const values = Array.from({ length: 16 }, (_, step) => {
    const point = Float64Array.from(mode, (x, i) => x + 1e-5 * step * step * direction[i]);
    density.evaluate(point, out);
    return out[0];
  }).filter(Number.isFinite);
  return Math.max(
    0,
    ...values.slice(2).map((c, i) => Math.abs(c - 2 * values[i + 1] + values[i]) / 2),
  );
}
