import { byUnknown, type Cloud, type Problem, summarise, valuesOf } from "@hazely/bayes";
import type { Estimand, Failure, Params } from "@hazely/core";
import { type Estimate, plugInOf } from "@hazely/core/plugin";
import { sortedQuantile } from "@hazely/numerics";
import { type Diagnostics, diagnose, highestDensityInterval, partsOf } from "./diagnostics.js";
import { chainWarnings } from "./warnings.js";

/** A family's mean can take an integral for each draw, so its posterior uses no more than these. */
const MOST_MEANS = 4000;

/** Summarises the draws only as far as it is asked to. */
export function estimateOf(problem: Problem, cloud: Cloud, chains: number): Estimate | Failure {
  const { model, unknowns } = problem;
  const { columns } = cloud;
  const summary = summarise(problem, cloud);
  if (!summary.ok) return summary;

  let cached: Diagnostics[] | undefined;
  const diagnostics = (): Diagnostics[] => {
    cached ??= columns.map((draws) => diagnose(draws, chains));
    return cached;
  };
  const quantiles = (f: (params: Params) => number, ps: readonly number[], every = 1): number[] => {
    const sorted = valuesOf(problem, cloud, f, every).sort();
    const defined = !Number.isNaN(sorted[sorted.length - 1]);
    return ps.map((p) => (defined ? sortedQuantile(sorted, p) : Number.NaN));
  };
  const quantilesOf = (quantity: Estimand, ps: readonly number[]): number[] => {
    const every = quantity.kind === "mean" ? Math.ceil(columns[0].length / MOST_MEANS) : 1;
    return quantiles(plugInOf(model.distribution, quantity), ps, every);
  };
  return {
    ...summary,
    posteriorQuantiles: (f, ps) => quantiles(f, ps),
    point: (quantity) => (quantity.kind === "mean" ? quantilesOf(quantity, [0.5])[0] : undefined),
    interval(quantity, level) {
      const [lower, upper] = quantilesOf(quantity, [(1 - level) / 2, (1 + level) / 2]);
      return Number.isNaN(lower) ? undefined : [lower, upper];
    },
    posterior: (level) => ({
      // Copies, since the sampler reuses its memory.
      draws: byUnknown(problem, (i) => partsOf(columns[i], chains).map((chain) => chain.slice())),
      summaries: byUnknown(problem, (i) => ({
        ...diagnostics()[i],
        hpd: highestDensityInterval(columns[i], level),
        prior: unknowns[i].prior.words(),
      })),
    }),
    warnings: () => [...chainWarnings(model.free, diagnostics()), ...(summary.warnings?.() ?? [])],
  };
}
