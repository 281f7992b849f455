import { type Fit, type Params, Random, SampleBuilder } from "@hazely/core";
import { modelOf } from "@hazely/core/plugin";
import { type Distances, distances } from "./statistics.js";

/** Turns ascending exponentials into lifetimes, refits them and measures the new fit. */
type Trial = (hazards: Float64Array, random: Random) => Distances | undefined;

function trialOf({ distribution, estimator }: Fit, truth: Params, fixed: Partial<Params>): Trial {
  const solve = estimator.prepare(modelOf(distribution, fixed));
  const builder = new SampleBuilder();
  return (hazards, random) => {
    if (typeof solve !== "function") return undefined;
    builder.clear();
    try {
      for (const h of hazards) builder.failed(distribution.inverseCumulativeHazard(h, truth));
      const sample = builder.build();
      const estimate = solve(sample, random);
      return estimate.ok ? distances(sample.failures, distribution, estimate.params) : undefined;
    } catch {
      // A draw that no double holds, or a plugin's exception: the caller reports how many were lost.
      return undefined;
    }
  };
}

/** The distances of those samples, drawn from the fit, that its own estimator could fit again. */
export function nullDistances(fit: Fit, resamples: number, seed: number): Distances[] {
  const { distribution, params, fixed } = fit;
  const plain = trialOf(fit, params, fixed);
  // A negative location draws negative times. Such a sample moves right together with its model,
  // which changes no distance.
  const { location } = distribution;
  const moved = <T extends Partial<Params>>(values: T): T =>
    location !== undefined && location in values ? { ...values, [location]: 0 } : values;
  const negative = distribution.cumulativeHazard(0, params);
  const shifted = negative > 0 ? trialOf(fit, moved(params), moved(fixed)) : plain;

  const random = new Random(`goodness of fit ${seed}`);
  const hazards = new Float64Array(fit.sample.units);
  const results: Distances[] = [];
  for (let i = 0; i < resamples; i++) {
    random.sortedExponentials(hazards);
    const result = (hazards[0] > negative ? plain : shifted)(hazards, random);
    if (result && !result.some(Number.isNaN)) results.push(result);
  }
  return results;
}
