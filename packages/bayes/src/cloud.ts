import type { Failure, Params, Warning } from "@hazely/core";
import { type Estimate, plugInOf } from "@hazely/core/plugin";
import { countUpTo, exp, oneMinusExp, sortedQuantile } from "@hazely/numerics";
import { refusalOfTail } from "./existence.js";
import type { Expectations, Loss } from "./loss.js";
import { byUnknown, type Problem, priorsInWords } from "./problem.js";
import { priorWarnings } from "./warnings.js";

/** Points that stand for a posterior: draws, or the nodes of a rule. */
export interface Cloud {
  /** For each unknown, its value at each point. */
  readonly columns: readonly Float64Array[];
  /** They add up to 1. Default: all alike. */
  readonly weights?: Float64Array;
}

/** The mean of one column. */
export function meanOf(values: Float64Array, weights?: Float64Array): number {
  const share = 1 / values.length;
  let total = 0;
  if (weights) for (let i = 0; i < values.length; i++) total += weights[i] * values[i];
  else for (let i = 0; i < values.length; i++) total += share * values[i];
  return total;
}

/** Of one column, with divisor n − 1 if it has no weights. */
export function standardDeviation(values: Float64Array, weights?: Float64Array): number {
  const centre = meanOf(values, weights);
  // Scaled first, since the squares of lifetimes can overflow.
  let scale = Number.MIN_VALUE;
  for (let i = 0; i < values.length; i++) scale = Math.max(scale, Math.abs(values[i] - centre));
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    squares += (weights ? weights[i] : 1) * ((values[i] - centre) / scale) ** 2;
  }
  return scale * Math.sqrt(weights ? squares : squares / (values.length - 1));
}

export function expectationsOf(values: Float64Array, weights?: Float64Array): Expectations {
  return {
    mean: () => meanOf(values, weights),
    logMeanExp(g) {
      const exponents = new Float64Array(values.length);
      let greatest = -Infinity;
      for (let i = 0; i < values.length; i++) {
        exponents[i] = g(values[i]);
        greatest = Math.max(greatest, exponents[i]);
      }
      let mean = 0;
      let shortfall = 0;
      for (let i = 0; i < values.length; i++) {
        const weight = weights ? weights[i] : 1 / values.length;
        mean += weight * exp(exponents[i] - greatest);
        shortfall += weight * oneMinusExp(greatest - exponents[i]);
      }
      // Where g is tiny, its digits are all in the shortfall from 1.
      if (mean > 0.5) return greatest + Math.log1p(-shortfall);
      if (!weights) return greatest + Math.log(mean);
      // The greatest g may lie at a point of so little weight that the mean underflows.
      const terms = exponents.map((each, i) => each + Math.log(weights[i]));
      const top = terms.reduce((most, each) => Math.max(most, each));
      return top + Math.log(terms.reduce((sum, each) => sum + exp(each - top), 0));
    },
  };
}

/** Kish's count of the points that carry the expectation behind an estimate, as a share of all. */
function carryingShare(posterior: Expectations, { exponent }: Loss): number {
  const squared = posterior.logMeanExp((value) => 2 * exponent(value));
  return Math.exp(2 * posterior.logMeanExp(exponent) - squared);
}

/** If less of the posterior than this carries an estimate, it lies out in the tail. */
const LEAST_CARRYING_SHARE = 0.1;

function skewWarnings({ model, loss }: Problem, marginals: readonly Expectations[]): Warning[] {
  const names = model.free.filter(
    (_, i) => carryingShare(marginals[i], loss) < LEAST_CARRYING_SHARE,
  );
  if (names.length === 0) return [];
  const message = `Under the ${loss.name} loss, the estimate of the ${names.join(" and ")} rests on the far tail of its posterior. Rely on the intervals, the lives and the reliability instead.`;
  return [{ code: "skewed-posterior", message }];
}

/** A function of the parameters at each point, or at one in `every`. */
export function valuesOf(
  { model: { free }, anchor }: Problem,
  { columns }: Cloud,
  f: (params: Params) => number,
  every = 1,
): Float64Array {
  const values = new Float64Array(Math.floor(columns[0].length / every));
  const params = { ...anchor };
  for (let i = 0; i < values.length; i++) {
    let moved = i === 0;
    for (let j = 0; j < free.length; j++) {
      moved ||= params[free[j]] !== columns[j][i * every];
      params[free[j]] = columns[j][i * every];
    }
    values[i] = moved ? f(params) : values[i - 1];
  }
  return values;
}

/** Quantiles of the values at a cloud's points, or NaN if any value is. It may reorder `values`. */
export function quantilesOf(
  values: Float64Array,
  probabilities: readonly number[],
  weights?: Float64Array,
): number[] {
  if (values.some(Number.isNaN)) return probabilities.map(() => Number.NaN);
  if (!weights) {
    values.sort();
    return probabilities.map((p) => sortedQuantile(values, p));
  }
  const order = Array.from(values.keys()).sort((i, j) => values[i] - values[j] || 0);
  let total = 0;
  const shares = order.map((i) => {
    total += weights[i];
    return total;
  });
  return probabilities.map((p) => values[order[Math.min(countUpTo(shares, p), order.length - 1)]]);
}

/** The estimate under the problem's loss, with all that a cloud can tell of the posterior. */
export function summarise(problem: Problem, cloud: Cloud): Estimate | Failure {
  const { model, anchor, loss } = problem;
  const { columns, weights } = cloud;
  const marginals = columns.map((values) => expectationsOf(values, weights));
  const paramsBy = (f: (posterior: Expectations) => number): Params => ({
    ...anchor,
    ...byUnknown(problem, (i) => f(marginals[i])),
  });
  const centre = paramsBy((posterior) => posterior.mean());
  return (
    refusalOfTail(problem, centre) ?? {
      ok: true,
      params: loss.form === "squared" ? centre : paramsBy(loss.estimate),
      standardErrors: () => byUnknown(problem, (i) => standardDeviation(columns[i], weights)),
      reliability(time, k) {
        const f = plugInOf(model.distribution, { kind: "reliability", time, k });
        const values = valuesOf(problem, cloud, f);
        // Divided by the weights' own sum, so that a mean of ones is exactly 1.
        return meanOf(values, weights) / meanOf(values.fill(1), weights);
      },
      posteriorQuantiles: (f, ps) => quantilesOf(valuesOf(problem, cloud, f), ps, weights),
      priors: () => priorsInWords(problem),
      warnings: () => [...skewWarnings(problem, marginals), ...priorWarnings(problem, cloud)],
    }
  );
}
