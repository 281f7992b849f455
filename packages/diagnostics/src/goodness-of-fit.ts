import { type Failure, type Fit, InputError, type Sample, type Warning } from "@hazely/core";
import { failure } from "@hazely/core/plugin";
import { nullDistances } from "./null-distribution.js";
import { distances, tieDistance } from "./statistics.js";

export interface GoodnessOfFitOptions {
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
  readonly warnings: readonly Warning[];
}

/** A resample has a time for every unit, however few rows the data have. */
const MOST_UNITS = 1e6;
const MOST_RESAMPLES = 1e6;
/** About a tenth of the mean of W² when the model is right. */
const HEAVY_TIES = 0.005;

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

function pValueWarnings({ units, failures }: Sample, asked: number, used: number): Warning[] {
  if (units > MOST_UNITS) {
    const message = `There are no p-values: each resample would need ${units} lifetimes, and the limit is ${MOST_UNITS}.`;
    return [{ code: "too-many-units", message }];
  }
  const warnings: Warning[] = [];
  if (used < asked) {
    const outcome = used > 0 ? "the p-values rest on the others" : "there are no p-values";
    const message = `${asked - used} of ${asked} resamples could not be fitted, so ${outcome}.`;
    warnings.push({ code: "failed-resamples", message });
  }
  if (tieDistance(failures) > HEAVY_TIES) {
    const message =
      "Many times are tied. The p-values assume unrounded times, so they are too small if these were rounded.";
    warnings.push({ code: "tied-times", message });
  }
  return warnings;
}

/**
 * How far a fit lies from its own sample, which must be complete. P-values come from a parametric
 * bootstrap, since those in tables are wrong once parameters are estimated.
 */
export function goodnessOfFit(
  fit: Fit,
  options: GoodnessOfFitOptions = {},
): GoodnessOfFit | Failure {
  checkArguments(fit, options);
  const { sample, distribution, params } = fit;
  if (!sample.complete) {
    const curve = sample.vague.units > 0 ? "Turnbull" : "Kaplan-Meier";
    return failure(
      "unsupported",
      `Goodness-of-fit statistics need an exact failure time for every unit, seen from age 0. Hold the fit against the ${curve} curve instead.`,
    );
  }
  const { resamples, seed = 1 } = options;
  const observed = distances(sample.failures, distribution, params);
  const drawn = resamples && sample.units <= MOST_UNITS ? nullDistances(fit, resamples, seed) : [];
  const warnings = resamples ? pValueWarnings(sample, resamples, drawn.length) : [];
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
  return { ok: true, ...tests, resamples: drawn.length, warnings };
}
