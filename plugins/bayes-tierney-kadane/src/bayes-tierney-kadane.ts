import {
  approximation,
  type BayesSchemas,
  chartOf,
  defineBayesEstimator,
  type Problem,
} from "@hazely/bayes";
import type { Failure, Params } from "@hazely/core";
import { type Estimate, type EstimatorFactory, failure } from "@hazely/core/plugin";
import { cholesky, maximise } from "@hazely/numerics";

const title = "The Tierney-Kadane approximation";

/** A tilt that moves the peak by fewer standard deviations than this drowns in rounding. */
const LEAST_TILT = 0.02;

type Tilt = (params: Params) => number;

/** The peak of likelihood × prior × e^tilt, and the logarithm of Laplace's integral under it. */
function integrate(problem: Problem, tilt: Tilt, start: readonly number[], width: number) {
  const { unknowns, likelihood } = problem;
  const params = { ...problem.anchor };
  // The axes only keep the search in bounds: there is no Jacobian, so the peak is that in own units.
  const height = (x: readonly number[]): number => {
    let total = 0;
    for (let i = 0; i < x.length; i++) {
      const { name, axis, prior, support } = unknowns[i];
      const value = axis.from(x[i]);
      if (!(value > support.lower && value < support.upper)) return Number.NaN;
      params[name] = value;
      total += prior.logDensity(value);
    }
    return total + likelihood.at(params) + tilt(params);
  };
  const { x, value, covariance } = maximise(height, start, width);
  const root = covariance && cholesky(covariance);
  if (!root) return undefined;
  const values = unknowns.map(({ axis }, i) => axis.from(x[i]));
  const slopes = unknowns.map(({ axis }, i) => axis.slope(values[i]));
  return {
    x,
    values,
    deviations: root.map((row, i) => slopes[i] * Math.hypot(...row)),
    logIntegral: root.reduce((sum, row, i) => sum + Math.log(slopes[i] * row[i]), value),
  };
}

function solve(problem: Problem): Estimate | Failure {
  const { unknowns } = problem;
  const chart = chartOf(problem, true);
  if ("ok" in chart) return chart;
  const width = Math.min(...chart.factor.map((row, i) => row[i]));
  const peak = integrate(problem, () => 0, chart.mode, width);
  if (!peak) {
    return failure(
      "no-maximum",
      `${title} needs a smooth peak inside the posterior's range, and there is none here. Use bayes-quadrature or bayes-mcmc.`,
    );
  }
  const logMeanExp = (tilt: Tilt): number =>
    (integrate(problem, tilt, peak.x, width)?.logIntegral ?? Number.NaN) - peak.logIntegral;

  return approximation(problem, {
    title,
    mean: (f) => Math.exp(logMeanExp((params) => Math.log(f(params)))),
    expectations(i) {
      const { name, support } = unknowns[i];
      const [mode, sd] = [peak.values[i], peak.deviations[i]];
      /** The mean and half the variance of g, from its cumulant function at ±s. */
      const cumulants = (g: (value: number) => number, s: number): number[] => {
        const base = g(mode);
        const [up, down] = [s, -s].map((by) => logMeanExp((p) => by * (g(p[name]) - base)));
        return [base + (up - down) / 2 / s, (up + down) / 2 / s / s];
      };
      const ofExponential = (g: (value: number) => number): number => {
        const tilt = Math.abs(g(mode + LEAST_TILT * sd) - g(mode)) / LEAST_TILT;
        if (!(tilt < LEAST_TILT)) return logMeanExp((params) => g(params[name]));
        const [mean, halfVariance] = cumulants(g, LEAST_TILT / tilt);
        return mean + halfVariance;
      };
      return {
        logMeanExp: ofExponential,
        // A parameter of either sign has no logarithm, so its mean is the slope of ln E[e^(sθ)] at 0.
        mean: () =>
          support.lower >= 0
            ? Math.exp(ofExponential(Math.log))
            : cumulants((value) => value, LEAST_TILT / sd)[0],
      };
    },
  });
}

/** Bayes estimates by Tierney and Kadane's (1986) ratio of two Laplace integrals. */
export const bayesTierneyKadane: EstimatorFactory<BayesSchemas> = defineBayesEstimator({
  name: "bayes-tierney-kadane",
  description: "Bayes by the fully exponential Laplace approximation",
  prepare: () => solve,
});
