import {
  type Failure,
  type Fit,
  InputError,
  type ProgressOptions,
  Random,
  type Warning,
} from "@hazely/core";
import { failure } from "@hazely/core/plugin";
import { distancesOf, nullModelOf } from "./null-distribution.js";
import { type Distances, tieDistance } from "./statistics.js";

export interface GoodnessOfFitOptions extends ProgressOptions {
  /** Adds p-values, from this many samples drawn from the fit and fitted again. */
  readonly resamples?: number;
  /** Default: 1. */
  readonly seed?: number;
}

export interface FitTest {
  /** Smaller is closer. */
  readonly statistic: number;
  /** Null unless asked for, or where a warning says why there is none. */
  readonly pValue: number | null;
}

export interface GoodnessOfFit {
  readonly ok: true;
  readonly kolmogorovSmirnov: FitTest;
  readonly andersonDarling: FitTest;
  readonly cramerVonMises: FitTest;
  /** How many resamples the p-values rest on. */
  readonly resamples: number;
  /** How those were censored and recorded, in words. Absent for a complete sample of one population. */
  readonly design?: string;
  readonly warnings: readonly Warning[];
}

interface Simulation {
  readonly drawn: readonly Distances[];
  readonly design?: string;
  readonly warnings: readonly Warning[];
}

const MOST_RESAMPLES = 1e6;
/** About a tenth of the mean of W² when the model is right. */
const HEAVY_TIES = 0.005;
/** In standard deviations of the number of failures. A smaller gap is the search's own error. */
const NO_GAP = 1e-3;

function checkArguments(fit: Fit, { resamples = 1, seed = 1 }: GoodnessOfFitOptions): void {
  if (fit?.ok !== true || !fit.sample) {
    throw new InputError("goodnessOfFit needs a fit that succeeded; check its `ok` first");
  }
  if (!(Number.isInteger(resamples) && resamples >= 1 && resamples <= MOST_RESAMPLES)) {
    throw new InputError(
      `p-values need a whole number of resamples from 1 to ${MOST_RESAMPLES}, not ${resamples}`,
    );
  }
  if (!Number.isSafeInteger(seed)) {
    throw new InputError(`the seed must be a whole number, not ${seed}`);
  }
}

function noPValues(code: string, why: string): Simulation {
  return { drawn: [], warnings: [{ code, message: `There are no p-values. ${why}` }] };
}

function simulated(fit: Fit, [gap]: Distances, options: GoodnessOfFitOptions): Simulation {
  const { resamples, seed = 1, onProgress, signal } = options;
  const { sample, distribution } = fit;
  if (!resamples) return { drawn: [], warnings: [] };
  if (gap * Math.sqrt(sample.units) < NO_GAP) {
    return noPValues(
      "saturated",
      "The fit matches the count in every interval, so these data cannot test it.",
    );
  }
  const model = nullModelOf(fit);
  if (!model.ok) return noPValues(model.code, model.message);

  const random = new Random(`goodness of fit ${seed}`);
  const drawn: Distances[] = [];
  for (let done = 1; done <= resamples; done++) {
    signal?.throwIfAborted();
    const result = model.trial(random);
    if (result && !result.some(Number.isNaN)) drawn.push(result);
    onProgress?.({ task: `${distribution.name}: p-values`, done, total: resamples });
  }

  const warnings: Warning[] = [];
  if (drawn.length < resamples) {
    const outcome = drawn.length > 0 ? "the p-values rest on the others" : "there are no p-values";
    const message = `${resamples - drawn.length} of ${resamples} resamples could not be fitted, so ${outcome}.`;
    warnings.push({ code: "failed-resamples", message });
  }
  if (tieDistance(sample.failures) > HEAVY_TIES) {
    const message =
      "Many times are tied. The p-values assume unrounded times, so they are too small if these were rounded. If so, give each as an interval.";
    warnings.push({ code: "tied-times", message });
  }
  if (sample.has("fuzzy")) {
    const message =
      "The p-values read each fuzzy time as the likelihood does. If the peaks are the true times, defuzzify first.";
    warnings.push({ code: "fuzzy-reading", message });
  }
  return { drawn, design: model.design, warnings };
}

/**
 * How far a fit lies from its own sample. P-values come from samples like that one, drawn from the fit,
 * since those in tables are wrong once parameters are estimated.
 */
export function goodnessOfFit(
  fit: Fit,
  options: GoodnessOfFitOptions = {},
): GoodnessOfFit | Failure {
  checkArguments(fit, options);
  if (fit.sample.failedUnits === 0)
    return failure(
      "unsupported",
      "Nothing has failed, so there is nothing to hold the fit against.",
    );
  const observed = distancesOf(fit, fit.sample, fit.params);
  if (observed.some(Number.isNaN)) {
    return failure(
      "out-of-range",
      "The fit gives some unit no chance of being seen at all, so its distance from the data is undefined.",
    );
  }
  const { drawn, design, warnings: ofSimulation } = simulated(fit, observed, options);
  const warnings = [...ofSimulation];
  if (observed[1] === Infinity) {
    const message = "The fit rules out a failure that happened, so Anderson-Darling is infinite.";
    warnings.push({ code: "infinite-statistic", message });
  }

  const [kolmogorovSmirnov, andersonDarling, cramerVonMises] = observed.map((statistic, k) => {
    // With so few units that every fit is equally close, only rounding would separate the resamples.
    const asFar = drawn.filter((each) => each[k] >= statistic * (1 - 1e-9)).length;
    const known = drawn.length > 0 && statistic < Infinity;
    return { statistic, pValue: known ? (asFar + 1) / (drawn.length + 1) : null };
  });
  const tests = { kolmogorovSmirnov, andersonDarling, cramerVonMises };
  return { ok: true, ...tests, resamples: drawn.length, ...(design && { design }), warnings };
}
