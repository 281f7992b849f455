import type { Comparison, ComparisonRecord, Failure, FailureRecord, FitRecord } from "@hazely/core";
import { type GoodnessOfFit, type GoodnessOfFitOptions, goodnessOfFit } from "./goodness-of-fit.js";

export interface TestedFitRecord extends FitRecord {
  readonly goodnessOfFit?: GoodnessOfFit | Failure;
}

export interface TestedComparisonRecord extends ComparisonRecord {
  readonly fits: readonly (TestedFitRecord | FailureRecord)[];
}

/** Adds `goodnessOfFit` to each fit that succeeded. `record` is what `recordFits` made of the comparison. */
export function recordGoodnessOfFit(
  comparison: Comparison,
  record: ComparisonRecord,
  options: GoodnessOfFitOptions = {},
): TestedComparisonRecord {
  const fits = record.fits.map((each, i) => {
    const { result } = comparison.fits[i];
    return each.ok && result.ok ? { ...each, goodnessOfFit: goodnessOfFit(result, options) } : each;
  });
  return { ...record, fits };
}
