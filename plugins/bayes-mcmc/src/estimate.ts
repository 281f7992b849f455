import {
  byUnknown,
  type Cloud,
  type Problem,
  quantilesOf,
  summarise,
  valuesOf,
} from "@hazely/bayes";
import type { Estimand, Failure } from "@hazely/core";
import { type Estimate, plugInOf } from "@hazely/core/plugin";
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
  const thinned = (quantity: Estimand, ps: readonly number[]): number[] => {
    const every = quantity.kind === "mean" ? Math.ceil(columns[0].length / MOST_MEANS) : 1;
    return quantilesOf(valuesOf(problem, cloud, plugInOf(model.distribution, quantity), every), ps);
  };
  return {
    ...summary,
    point: (quantity) => (quantity.kind === "mean" ? thinned(quantity, [0.5])[0] : undefined),
    interval(quantity, level) {
      const [lower, upper] = thinned(quantity, [(1 - level) / 2, (1 + level) / 2]);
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
