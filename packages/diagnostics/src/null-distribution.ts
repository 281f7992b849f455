import {
  type Failure,
  type Fit,
  type Params,
  type Random,
  type Sample,
  SampleBuilder,
} from "@hazely/core";
import { designOf, failure, modelOf } from "@hazely/core/plugin";
import { spreadDistances } from "./spread.js";
import { type Distances, distances } from "./statistics.js";

/** Draws a sample from a fit, fits it again, and measures the new fit. Undefined if there is none. */
type Trial = (random: Random) => Distances | undefined;

interface NullModel {
  readonly ok: true;
  readonly trial: Trial;
  /** In words, unless the sample is simply complete. */
  readonly design?: string;
}

/** A complete resample has a time for every unit, however few rows the data have. */
const MOST_UNITS = 1e6;

const isPlain = ({ sample, distribution }: Fit): boolean => sample.complete && !distribution.joint;

/** How far `params` lie from the fit's own sample, or from one like it. */
export function distancesOf(fit: Fit, sample: Sample, params: Params): Distances {
  return isPlain(fit)
    ? distances(sample.failures, fit.distribution, params)
    : spreadDistances(sample, fit.distribution, params);
}

function trialOf(fit: Fit, fixed: Partial<Params>, draw: (random: Random) => Sample): Trial {
  const solve = fit.estimator.prepare(modelOf(fit.distribution, fixed));
  return (random) => {
    if (typeof solve !== "function") return undefined;
    try {
      const sample = draw(random);
      const estimate = solve(sample, random);
      return estimate.ok ? distancesOf(fit, sample, estimate.params) : undefined;
    } catch {
      // A draw that no double holds, or a plugin's exception: the caller reports how many were lost.
      return undefined;
    }
  };
}

function completeTrial(fit: Fit): Trial {
  const { distribution, params, fixed } = fit;
  const hazards = new Float64Array(fit.sample.units);
  const builder = new SampleBuilder();
  const from = (truth: Params) => (): Sample => {
    builder.clear();
    for (const h of hazards) builder.failed(distribution.inverseCumulativeHazard(h, truth));
    return builder.build();
  };
  const plain = trialOf(fit, fixed, from(params));
  // A negative location draws negative times. Such a sample moves right together with its model,
  // which changes no distance.
  const { location } = distribution;
  const moved = <T extends Partial<Params>>(values: T): T =>
    location !== undefined && location in values ? { ...values, [location]: 0 } : values;
  const negative = distribution.cumulativeHazard(0, params);
  const shifted = negative > 0 ? trialOf(fit, moved(fixed), from(moved(params))) : plain;
  return (random) => {
    random.sortedExponentials(hazards);
    return (hazards[0] > negative ? plain : shifted)(random);
  };
}

/** How the distances come out if the fit is true, or why that cannot be simulated. */
export function nullModelOf(fit: Fit): NullModel | (Failure & { readonly code: string }) {
  const { sample, distribution, params, fixed } = fit;
  if (!isPlain(fit)) {
    const design = designOf(sample, distribution);
    return design.ok
      ? { ok: true, trial: trialOf(fit, fixed, design.sampler(params)), design: design.description }
      : { ...design, code: "no-design" };
  }
  if (sample.units <= MOST_UNITS) return { ok: true, trial: completeTrial(fit) };
  const message = `Each resample would need ${sample.units} lifetimes, and the limit is ${MOST_UNITS}.`;
  return { ...failure("unsupported", message), code: "too-many-units" };
}
