import {
  type BayesSchemas,
  type Curves,
  chartOf,
  defineBayesEstimator,
  Interpolant,
  type Problem,
  summarise,
  valuesOf,
} from "@hazely/bayes";
import type { Failure, Warning } from "@hazely/core";
import { type Estimate, type EstimatorFactory, failure } from "@hazely/core/plugin";
import { coarseError, roughnessOf } from "./error.js";
import { Lattice, MOST_DIMENSIONS, type Rule } from "./lattice.js";
import { quantilesOf } from "./quantiles.js";

/** In standard deviations. */
const FIRST_STEP = 0.8;
const REFINEMENT = 0.6;
const MOST_NODES = 200_000;
/** On a smooth density, halving the step at least squares the error. */
const GREATEST_COARSE_ERROR = 0.03;
/** At a cliff it only halves it. */
const GREATEST_CUT_OFF = 0.002;
/** In the log density. It moves an estimate by about as many standard deviations. */
const GREATEST_NOISE = 0.002;

function remembered(exact: Curves): Curves {
  const known = new Map<number, readonly [number, number]>();
  return {
    evaluate(x, out) {
      const values = known.get(x[0]);
      if (values) {
        out[0] = values[0];
        out[1] = values[1];
        return;
      }
      exact.evaluate(x, out);
      known.set(x[0], [out[0], out[1]]);
    },
  };
}

function warningsOf(error: number): Warning[] {
  const message = `The posterior has a cliff, a narrow ridge or noise that the finest grid does not resolve, so estimates may be out by ${Number(error.toPrecision(1))} standard deviations. Check them with bayes-mcmc.`;
  return error > 0 ? [{ code: "quadrature-error", message }] : [];
}

/** The first rule that passes its checks, with an error of 0, or else the finest, with its error. */
function refine(problem: Problem, lay: (step: number) => Rule, leastStep: number): [Rule, number] {
  for (let step = FIRST_STEP; ; step *= REFINEMENT) {
    const rule = lay(step);
    const error = coarseError(rule, problem.loss);
    if (error < GREATEST_COARSE_ERROR && rule.cutOff < GREATEST_CUT_OFF) return [rule, 0];
    const nodes = rule.weights.length / REFINEMENT ** rule.columns.length;
    if (nodes > MOST_NODES || step * REFINEMENT < leastStep)
      return [rule, Math.max(error, rule.cutOff)];
  }
}

/** Bayes estimates by deterministic integration, for up to three free parameters. */
export const bayesQuadrature: EstimatorFactory<BayesSchemas> = defineBayesEstimator({
  name: "bayes-quadrature",
  description:
    "Bayes by integration on a grid that checks its own error, for up to three parameters",
  prepare({ free, distribution }) {
    if (free.length > MOST_DIMENSIONS) {
      const message = `bayes-quadrature integrates over at most ${MOST_DIMENSIONS} parameters, and this ${distribution.name} has ${free.length} free. Fix some, or use bayes-mcmc.`;
      return failure("unsupported", message);
    }
    const interpolant = new Interpolant();
    let memory: Lattice | undefined;
    return (problem, _, progress): Estimate | Failure => {
      const chart = chartOf(problem);
      if ("ok" in chart) return chart;
      memory ??= new Lattice(free.length);
      const lattice = memory;
      // Nodes share few values of the first unknown, so sums in it are cheaper kept than interpolated.
      const shared = distribution.multiplier?.parameter !== free[0];
      const density = chart.density((exact, terms) =>
        shared ? remembered(exact) : interpolant.reset(exact, terms),
      );
      // How many grids it will take is not known, so each counts for half of what is left.
      let left = 2;
      const lay = (step: number): Rule => {
        left /= 2;
        return lattice.lay(problem, chart, density, step, progress && (() => progress(1 - left)));
      };
      const [rule, unresolved] = refine(problem, lay, lattice.leastStep);
      const noise = roughnessOf(density, chart);
      const error = Math.max(unresolved, noise > GREATEST_NOISE ? noise : 0);
      if (!(error < 1)) {
        const message =
          "No grid could resolve this posterior. Use bayes-mcmc, or give tighter priors.";
        return failure("not-converged", message);
      }
      const summary = summarise(problem, rule);
      if (!summary.ok) return summary;
      return {
        ...summary,
        posteriorQuantiles: (f, ps) => quantilesOf(rule, valuesOf(problem, rule, f), ps),
        warnings: () => [...warningsOf(error), ...(summary.warnings?.() ?? [])],
      };
    };
  },
});
