import {
  approximation,
  type BayesSchemas,
  defineBayesEstimator,
  Frame,
  type Problem,
} from "@hazely/bayes";
import type { Failure, Params } from "@hazely/core";
import { type Estimate, type EstimatorFactory, failure, workingSlope } from "@hazely/core/plugin";
import { along, cholesky } from "@hazely/numerics";

const title = "Lindley's approximation";

function lacking(what: string): string {
  return `${title} expands about the maximum of the likelihood, ${what}. Use bayes-quadrature or bayes-mcmc.`;
}

function solve(problem: Problem): Estimate | Failure {
  const { model, unknowns, likelihood } = problem;
  const { distribution, free, fixed } = model;
  const best = problem.bestFit();
  if (!best.ok) {
    const absent = best.reason === "no-maximum" || best.reason === "out-of-range";
    return absent ? failure("no-maximum", lacking("and these data give none")) : best;
  }
  const root = best.inverseCurvature && cholesky(best.inverseCurvature);
  if (!root) return failure("unsupported", lacking("which lies on an edge here"));
  const excluded = unknowns.find(({ name, prior }) => {
    return !(best.params[name] > prior.lower && best.params[name] < prior.upper);
  });
  if (excluded)
    return failure("unsupported", lacking(`which the prior of the ${excluded.name} rules out`));

  const centre = free.map((name) => best.params[name]);
  const factor = root.map((row, i) => {
    const slope = workingSlope(distribution.parameters[free[i]], centre[i]);
    return row.map((entry) => slope * entry);
  });
  const paramsAt = (x: readonly number[]): Params => {
    const params = { ...best.params, ...fixed };
    for (const [i, name] of free.entries()) params[name] = x[i];
    return params;
  };
  const logPrior = (x: readonly number[]): number =>
    unknowns.reduce((sum, { prior }, i) => sum + prior.logDensity(x[i]), 0);

  // With σ the covariance: E[u] ≈ u + Σ uᵢ shiftᵢ + ½ Σ uᵢⱼ σᵢⱼ, and
  // shiftₗ = Σ ρⱼ σⱼₗ + ½ Σ Lᵢⱼₖ σᵢⱼ σₖₗ for the log prior ρ and the log-likelihood L.
  const frame = new Frame(centre, factor);
  const pull = frame.direction(frame.axes.map((axis) => frame.slope(logPrior, axis)));
  const shift = along(
    frame.drift((x) => likelihood.at(paramsAt(x))),
    pull,
    1,
  );
  const mean = (u: (x: readonly number[]) => number): number =>
    u(centre) + frame.slope(u, shift) + frame.bend(u)(centre) / 2;

  return approximation(problem, {
    title,
    mean: (f) => mean((x) => f(paramsAt(x))),
    expectations: (i) => ({
      mean: () => centre[i] + shift[i],
      logMeanExp(g) {
        const base = g(centre[i]);
        return base + Math.log1p(mean((x) => Math.expm1(g(x[i]) - base)));
      },
    }),
  });
}

/** Bayes estimates by Lindley's (1980) expansion about the maximum of the likelihood. */
export const bayesLindley: EstimatorFactory<BayesSchemas> = defineBayesEstimator({
  name: "bayes-lindley",
  description: "Bayes by Lindley's expansion about the maximum of the likelihood",
  prepare: () => solve,
});
