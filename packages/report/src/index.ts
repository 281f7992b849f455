import type { Advice } from "@hazely/advise";
import type { Comparison, ComparisonRecord, StudyResults } from "@hazely/core";
import { parseHTML } from "linkedom";
import { advicePage } from "./advice/report.js";
import * as figures from "./figures.js";
import { fitPage } from "./fit/report.js";
import type { FitContext } from "./fit/summary.js";
import { type StudyContext, studyPage } from "./study/report.js";

export type { Figure, FigureOptions, FitFigureOptions } from "./figures.js";
export type { Conclusion, StudyContext } from "./study/report.js";
export * from "./tables.js";

/** Plot draws into a document, and Node has none. */
function blankDocument(): Document {
  return parseHTML("<!doctype html><html><body></body></html>").document;
}

function withDocument<T extends figures.FigureOptions>(options: T): T {
  return { ...options, document: options.document ?? blankDocument() };
}

/** The figures that apply to these fits. */
export function fitFigures(
  comparison: Comparison,
  options: figures.FitFigureOptions = {},
): figures.Figure[] {
  return figures.fitFigures(comparison, withDocument(options));
}

/** For each target: who wins where, then MSE relative to the best, MSE, bias and coverage against n. */
export function studyFigures(
  results: StudyResults,
  options: figures.FigureOptions = {},
): figures.Figure[] {
  return figures.studyFigures(results, withDocument(options));
}

/** A self-contained HTML page of the fits. `record` is what `recordFits` made of the comparison. */
export function fitReport(
  comparison: Comparison,
  record: ComparisonRecord,
  context: FitContext = {},
): string {
  return fitPage(comparison, record, context, blankDocument());
}

/** A self-contained HTML page of a study, with all that is needed to run it again. */
export function studyReport(results: StudyResults, context: StudyContext = {}): string {
  return studyPage(results, context, blankDocument());
}

/** For each quantity: every estimator's error against the best's, and how often each interval misses. */
export function adviceFigures(
  advice: Advice,
  options: figures.FigureOptions = {},
): figures.Figure[] {
  return figures.adviceFigures(advice, withDocument(options));
}

/** A self-contained HTML page of what `adviceOf` found. */
export function adviceReport(advice: Advice, context: FitContext = {}): string {
  return advicePage(advice, context, blankDocument());
}
