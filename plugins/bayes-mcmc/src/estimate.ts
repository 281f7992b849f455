import type { Failure, Params, Quantity } from "@hazely/core";
import { type Estimate, plugInOf } from "@hazely/core/plugin";
import { sortedQuantile } from "@hazely/numerics";
import {
  type Diagnostics,
  diagnose,
  highestDensityInterval,
  partsOf,
  standardDeviation,
} from "./diagnostics.js";
import { bayesEstimate, mean, refusalOfTail } from "./loss.js";
import type { Settings } from "./options.js";
import type { Problem } from "./problem.js";
import { warningsOf } from "./warnings.js";

/** A family's mean can take an integral for each draw, so its interval uses no more than these. */
const MOST_MEANS = 4000;

/** A quantity at each draw, or at evenly spaced ones. */
function drawsOf(
  { model, anchor }: Problem,
  columns: readonly Float64Array[],
  quantity: Quantity,
): Float64Array {
  const { distribution, free } = model;
  const value = plugInOf(distribution, quantity);
  const every = quantity.kind === "mean" ? Math.ceil(columns[0].length / MOST_MEANS) : 1;
  const values = new Float64Array(Math.floor(columns[0].length / every));
  const params = { ...anchor };
  for (let i = 0; i < values.length; i++) {
    let moved = i === 0;
    for (let j = 0; j < free.length; j++) {
      moved ||= params[free[j]] !== columns[j][i * every];
      params[free[j]] = columns[j][i * every];
    }
    values[i] = moved ? value(params) : values[i - 1];
  }
  return values;
}

/** Summarises the draws, in `columns`, only as far as it is asked to. */
export function estimateOf(
  problem: Problem,
  columns: readonly Float64Array[],
  settings: Settings,
): Estimate | Failure {
  const { unknowns, anchor } = problem;
  const byName = <T>(f: (draws: Float64Array, i: number) => T): Record<string, T> =>
    Object.fromEntries(unknowns.map(({ name }, i) => [name, f(columns[i], i)]));
  const centre: Params = { ...anchor, ...byName(mean) };
  const refusal = refusalOfTail(problem, centre, settings);
  if (refusal) return refusal;

  let cached: Diagnostics[] | undefined;
  const diagnostics = (): Diagnostics[] => {
    cached ??= columns.map((draws) => diagnose(draws, settings.chains));
    return cached;
  };
  return {
    ok: true,
    params:
      settings.loss === "squared"
        ? centre
        : { ...anchor, ...byName((draws) => bayesEstimate(draws, settings)) },
    standardErrors: () => byName(standardDeviation),
    interval(quantity, level) {
      const sorted = drawsOf(problem, columns, quantity).sort();
      if (Number.isNaN(sorted[sorted.length - 1])) return undefined;
      return [sortedQuantile(sorted, (1 - level) / 2), sortedQuantile(sorted, (1 + level) / 2)];
    },
    reliability(time, k) {
      const values = drawsOf(problem, columns, { kind: "reliability", time, k });
      // Summed before dividing, so that a mean of ones is exactly 1.
      return values.reduce((sum, value) => sum + value, 0) / values.length;
    },
    posterior: (level) => ({
      // Copies, since the sampler reuses its memory.
      draws: byName((draws) => partsOf(draws, settings.chains).map((chain) => chain.slice())),
      summaries: byName((draws, i) => ({
        ...diagnostics()[i],
        hpd: highestDensityInterval(draws, level),
        prior: unknowns[i].prior.words,
      })),
    }),
    warnings: () => warningsOf(problem, settings, columns, diagnostics()),
  };
}
