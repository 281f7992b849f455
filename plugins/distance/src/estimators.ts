import { defineEstimator, type EstimatorFactory } from "@hazely/core/plugin";
import { type Distance, minimise } from "./minimise.js";

type Factory = EstimatorFactory<Record<never, never>>;

function minimising(name: string, description: string, distance: Distance): Factory {
  return defineEstimator({
    name,
    description,
    prepare: (model) => (sample) => minimise(distance, model, sample),
  });
}

/** Minimises Σ (Fᵢ − i/(n + 1))²: the "LS" of most papers. */
export const cdfLeastSquares: Factory = /* @__PURE__ */ minimising(
  "cdf-least-squares",
  "Least squares between the fitted CDF and the mean ranks",
  {
    term:
      (family, { units: n }) =>
      (t, i, params) =>
        (family.cdf(t, params) - i / (n + 1)) ** 2,
  },
);

/** Minimises Σ (Fᵢ − i/(n + 1))² / (i(n − i + 1)). */
export const weightedLeastSquares: Factory = /* @__PURE__ */ minimising(
  "weighted-least-squares",
  "Least squares on the CDF, each failure weighted by the precision of its rank",
  {
    term:
      (family, { units: n }) =>
      (t, i, params) =>
        ((n + 1) * family.cdf(t, params) - i) ** 2 / (i * (n - i + 1)),
  },
);

/** Minimises Σ (Fᵢ − (i − ½)/n)². */
export const cramerVonMises: Factory = /* @__PURE__ */ minimising(
  "cramer-von-mises",
  "The least Cramér-von Mises distance from the empirical CDF",
  {
    term:
      (family, { units: n }) =>
      (t, i, params) =>
        (family.cdf(t, params) - (i - 0.5) / n) ** 2,
  },
);

/** Minimises −Σ (2i − 1)(ln Fᵢ + ln(1 − Fₙ₊₁₋ᵢ)). */
export const andersonDarling: Factory = /* @__PURE__ */ minimising(
  "anderson-darling",
  "The least Anderson-Darling distance, which heeds the tails most",
  {
    coverFailures: true,
    term:
      (family, { units: n }) =>
      (t, i, params) => {
        const p = (i - 0.5) / n;
        return (1 - p) * family.cumulativeHazard(t, params) - p * family.logCdf(t, params);
      },
  },
);

/** Minimises Σ (t₍ᵢ₎ − quantile(i/(n + 1)))². */
export const percentile: Factory = /* @__PURE__ */ minimising(
  "percentile",
  "Least squares between the failure times and the fitted quantiles",
  {
    term(family, { units: n, moments }) {
      // In units of the sample's own scatter, the sum is the same in any unit of time.
      const scatter = moments.l2 > 0 ? 2 * moments.l2 : moments.mean;
      return (t, i, params) => ((t - family.quantile(i / (n + 1), params)) / scatter) ** 2;
    },
  },
);
